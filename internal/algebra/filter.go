package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Intersection returns a new set of the members in both x and y.
func Intersection(x, y block.Block, floor int) block.Block {
	if x, y = fewFirst(x, y); isShort(x.Len()) {
		return picked(x, sharedWith(x, y), floor)
	}
	return InBoth.filter(x.Span(), y.Span(), floor)
}

// Difference returns a new set of the members of x that are not in y.
func Difference(x, y block.Block, floor int) block.Block {
	n := x.Len()
	if n == 0 || y.Len() == 0 {
		return block.Narrowest(x.Span(), floor)
	}
	xLo, xHi := x.Ends()
	yLo, yHi := y.Ends()
	switch {
	case max(xLo, yLo) > min(xHi, yHi), n > Few && y.Len() <= Few && kernel.Meet(y, x) == 0:
		if width := block.WidthFor(floor, xLo, xHi); width != x.Width() {
			return block.From(x.Span(), width)
		}
		return x.Clone()
	case isShort(n):
		return picked(x, sharedWith(x, y)^kernel.AllMarks(n), floor)
	}
	return OnlyInA.filter(x.Span(), y.Span(), floor)
}

// IntersectionWith returns x without the members that y lacks, at x's width.
// The result may reuse x's memory.
func IntersectionWith(x, y block.Block) block.Block {
	switch {
	case x.Is(y):
		return x
	case isShort(x.Len()):
		return keepMarked(x, sharedWith(x, y))
	case x.Cap() == 0 || x.WouldShrink(y.Len()): // there is no need to walk through x
		return Intersection(x, y, x.Width())
	}
	x.SetLen(InBoth.compact(x.Span(), y.Span()))
	return x.Trimmed()
}

// DifferenceWith returns x without the members of y, at x's width. The result
// may reuse x's memory.
func DifferenceWith(x, y block.Block) block.Block {
	if x.Is(y) {
		return block.Empty(x.Width())
	}
	return Remove(x, y.Span())
}

// Remove is DifferenceWith for ascending members that are outside x's memory.
func Remove(x block.Block, b block.Span) block.Block {
	a := x.Span()
	switch {
	case isShort(a.Len()):
		return keepMarked(x, shared(a, b)^kernel.AllMarks(a.Len()))
	case disjoint(a, b):
		return x
	case x.Cap() == 0:
		return OnlyInA.filter(a, b, a.Width())
	}
	n := OnlyInA.compact(a, b)
	if n == a.Len() {
		return x
	}
	x.SetLen(n)
	return x.Trimmed()
}

// filter returns a new set of the members of a that stay: InBoth or OnlyInA.
func (keep Regions) filter(a, b block.Span, floor int) block.Block {
	p := keep.plan(a, b)
	switch {
	case p == apart && keep == InBoth:
		return block.Empty(floor)
	case p == apart:
		return block.Narrowest(a, floor)
	}
	var local localMarks
	m, loan := newMarks(&local, a.Len())
	m.matchBy(p, a, b)
	result := keep.apply(m, a.Len()).gather(a, floor)
	loan.Return()
	return result
}

// apply turns the marks of shared members, among n, into those of the ones that stay.
func (keep Regions) apply(m marks, n int) marks {
	if keep == OnlyInA {
		m.invert(n)
	}
	return m
}

// compact moves the members of a that stay to its front, and returns their number.
func (keep Regions) compact(a, b block.Span) int {
	var s sweep
	kept := 0
	for s.i < a.Len() {
		start := s.i
		chunk, m := s.next(a, b)
		n := keep.apply(m, chunk.Len()).count()
		switch {
		case n == 0, n == chunk.Len() && kept == start:
		case n == chunk.Len():
			block.Copy(a.Tail(kept), chunk)
		default:
			kernel.Pick(a.Head(s.i).Tail(kept), chunk, m)
		}
		kept += n
	}
	return kept
}
