// Package bulk builds and changes sets from many values at once, with one sort
// and one merge.
package bulk

import (
	"iter"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/walk"
)

// Collect returns a set of the values in seq, at the narrowest width of at least minWidth.
func Collect[E block.Member](seq iter.Seq[E], minWidth int) block.Block {
	return order.Set(slices.AppendSeq(make([]E, 0, kernel.MaxRanked), seq), minWidth)
}

// Insert adds the values to *b and returns how many were new.
func Insert[E block.Member](b *block.Block, values []E, minWidth int) int {
	var local order.Local
	members, loan := order.Ascending(&local, values)
	defer loan.Return()
	before := b.Len()
	*b = combine.UnionWith(*b, members, minWidth)
	return b.Len() - before
}

// Remove deletes the values from *b and returns how many were members.
func Remove[E block.Member](b *block.Block, values []E) int {
	var local order.Local
	members, loan := order.Ascending(&local, values)
	defer loan.Return()
	before := b.Len()
	*b = combine.DifferenceWith(*b, members, b.Width())
	return before - b.Len()
}

// RemoveFunc deletes the members for which f is true and returns their number.
// It changes nothing until f has seen them all, so f may use the set, or panic.
func RemoveFunc[E block.Member](b *block.Block, f func(E) bool) int {
	return Remove(b, AppendWhere(make([]E, 0, 128), walk.All[E](*b), f))
}

// AppendWhere appends the values for which f is true.
func AppendWhere[E block.Integer](dst []E, values iter.Seq[E], f func(E) bool) []E {
	for v := range values {
		if f(v) {
			dst = append(dst, v)
		}
	}
	return dst
}
