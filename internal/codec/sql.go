// Package codec fits sets to other people's encoders: database/sql, YAML and
// BSON. It imports none of them, since each finds its methods by their shape.
package codec

import (
	"bytes"
	"encoding/binary"
	"strconv"

	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// Scan implements sql.Scanner for a set of integers, through its UnmarshalText.
func Scan(src any, unmarshalText func([]byte) error) error {
	var data []byte
	switch src := src.(type) {
	case nil:
	case string:
		data = []byte(src)
	case []byte:
		data = src
	case int64:
		data = strconv.AppendInt(nil, src, 10)
	default:
		return fault.Invalid("cannot scan a %T into a set", src)
	}
	switch {
	case text.IsNull(data):
		data = nil
	case bytes.HasPrefix(data, []byte{0, 0, 0}):
		var err error
		if data, err = binaryArrayText(data); err != nil {
			return err
		}
	}
	return unmarshalText(text.WithoutBounds(data))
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
	switch data = data[headerSize:]; {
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
	count, data := binary.BigEndian.Uint32(data), data[dimensionSize:]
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
		list, data = append(strconv.AppendInt(list, v, 10), ','), data[fieldSize+size:]
	}
	if len(data) > 0 {
		return nil, malformed()
	}
	return list, nil
}
