package bulk

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// indexes returns where the members from lo to hi start and end.
func indexes(members block.Span, lo, hi int64) (start, end int) {
	start = kernel.Below(members, lo)
	return start, max(start, kernel.UpTo(members, hi))
}

// RangeLen returns the number of b's members from lo to hi, inclusive.
func RangeLen(b block.Block, lo, hi int64) int {
	start, end := indexes(b.Span(), lo, hi)
	return end - start
}

// CheckRange panics if a set of n members, of which some are in a range, cannot take all of that.
// Its ends are distance apart.
func CheckRange(n, inRange int, distance uint64) {
	block.CheckLen(n - inRange + int(min(distance, block.MaxLen)) + 1)
}

// InsertRange adds the values from lo to hi, inclusive, and returns how many were new.
func InsertRange(b *block.Block, lo, hi int64, minWidth int) int {
	if lo > hi {
		return 0
	}
	members := b.Span()
	start, end := indexes(members, lo, hi)
	CheckRange(members.Len(), end-start, uint64(hi-lo))
	size := int(hi-lo) + 1
	added := size - (end - start)
	if added == 0 {
		return 0
	}
	*b = b.Refitted(block.WidthFor(max(minWidth, b.Width()), lo, hi), members.Len()+added)
	dst := b.Span()
	block.Copy(dst.Tail(start+size), members.Tail(end))
	block.Copy(dst, members.Head(start))
	run := dst.Tail(start).Head(size)
	switch dst.Width() {
	case 2:
		countUp(block.Elements[int16](run), int16(lo))
	case 4:
		countUp(block.Elements[int32](run), int32(lo))
	default:
		countUp(block.Elements[int64](run), lo)
	}
	return added
}

func countUp[E block.Member](run []E, first E) {
	for i := range run {
		run[i] = first + E(i)
	}
}

// RemoveRange deletes the members from lo to hi, inclusive, and returns their number.
func RemoveRange(b *block.Block, lo, hi int64) int {
	members := b.Span()
	start, end := indexes(members, lo, hi)
	switch left := members.Len() - (end - start); {
	case start == end:
	case b.Cap() == 0 || b.WouldShrink(left):
		*b = b.Without(start, end)
	default:
		block.Copy(members.Tail(start), members.Tail(end))
		b.SetLen(left)
	}
	return end - start
}
