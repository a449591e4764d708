package typed

import (
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

// chunkSize is how many one-byte values of a batch are converted at a time.
const chunkSize = 128

// ContainsMany sets found[i] to whether values[i] is a member, and returns how many are.
func ContainsMany[T Integer](keys dispatch.Set, found []bool, values []T) (n int) {
	if block.BytesIn[T]() > 1 {
		return algebra.ContainsMany(block.Of(keys), found, spanOf(values))
	}
	algebra.CheckAnswers(found, len(values))
	var buffer [chunkSize]int64
	for i := 0; i < len(values); i += chunkSize {
		n += keys.ContainsMany(found[i:], keysIn(buffer[:], values[i:min(i+chunkSize, len(values))]))
	}
	return n
}

// AppendPresent appends the values that are members.
func AppendPresent[T Integer](keys dispatch.Set, dst, values []T) []T {
	return appendKept(algebra.InBoth, keys, dst, values)
}

// AppendAbsent appends the values that are not members.
func AppendAbsent[T Integer](keys dispatch.Set, dst, values []T) []T {
	return appendKept(algebra.OnlyInA, keys, dst, values)
}

func appendKept[T Integer](keep algebra.Regions, keys dispatch.Set, dst, values []T) []T {
	switch b := block.Of(keys); block.BytesIn[T]() {
	case 2:
		return block.Cast[T](algebra.AppendKept(keep, b, block.Cast[int16](dst), block.Cast[int16](values)))
	case 4:
		return block.Cast[T](algebra.AppendKept(keep, b, block.Cast[int32](dst), block.Cast[int32](values)))
	case 8:
		return block.Cast[T](algebra.AppendKept(keep, b, block.Cast[int64](dst), block.Cast[int64](values)))
	}
	var buffer [chunkSize]int64
	for i := 0; i < len(values); i += chunkSize {
		chunk := keysIn(buffer[:], values[i:min(i+chunkSize, len(values))])
		dst = appendMembers(dst, algebra.AppendKept(keep, block.Of(keys), chunk[:0], chunk))
	}
	return dst
}

// AppendIntersection appends the members of both sets in ascending order.
func AppendIntersection[T Integer](keys dispatch.Set, dst []T, other dispatch.Set) []T {
	var local [fewKeys]uint64
	buffer, loan := scratch.Span(local[:], 8, min(keys.Len(), other.Len()))
	defer loan.Return()
	common, wrapped := keys.AppendIntersection(block.Elements[int64](buffer)[:0], other), 0
	if ^T(0) > 0 {
		wrapped, _ = slices.BinarySearch(common, 0)
	}
	return appendMembers(appendMembers(dst, common[wrapped:]), common[:wrapped])
}

func appendMembers[T Integer](dst []T, keys []int64) []T {
	start := len(dst)
	dst = slices.Grow(dst, len(keys))[:start+len(keys)]
	for i, k := range keys {
		dst[start+i] = T(k)
	}
	return dst
}
