package typed

import (
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
	"github.com/intset/intset/internal/kernel"
)

// chunkSize is how many one-byte values of a batch are converted at a time.
const chunkSize = 128

// ContainsMany sets found[i] to whether values[i] is a member, and returns how many are.
func ContainsMany[T Integer](keys dispatch.Set, found []bool, values []T) (n int) {
	if block.BytesIn[T]() > 1 {
		return combine.ContainsMany(block.Of(keys), found, block.SpanOf(values))
	}
	combine.CheckAnswers(found, len(values))
	var buffer [chunkSize]int64
	for i := 0; i < len(values); i += chunkSize {
		n += keys.ContainsMany(found[i:], keysIn(buffer[:], values[i:min(i+chunkSize, len(values))]))
	}
	return n
}

// AppendPresent appends the values that are members.
func AppendPresent[T Integer](keys dispatch.Set, dst, values []T) []T {
	return appendKept(algebra.Intersection, keys, dst, values)
}

// AppendAbsent appends the values that are not members.
func AppendAbsent[T Integer](keys dispatch.Set, dst, values []T) []T {
	return appendKept(algebra.Difference, keys, dst, values)
}

func appendKept[T Integer](op algebra.Operation, keys dispatch.Set, dst, values []T) []T {
	if block.BytesIn[T]() > 1 {
		return algebra.AppendValues(op, dst, block.SpanOf(values), block.Of(keys).Span(), kernel.Signed)
	}
	var buffer [chunkSize]int64
	for i := 0; i < len(values); i += chunkSize {
		chunk := keysIn(buffer[:], values[i:min(i+chunkSize, len(values))])
		dst = appendMembers(dst, appendKept(op, keys, chunk[:0], chunk))
	}
	return dst
}

// AppendIntersection appends the members of both sets in ascending order.
func AppendIntersection[T Integer](keys dispatch.Set, dst []T, other dispatch.Set) []T {
	if block.BytesIn[T]() == 1 {
		var buffer [256]int64
		return appendMembers(dst, keys.AppendIntersection(buffer[:0], other))
	}
	a, b := block.Of(keys).Span(), block.Of(other).Span()
	i, j := orderOf[T](keys).wrapped(), orderOf[T](other).wrapped()
	dst = combine.AppendIntersection(dst, a.Tail(i), b.Tail(j))
	if i > 0 && j > 0 {
		dst = combine.AppendIntersection(dst, a.Head(i), b.Head(j))
	}
	return dst
}

func appendMembers[T Integer](dst []T, keys []int64) []T {
	start := len(dst)
	dst = slices.Grow(dst, len(keys))[:start+len(keys)]
	for i, k := range keys {
		dst[start+i] = T(k)
	}
	return dst
}
