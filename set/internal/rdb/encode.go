package rdb

import (
	"encoding/binary"
	"math"
	"strconv"
)

// The first byte of a length, or of a string that is not stored plainly.
const (
	length14  = 0x40
	length32  = 0x80
	length64  = 0x81
	string8   = 0xC0
	string16  = 0xC1
	string32  = 0xC2
	stringLZF = 0xC3
)

// EncodeIntset returns the payload of an intset.
func EncodeIntset(blob []byte) []byte {
	body := append(make([]byte, 0, len(blob)+2*footerSize), typeIntset)
	return seal(appendString(body, blob))
}

// EncodePlain returns the payload of a set with the given members.
func EncodePlain(ints []int64, strings []string) []byte {
	body := appendLength([]byte{typePlain}, len(ints)+len(strings))
	for _, v := range ints {
		body = appendInt(body, v)
	}
	for _, s := range strings {
		body = appendString(body, s)
	}
	return seal(body)
}

func appendLength(dst []byte, n int) []byte {
	switch {
	case n < 1<<6:
		return append(dst, byte(n))
	case n < 1<<14:
		return append(dst, length14|byte(n>>8), byte(n))
	case uint64(n) <= math.MaxUint32:
		return binary.BigEndian.AppendUint32(append(dst, length32), uint32(n))
	}
	return binary.BigEndian.AppendUint64(append(dst, length64), uint64(n))
}

func appendString[S string | []byte](dst []byte, s S) []byte {
	return append(appendLength(dst, len(s)), s...)
}

func appendInt(dst []byte, v int64) []byte {
	switch v {
	case int64(int8(v)):
		return append(dst, string8, byte(v))
	case int64(int16(v)):
		return binary.LittleEndian.AppendUint16(append(dst, string16), uint16(v))
	case int64(int32(v)):
		return binary.LittleEndian.AppendUint32(append(dst, string32), uint32(v))
	}
	return appendString(dst, strconv.AppendInt(make([]byte, 0, 20), v, 10))
}
