package kernel

import "github.com/intset/intset/internal/block"

// MergeSlack returns how many members beyond both operands' Merge needs room for:
// 128 bytes, or two vectors, which keeps it within dst even on unsorted input.
func MergeSlack(width int) int { return 64 >> (width >> 2 & 3) }

// MergeGo is Merge in Go, which drops the members of both unless they are to stay. dst needs
// room only for both operands, and of a union it writes nothing but the result.
func MergeGo(dst, a, b Span, sharedStay bool) int {
	switch dst.Width() {
	case 2:
		return MergeLists(block.Elements[int16](dst), block.Elements[int16](a), block.Elements[int16](b), sharedStay)
	case 4:
		return MergeLists(block.Elements[int32](dst), block.Elements[int32](a), block.Elements[int32](b), sharedStay)
	}
	return MergeLists(block.Elements[int64](dst), block.Elements[int64](a), block.Elements[int64](b), sharedStay)
}

func mergeGo[E block.Member](dst, a, b []E) int { return MergeLists(dst, a, b, true) }

// MergeLists is MergeGo for slices of any integers. A union has a loop of its own, since it
// keeps a value at every step.
func MergeLists[E block.Integer](dst, a, b []E, sharedStay bool) int {
	dst = dst[:len(a)+len(b)]
	i, j, n := 0, 0, 0
	for ; sharedStay && uint(i) < uint(len(a)) && uint(j) < uint(len(b)); n++ {
		x, y := a[i], b[j]
		dst[n] = min(x, y)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	for uint(i) < uint(len(a)) && uint(j) < uint(len(b)) {
		x, y := a[i], b[j]
		dst[n] = min(x, y)
		n += Bit(x != y)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	if j < len(b) {
		a, i = b, j
	}
	return n + copy(dst[n:], a[i:])
}
