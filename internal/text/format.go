package text

import (
	"iter"
	"strconv"
)

// String formats the members as {5 13}.
func String[T Integer](members iter.Seq[T]) string {
	return string(append(appendList([]byte{'{'}, members, ' '), '}'))
}

// JSON formats the members as [5,13].
func JSON[T Integer](members iter.Seq[T]) []byte {
	return append(appendList([]byte{'['}, members, ','), ']')
}

// Append appends the members as 5,13.
func Append[T Integer](dst []byte, members iter.Seq[T]) []byte {
	return appendList(dst, members, ',')
}

func appendList[T Integer](dst []byte, members iter.Seq[T], separator byte) []byte {
	start := len(dst)
	for v := range members {
		if len(dst) > start {
			dst = append(dst, separator)
		}
		if v < 0 {
			dst = strconv.AppendInt(dst, int64(v), 10)
		} else {
			dst = strconv.AppendUint(dst, uint64(v), 10)
		}
	}
	return dst
}
