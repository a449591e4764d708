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
