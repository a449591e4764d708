// Package walk iterates over a block while the loop's body may change it.
//
// A body that makes the set move to a new block leaves the old one intact, and
// the walk finishes there. A body that shifts members within the block is
// noticed because the member just yielded is no longer in its place; the walk
// then finds its place again by value.
package walk

import (
	"iter"
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// All yields b's members in ascending order.
func All[E block.Member](b block.Block) iter.Seq[E] {
	return Range[E](b, math.MinInt64, math.MaxInt64)
}

// Range yields b's members from lo to hi, inclusive, in ascending order.
func Range[E block.Member](b block.Block, lo, hi int64) iter.Seq[E] {
	return func(yield func(E) bool) {
		members, i := b.Span(), 0
		if lo > math.MinInt64 {
			i, _ = kernel.Search(members, lo)
		}
		for i < members.Len() {
			v := members.At(i)
			if v > hi || !yield(E(v)) {
				return
			}
			if b.Len() == members.Len() && members.At(i) == v {
				i++
				continue
			}
			members = b.Span()
			at, found := kernel.Search(members, v)
			i = at + kernel.Bit(found)
		}
	}
}

// Backward yields b's members in descending order.
func Backward[E block.Member](b block.Block) iter.Seq[E] {
	return func(yield func(E) bool) {
		members := b.Span()
		for i := members.Len() - 1; i >= 0; i-- {
			v := members.At(i)
			if !yield(E(v)) {
				return
			}
			if b.Len() != members.Len() || members.At(i) != v {
				members = b.Span()
				i, _ = kernel.Search(members, v)
			}
		}
	}
}
