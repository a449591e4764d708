// Package codec fits sets to other people's encoders: database/sql, YAML and
// BSON. It imports none of them, since each finds its methods by their shape.
package codec

import (
	"bytes"
	"encoding/binary"
	"reflect"
	"strconv"

	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// Scan implements sql.Scanner for a set of integers, through its UnmarshalText.
func Scan(src any, unmarshalText func([]byte) error) error {
	data, err := columnBytes(reflect.ValueOf(src))
	if err != nil {
		return err
	}
	switch {
	case text.IsNull(data):
		data = nil
	case bytes.HasPrefix(data, []byte{0, 0, 0}):
		if data, err = binaryArrayText(data); err != nil {
			return err
		}
	}
	return unmarshalText(text.WithoutBounds(data))
}

// columnBytes returns a driver's text or bytes as they are, and its integers as text.
func columnBytes(src reflect.Value) (data []byte, err error) {
	switch kind := src.Kind(); {
	case !src.IsValid():
		return nil, nil
	case kind == reflect.String:
		return []byte(src.String()), nil
	case kind == reflect.Slice && src.Type().Elem().Kind() == reflect.Uint8:
		return src.Bytes(), nil
	case kind == reflect.Slice:
		return listText(src)
	case src.CanInt() || src.CanUint():
		return appendInteger(nil, src), nil
	}
	return nil, fault.Invalid("cannot scan a %v into a set", src.Type())
}

// listText converts a driver's own list, whose elements may be behind interfaces or pointers.
func listText(list reflect.Value) (data []byte, err error) {
	for i := range list.Len() {
		element := list.Index(i)
		if element.Kind() == reflect.Interface {
			element = element.Elem()
		}
		element = reflect.Indirect(element)
		switch {
		case !element.IsValid():
			return nil, fault.Invalid("element %d of a %v is NULL", i, list.Type())
		case !element.CanInt() && !element.CanUint():
			return nil, fault.Invalid("element %d of a %v is a %v, not an integer", i, list.Type(), element.Type())
		}
		data = append(appendInteger(data, element), ',')
	}
	return data, nil
}

func appendInteger(dst []byte, v reflect.Value) []byte {
	if v.CanUint() {
		return strconv.AppendUint(dst, v.Uint(), 10)
	}
	return strconv.AppendInt(dst, v.Int(), 10)
}

// elementSizes has the sizes of smallint, integer and bigint, by their OIDs.
var elementSizes = map[uint32]int{21: 2, 23: 4, 20: 8}

// binaryArrayText converts an array in Postgres's binary form, as native pgx passes it:
//
//	dimensions | has NULL | element type | length, first index | length × (size, value)
//
// Every field is a big-endian int32 but the values. An empty array has no dimension.
func binaryArrayText(data []byte) ([]byte, error) {
	const headerSize, dimensionSize, fieldSize = 12, 8, 4
	whole := len(data)
	malformed := func() error { return fault.Invalid("Postgres array of %d bytes is truncated or malformed", whole) }
	if len(data) < headerSize {
		return nil, malformed()
	}
	dimensions, oid := binary.BigEndian.Uint32(data), binary.BigEndian.Uint32(data[8:])
	size, isInteger := elementSizes[oid]
	data = data[headerSize:]
	switch {
	case dimensions > 1:
		return nil, fault.Invalid("Postgres array is nested: it has %d dimensions", dimensions)
	case dimensions == 0 && len(data) == 0:
		return nil, nil
	case dimensions == 0 || len(data) < dimensionSize:
		return nil, malformed()
	case !isInteger:
		return nil, fault.Invalid("Postgres array has elements of type OID %d, not integers; select it as ::text", oid)
	}
	var list []byte
	count := binary.BigEndian.Uint32(data)
	data = data[dimensionSize:]
	for i := range count {
		if len(data) >= fieldSize && int32(binary.BigEndian.Uint32(data)) == -1 {
			return nil, fault.Invalid("Postgres array element %d is NULL", i)
		}
		if len(data) < fieldSize+size || binary.BigEndian.Uint32(data) != uint32(size) {
			return nil, malformed()
		}
		v := int64(int8(data[fieldSize]))
		for _, b := range data[fieldSize+1 : fieldSize+size] {
			v = v<<8 | int64(b)
		}
		list = append(strconv.AppendInt(list, v, 10), ',')
		data = data[fieldSize+size:]
	}
	if len(data) > 0 {
		return nil, malformed()
	}
	return list, nil
}
