package text

import (
	"strconv"

	"github.com/intset/intset/internal/block"
)

// These format the n members that at returns. An iterator would allocate here.

// String gives the form {5 13}.
func String[T block.Integer](n int, at func(int) T) string {
	return string(append(appendList([]byte{'{'}, n, at, ' '), '}'))
}

// MostPrinted is how many values of a query or a multimap are printed. Either may have billions.
const MostPrinted = 1000

// JSON gives the form [5,13].
func JSON[T block.Integer](n int, at func(int) T) []byte {
	return append(appendList([]byte{'['}, n, at, ','), ']')
}

// Array gives the form {5,13}, which is a Postgres array.
func Array[T block.Integer](n int, at func(int) T) string {
	return string(append(appendList([]byte{'{'}, n, at, ','), '}'))
}

// Append appends the form 5,13. It never returns nil, which some encoders refuse.
func Append[T block.Integer](dst []byte, n int, at func(int) T) []byte {
	if dst == nil {
		dst = []byte{}
	}
	return appendList(dst, n, at, ',')
}

func appendList[T block.Integer](dst []byte, n int, at func(int) T, separator byte) []byte {
	for i := range n {
		if i > 0 {
			dst = append(dst, separator)
		}
		if v := at(i); v < 0 {
			dst = strconv.AppendInt(dst, int64(v), 10)
		} else {
			dst = strconv.AppendUint(dst, uint64(v), 10)
		}
	}
	return dst
}
