package peer

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/intset/intset/bench/internal/must"
)

// AppendWords writes eight bytes for each member.
func AppendWords(dst []byte, s []int64) []byte {
	for _, v := range s {
		dst = binary.LittleEndian.AppendUint64(dst, uint64(v))
	}
	return dst
}

// ReadWords reads what AppendWords wrote, and checks the order.
func ReadWords(dst []int64, data []byte) []int64 {
	for ; len(data) >= 8; data = data[8:] {
		dst = append(dst, int64(binary.LittleEndian.Uint64(data)))
	}
	if !slices.IsSorted(dst) {
		panic("the members are out of order")
	}
	return dst
}

// AppendDecimals writes the form 5,13.
func AppendDecimals(dst []byte, s []int64) []byte {
	dst = slices.Grow(dst, 12*len(s))
	for i, v := range s {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = strconv.AppendInt(dst, v, 10)
	}
	return dst
}

// ParseDecimals reads that form, in any order.
func ParseDecimals(text []byte) []int64 {
	s := make([]int64, 0, bytes.Count(text, []byte(","))+1)
	for word := range bytes.SplitSeq(text, []byte(",")) {
		s = append(s, must.Have(strconv.ParseInt(string(word), 10, 64)))
	}
	slices.Sort(s)
	return slices.Compact(s)
}
