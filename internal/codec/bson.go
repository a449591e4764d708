package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// A BSON array is a document whose names are "0", "1" and so on:
//
//	size, int32 | elements: type byte, name, 0, value | 0

// The BSON types that a set meets.
const (
	bsonDouble   = 0x01
	bsonString   = 0x02
	bsonDocument = 0x03
	bsonArray    = 0x04
	bsonNull     = 0x0A
	bsonInt32    = 0x10
	bsonInt64    = 0x12

	bsonSizeField = 4
	emptyDocument = "\x05\x00\x00\x00\x00"
)

func appendName(document []byte, typ byte, index int) []byte {
	return append(strconv.AppendInt(append(document, typ), int64(index), 10), 0)
}

func finishArray(document []byte) (byte, []byte, error) {
	document = append(document, 0)
	if len(document) > math.MaxInt32 {
		return 0, nil, fmt.Errorf("intset: the set needs %d bytes, more than BSON can hold", len(document))
	}
	binary.LittleEndian.PutUint32(document, uint32(len(document)))
	return bsonArray, document, nil
}

// checkForBSON refuses ascending members that are not all int64s.
func checkForBSON[T block.Integer](n int, at func(int) T) error {
	if n > 0 && at(n-1) > 0 && uint64(at(n-1)) > math.MaxInt64 {
		return fmt.Errorf("intset: member %d is above math.MaxInt64, which BSON cannot hold", uint64(at(n-1)))
	}
	return nil
}

// BSON returns an array of the n ascending members that at returns, as int64.
func BSON[T block.Integer](n int, at func(int) T) (byte, []byte, error) {
	if err := checkForBSON(n, at); err != nil {
		return 0, nil, err
	}
	document := make([]byte, bsonSizeField)
	for i := range n {
		document = binary.LittleEndian.AppendUint64(appendName(document, bsonInt64, i), uint64(at(i)))
	}
	return finishArray(document)
}

// ProxyBSON returns the slice that mongo-driver v1 writes as BSON does.
func ProxyBSON[T block.Integer](n int, at func(int) T) ([]int64, error) {
	if err := checkForBSON(n, at); err != nil {
		return nil, err
	}
	return list[int64](n, at), nil
}

// UnmarshalBSON gives a value to unmarshal with its type, which mongo-driver v1 leaves
// out. A null has no bytes, and only its names tell an array from a document.
func UnmarshalBSON(data []byte, unmarshal func(typ byte, data []byte) error) error {
	if len(data) == 0 {
		return unmarshal(bsonNull, nil)
	}
	if len(data) > len(emptyDocument) && !bytes.HasPrefix(data[bsonSizeField+1:], []byte("0\x00")) {
		return fault.Invalid("BSON value of %d bytes is not an array", len(data))
	}
	return unmarshal(bsonArray, data)
}

// BSONStrings returns an array of the members, which must be UTF-8.
func BSONStrings(members []string) (byte, []byte, error) {
	document := make([]byte, bsonSizeField)
	for i, m := range members {
		document = binary.LittleEndian.AppendUint32(appendName(document, bsonString, i), uint32(len(m)+1))
		document = append(append(document, m...), 0)
	}
	return finishArray(document)
}

// ParseBSON reads an array of integers.
func ParseBSON[T block.Integer](typ byte, data []byte) ([]T, error) {
	var values []T
	err := EachBSON(typ, data, func(v int64) error {
		member, err := text.Convert[T](v)
		values = append(values, member)
		return err
	}, func(string) error { return errors.New("is a string, not a number") })
	if err != nil {
		return nil, err
	}
	return text.Distinct(values)
}

// EachBSON gives each element of an array to one of the functions, whose errors
// are the rest of a sentence about it. A null has no elements, and nor has an
// empty document, which is what the driver writes for a type with no BSON methods.
func EachBSON(typ byte, data []byte, integer func(int64) error, str func(string) error) error {
	switch {
	case typ == bsonNull || typ == bsonDocument && string(data) == emptyDocument:
		return nil
	case typ != bsonArray:
		return fault.Invalid("BSON value has type %#02x, and is not an array", typ)
	case len(data) < len(emptyDocument) ||
		uint64(binary.LittleEndian.Uint32(data)) != uint64(len(data)) ||
		data[len(data)-1] != 0:
		return fault.Invalid("BSON array of %d bytes is truncated or malformed", len(data))
	}
	for i, rest := 0, data[bsonSizeField:len(data)-1]; len(rest) > 0; i++ {
		_, value, _ := bytes.Cut(rest[1:], []byte{0})
		size, err := visitBSON(rest[0], value, integer, str)
		if err != nil {
			return fault.Invalid("BSON element %d: %v", i, err)
		}
		rest = value[size:]
	}
	return nil
}

var errTruncated = errors.New("it is truncated or malformed")

// visitBSON reads the value that data starts with, and returns its size.
func visitBSON(typ byte, data []byte, integer func(int64) error, str func(string) error) (size int, err error) {
	switch typ {
	case bsonInt32, bsonString:
		size = 4
	case bsonInt64, bsonDouble:
		size = 8
	default:
		return 0, fmt.Errorf("it has type %#02x, which a set cannot hold", typ)
	}
	if len(data) < size {
		return 0, errTruncated
	}
	v := int64(int32(binary.LittleEndian.Uint32(data)))
	switch typ {
	case bsonString:
		if v < 1 || v > int64(len(data)-size) || data[size+int(v)-1] != 0 {
			return 0, errTruncated
		}
		member := string(data[size : size+int(v)-1])
		if err := str(member); err != nil {
			return 0, fmt.Errorf("%s %w", fault.Quote(member), err)
		}
		return size + int(v), nil
	case bsonInt64:
		v = int64(binary.LittleEndian.Uint64(data))
	case bsonDouble:
		f := math.Float64frombits(binary.LittleEndian.Uint64(data))
		if f != math.Trunc(f) || math.IsInf(f, 0) {
			return 0, fmt.Errorf("%v is not a whole number", f)
		}
		if math.Abs(f) > text.MaxExact {
			return 0, fmt.Errorf("%v %w", f, text.ErrInexact)
		}
		v = int64(f)
	}
	if err := integer(v); err != nil {
		return 0, fmt.Errorf("%d %w", v, err)
	}
	return size, nil
}
