package kernel

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
)

// The assembly also comes here for a dst that lacks room, and for more members than it copies in a millisecond.

//nolint:unused // on amd64, only the assembly calls it
//go:noinline // keeps dst on the caller's stack, which an inlined call of generic code would not
func widenGo(dst *[]int64, b Block) { widenTo(dst, b) }

//nolint:unused // as widenGo
//go:noinline // likewise
func widenHalfGo(dst *[]int32, b Block) { widenTo(dst, b) }

//nolint:unused // as widenGo
func widenTo[D int32 | int64](dst *[]D, b Block) {
	start := len(*dst)
	n := b.Len()
	if n > cap(*dst)-start {
		// If this stored slices.Grow(*dst, n), the compiler would move every caller's buffer to the heap.
		*dst = append(slices.Grow([]D(nil), block.GrownCap(cap(*dst), start+n)), *dst...)
	}
	*dst = (*dst)[:start+n]
	added := (*dst)[start:]
	switch b.Width() {
	case block.BytesIn[D]():
		copy(added, block.Members[D](b))
	case 2:
		block.Convert(added, block.Members[int16](b))
	default:
		block.Convert(added, block.Members[int32](b))
	}
}

// PickWideGo is PickWide in Go, for a dst of any width that holds the members.
func PickWideGo(dst, src Span, marks uint64) {
	for n := 0; marks != 0; n, marks = n+1, marks&(marks-1) {
		dst.Put(n, src.At(bits.TrailingZeros64(marks)))
	}
}
