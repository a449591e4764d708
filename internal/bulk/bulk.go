// Package bulk builds and changes sets from many values at once, with one sort
// and one merge.
package bulk

import (
	"iter"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
	"github.com/intset/intset/internal/walk"
)

// localValues is stack space for sorting a short list.
type localValues [32]uint64

// ascending returns the distinct values in order, leaving values as it is.
func ascending[E block.Member](local *localValues, values []E) (block.Span, scratch.Loan) {
	given := block.SpanOf(values)
	if block.AscendingPrefix(values) == len(values) {
		return given, scratch.Loan{}
	}
	buffer, loan := scratch.Span(local[:], given.Width(), len(values))
	sorted := block.Elements[E](buffer)
	copy(sorted, values)
	slices.Sort(sorted)
	return block.SpanOf(slices.Compact(sorted)), loan
}

// Of returns a set of the values, at the narrowest width of at least floor.
func Of[E block.Member](values []E, floor int) block.Block {
	var local localValues
	members, loan := ascending(&local, values)
	defer loan.Return()
	return block.Narrowest(members, floor)
}

// Collect is Of for a sequence.
func Collect[E block.Member](seq iter.Seq[E], floor int) block.Block {
	values := slices.Collect(seq)
	slices.Sort(values)
	return block.Narrowest(block.SpanOf(slices.Compact(values)), floor)
}

// Insert adds the values to *b and returns how many were new.
func Insert[E block.Member](b *block.Block, values []E, floor int) int {
	var local localValues
	members, loan := ascending(&local, values)
	defer loan.Return()
	before := b.Len()
	*b = algebra.Insert(*b, members, floor)
	return b.Len() - before
}

// Remove deletes the values from *b and returns how many were members.
func Remove[E block.Member](b *block.Block, values []E) int {
	var local localValues
	members, loan := ascending(&local, values)
	defer loan.Return()
	before := b.Len()
	*b = algebra.Remove(*b, members)
	return before - b.Len()
}

// RemoveFunc deletes the members for which f is true and returns their number.
// It changes nothing until f has seen them all, so f may use the set, or panic.
func RemoveFunc[E block.Member](b *block.Block, f func(E) bool) int {
	doomed := make([]E, 0, 128)
	for v := range walk.All[E](*b) {
		if f(v) {
			doomed = append(doomed, v)
		}
	}
	return Remove(b, doomed)
}
