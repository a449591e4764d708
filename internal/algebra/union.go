package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Union returns a new set of the members in x or y.
func Union(x, y block.Block, floor int) block.Block { return InEither.combine(x, y, floor) }

// SymmetricDifference returns a new set of the members in exactly one of x and y.
func SymmetricDifference(x, y block.Block, floor int) block.Block { return InOne.combine(x, y, floor) }

// combine returns a new set of the members that stay: InEither or InOne.
func (keep Regions) combine(x, y block.Block, floor int) block.Block {
	x, y = fewFirst(x, y)
	n, m := x.Len(), y.Len()
	switch {
	case n == 0:
		return block.Narrowest(y.Span(), floor)
	case m == 0:
		return block.Narrowest(x.Span(), floor)
	}
	xLo, xHi := x.Ends()
	yLo, yHi := y.Ends()
	width := block.WidthFor(floor, min(xLo, yLo), max(xHi, yHi))
	switch {
	case max(xLo, yLo) > min(xHi, yHi):
		return block.Joined(x, y, width, xLo < yLo)
	case n+m <= kernel.MaxWoven && x.Width() == y.Width() && (keep == InOne || width > activeThresholds().widestWoven):
		return keep.mergeShort(x, y, floor)
	case n <= Few:
		if shared := kernel.Meet(x, y); keep == InEither || shared == 0 {
			return unionWithFew(x.Span(), y.Span(), shared, width)
		}
	}
	a, b := x.Span(), y.Span()
	if keep == InOne {
		a, b = withoutSharedEnds(a, b)
		width = b.Needs(a.Needs(floor))
	}
	return keep.collect(a, b, width)
}

// unionWithFew takes the marks of those of a's few members that are in b.
func unionWithFew(a, b block.Span, shared uint64, width int) block.Block {
	added := shared ^ kernel.AllMarks(a.Len())
	result := block.New(width, b.Len()+bits.OnesCount64(added))
	if weaves(b.Len(), a.Len()) {
		weave(result, b, a, added)
	} else {
		InEither.splice(result.Span(), a, b)
	}
	return result
}

// withoutSharedEnds returns operands whose ends give the width of their symmetric difference.
func withoutSharedEnds(a, b block.Span) (block.Span, block.Span) {
	for a.Len() > 0 && b.Len() > 0 && a.At(0) == b.At(0) {
		a, b = a.Tail(1), b.Tail(1)
	}
	for a.Len() > 0 && b.Len() > 0 && a.At(a.Len()-1) == b.At(b.Len()-1) {
		a, b = a.Head(a.Len()-1), b.Head(b.Len()-1)
	}
	return a, b
}

// maxStaged is the length up to which a result is merged into scratch
// memory and then copied. Past it, counting first is cheaper.
const maxStaged = 32 << 10

// collect is combine by a plan, at a width that holds the result.
func (keep Regions) collect(a, b block.Span, width int) block.Block {
	n := a.Len() + b.Len()
	switch {
	case n == 0:
		return block.Empty(width)
	case min(a.Len(), b.Len()) <= n/negligible && n <= block.MaxLen:
		// The bound is so near the result's length that it will do.
	case n <= maxStaged:
		var local [40]uint64
		staged, loan := scratch.Span(local[:], width, n+kernel.MergeSlack(width))
		result := block.From(staged.Head(keep.merge(staged, a, b)), width)
		loan.Return()
		return result
	case keep == InEither:
		n -= countCommon(a, b, n)
	default:
		n -= 2 * countCommon(a, b, n)
	}
	result := block.New(width, n)
	result.SetLen(keep.merge(result.Span(), a, b))
	return result
}

// negligible is the inverse of the share of a block that may be left spare.
const negligible = 64

// UnionWith returns x with the members of y, widened if they need it. The
// result may reuse x's memory.
func UnionWith(x, y block.Block, floor int) block.Block {
	if x.Is(y) {
		return x
	}
	return Insert(x, y.Span(), floor)
}

// Insert is UnionWith for ascending members that are outside x's memory.
func Insert(x block.Block, b block.Span, floor int) block.Block {
	a := x.Span()
	if weaves(a.Len(), b.Len()) {
		return insertFew(x, b, floor)
	}
	added := b.Len() - countCommon(a, b, b.Len())
	if added == 0 {
		return x
	}
	width, n := b.Needs(max(floor, a.Width())), a.Len()+added
	if width != a.Width() || n > x.Cap() {
		result := x.Successor(width, n)
		InEither.merge(result.Span(), a, b)
		return result
	}
	// Move the members that b reaches to the far end, then merge them back
	// down: what is written never overtakes what is still to be read.
	start := kernel.Below(a, b.At(0))
	x.SetLen(n)
	dst := x.Span().Tail(start)
	block.Copy(dst.Tail(added), a.Tail(start))
	InEither.merge(dst, dst.Tail(added), b)
	return x
}

func insertFew(x block.Block, b block.Span, floor int) block.Block {
	a := x.Span()
	added := kernel.Find(b, a) ^ kernel.AllMarks(b.Len())
	if added == 0 {
		return x
	}
	if width, n := b.Needs(max(floor, a.Width())), a.Len()+bits.OnesCount64(added); width != a.Width() || n > x.Cap() {
		x = x.Successor(width, n)
	} else {
		x.SetLen(n)
	}
	weave(x, a, b, added)
	return x
}

// SymmetricDifferenceWith is SymmetricDifference at no less than x's width.
func SymmetricDifferenceWith(x, y block.Block, floor int) block.Block {
	if y.Len() == 0 {
		return x
	}
	return SymmetricDifference(x, y, max(floor, x.Width()))
}
