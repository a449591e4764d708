package rdb

import (
	"encoding/binary"
	"math"
	"strconv"

	"github.com/intset/intset/internal/block"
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

// AppendIntset appends the value of an intset, which is not empty.
func AppendIntset(dst []byte, b block.Block) []byte {
	return b.AppendBlob(AppendLength(dst, block.HeaderSize+b.Len()*b.Width()), b.Width())
}

// AppendInts appends a string for each member.
func AppendInts(dst []byte, members block.Span) []byte {
	for i := range members.Len() {
		dst = appendInt(dst, members.At(i))
	}
	return dst
}

// AppendLength appends a length, as a plain set starts with.
func AppendLength(dst []byte, n int) []byte {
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

// AppendString appends a string as it is.
func AppendString[S string | []byte](dst []byte, s S) []byte {
	return append(AppendLength(dst, len(s)), s...)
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
	return AppendString(dst, strconv.AppendInt(make([]byte, 0, 20), v, 10))
}
