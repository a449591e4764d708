// Package combine is the sets' door to package algebra: it turns blocks into spans, and says
// where each result goes. Functions that make a set take floor, the least width that it may have.
package combine

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
)

// Union returns a new set of the members in x or y.
func Union(x, y block.Block, floor int) block.Block {
	d := block.ToNew(floor)
	algebra.InEither.Merge(&d, x.Span(), y.Span())
	return d.Block()
}

// SymmetricDifference returns a new set of the members in exactly one of x and y.
func SymmetricDifference(x, y block.Block, floor int) block.Block {
	d := block.ToNew(floor)
	algebra.InOne.Merge(&d, x.Span(), y.Span())
	return d.Block()
}

// Intersection returns a new set of the members in both x and y.
func Intersection(x, y block.Block, floor int) block.Block {
	d := block.ToNew(floor)
	algebra.InBoth.Filter(&d, x.Span(), y.Span())
	return d.Block()
}

// Difference returns a new set of the members of x that are not in y.
func Difference(x, y block.Block, floor int) block.Block {
	d := block.ToNew(floor)
	algebra.OnlyInA.Filter(&d, x.Span(), y.Span())
	return d.Block()
}

// The With forms return x after the change, at no less than its width. That may be x's memory.

// UnionWith adds the members of y.
func UnionWith(x block.Block, y block.Span, floor int) block.Block {
	d := block.ToOwn(x, floor)
	algebra.InEither.Merge(&d, y, x.Span())
	return d.Block()
}

// SymmetricDifferenceWith removes the members of y that x has, and adds the others.
func SymmetricDifferenceWith(x block.Block, y block.Span, floor int) block.Block {
	if y.Len() == 0 {
		return x
	}
	d := block.ToNew(max(floor, x.Width()))
	algebra.InOne.Merge(&d, x.Span(), y)
	return d.Block()
}

// IntersectionWith removes the members that y lacks.
func IntersectionWith(x block.Block, y block.Span, floor int) block.Block {
	d := block.ToOwn(x, floor)
	algebra.InBoth.Filter(&d, x.Span(), y)
	return d.Block()
}

// DifferenceWith removes the members of y.
func DifferenceWith(x block.Block, y block.Span, floor int) block.Block {
	d := block.ToOwn(x, floor)
	algebra.OnlyInA.Filter(&d, x.Span(), y)
	return d.Block()
}

// Of returns a new set of the members of any number of sets that stay.
func Of(keep algebra.Regions, sets []block.Handle, floor int) block.Block {
	d := block.ToNew(floor)
	keep.Of(&d, block.SpansOfSets(sets))
	return d.Block()
}
