package algebra

import (
	"math"
	"math/bits"

	"github.com/intset/intset/internal/kernel"
)

// These take operands of any size. For tiny ones one more call shows, so a caller
// that mostly has those asks TinyWay, and goes to the kernel itself.

// Count returns the number of members that a and b share.
func Count(a, b Span) int { return countUpTo(a, b, math.MaxInt) }

// countUpTo may stop at enough.
func countUpTo(a, b Span, enough int) int {
	// Which is the smaller is a toss-up, and the compiler would branch on it.
	pair, swap := [2]Span{a, b}, kernel.Bit(a.Len() > b.Len())
	a, b = pair[swap&1], pair[swap&1^1]
	switch way := InBoth.plan(a, b); {
	case way == apart:
		return 0
	case way == probe && a.Len() <= kernel.MaxFound:
		return bits.OnesCount64(kernel.FindFew(a, b))
	case walk <= way && way <= trim && a.Len() <= kernel.MaxCommon:
		return kernel.Common(a, b)
	}
	return countBySweep(a, b, enough)
}

func countBySweep(a, b Span, enough int) int {
	var s sweep
	n := 0
	for s.i < a.Len() && s.j < b.Len() && n < enough {
		_, m := s.next(a, b)
		n += m.count()
	}
	return n
}

// Intersects reports whether a and b share a member.
func Intersects(a, b Span) bool {
	switch a, b = fewFirst(a, b); {
	case areApart(a, b):
		return false
	case scans(a, b):
		return kernel.ScanGo(a, b)
	case a.Len() <= kernel.Few:
		return kernel.FindFew(a, b) != 0
	case a.Len() >= 4*kernel.Few || b.Len() >= 4*kernel.MaxTiny: // the lowest few often decide
		_, end := reach(b, a.At(kernel.Few-1), kernel.MaxTiny)
		if kernel.FindFew(a.Head(kernel.Few), b.Head(end)) != 0 {
			return true
		}
		a = a.Tail(kernel.Few)
	}
	return countUpTo(a, b, 1) > 0
}

// Subset reports whether b has every member of a.
func Subset(a, b Span) bool {
	if a.Len() == 0 || a.Len() > b.Len() {
		return a.Len() == 0
	}
	if scans(a, b) {
		return kernel.SubsetGo(a, b)
	}
	if _, found := searchAhead(b, a.At(0), kernel.MaxTiny); !found { // which often decides
		return false
	}
	if a.Len() <= kernel.MaxCommon {
		return Count(a, b) == a.Len()
	}
	var s sweep
	for s.i < a.Len() {
		if chunk, m := s.next(a, b); m.count() < chunk.Len() {
			return false
		}
	}
	return true
}
