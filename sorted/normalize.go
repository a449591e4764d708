package sorted

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
)

// Normalize makes a list of s, in place: it sorts it and drops its repeats. Like slices.Compact,
// it returns the shorter slice and zeroes what follows. It takes O(n) time on input that is
// long or nearly in order.
func Normalize[S ~[]E, E Integer](s S) S {
	if wraps(s) && isList(s) { // read as signed, it is two runs
		return s
	}
	var n int
	switch block.BytesIn[E]() {
	case 1:
		n = len(appendBytes(s[:0], byteSetOf(s)))
	case 2:
		n = normalize(block.Cast[int16](s), isUnsigned[E]())
	case 4:
		n = normalize(block.Cast[int32](s), isUnsigned[E]())
	default:
		n = normalize(block.Cast[int64](s), isUnsigned[E]())
	}
	clear(s[n:])
	return s[:n]
}

func normalize[E block.Member](values []E, isUnsigned bool) int {
	var local order.Local
	members, loan := order.Ascending(&local, values)
	dst := block.SpanOf(values)
	wrapped := 0
	if isUnsigned && members.Len() > 0 && members.At(0) < 0 {
		wrapped = kernel.Below(members, 0)
	}
	if wrapped > 0 && members.Overlaps(dst) {
		slices.Reverse(values[:wrapped])
		slices.Reverse(values[wrapped:])
		slices.Reverse(values)
		return len(values)
	}
	n := block.Copy(dst, members.Tail(wrapped))
	n += block.Copy(dst.Tail(n), members.Head(wrapped))
	loan.Return()
	return n
}

func isList[E Integer](s []E) bool {
	for i := 1; i < len(s); i++ {
		if s[i-1] >= s[i] {
			return false
		}
	}
	return true
}
