package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A sweep matches a against b a chunk at a time, so that it needs no memory but
// the stack however long they are. It holds indexes and not the spans, which
// would make them escape to the heap.
type sweep struct {
	i, j  int // how much of a and of b is done
	words [16]uint64
}

// next returns the next chunk of a, and the marks of its members that are in b.
func (s *sweep) next(a, b block.Span) (block.Span, marks) {
	end := min(a.Len(), s.i+64*len(s.words))
	chunk, against := a.Head(end).Tail(s.i), b.Tail(s.j)
	if end < a.Len() {
		against = against.Head(gallop(against, a.At(end-1), chunk.Len()))
	}
	*s = sweep{i: end, j: s.j + against.Len()}
	m := marks(s.words[:kernel.MarkWords(chunk.Len())])
	m.match(chunk, against)
	return chunk, m
}

// countCommon counts the members that a and b share, but may stop at enough.
func countCommon(a, b block.Span, enough int) int {
	switch a, b = smallerFirst(a, b); {
	case isEven(a, b) && a.Len() <= kernel.MaxCommon:
		return kernel.Common(a, b)
	case isShort(a.Len()):
		return bits.OnesCount64(kernel.Find(a, b))
	}
	return countBySweep(a, b, enough)
}

func countBySweep(a, b block.Span, enough int) int {
	var s sweep
	n := 0
	for s.i < a.Len() && s.j < b.Len() && n < enough {
		_, m := s.next(a, b)
		n += m.count()
	}
	return n
}

// IntersectionLen returns the number of members that x and y share.
func IntersectionLen(x, y block.Block) int {
	if areTiny(x, y) {
		return bits.OnesCount64(kernel.Meet(x, y))
	}
	return countShared(x, y)
}

// countShared is CountCommon for blocks.
func countShared(x, y block.Block) int {
	// Which is the smaller is a toss-up, and the compiler would branch on it.
	pair, swap := [2]block.Block{x, y}, kernel.Bit(x.Len() > y.Len())
	x, y = pair[swap&1], pair[swap&1^1]
	switch a, b := x.Span(), y.Span(); {
	case areTiny(x, y):
		return bits.OnesCount64(kernel.Meet(x, y))
	case isEven(a, b) && a.Len() <= kernel.MaxCommon:
		return kernel.Common(a, b)
	default:
		return CountCommon(a, b)
	}
}

// fewestSampled is the size from which it pays to try a few members before matching all.
const fewestSampled = 4 * Few

// Intersects reports whether x and y share a member.
func Intersects(x, y block.Block) bool {
	if x, y = fewFirst(x, y); x.Len() <= Few {
		return kernel.Meet(x, y) != 0
	}
	a, b := x.Span(), y.Span()
	if a.Len() >= fewestSampled {
		if kernel.Find(a.Head(Few), b) != 0 {
			return true
		}
		a = a.Tail(Few)
	}
	return countCommon(a, b, 1) > 0
}

// SubsetOf reports whether every member of x is in y.
func SubsetOf(x, y block.Block) bool {
	if n := x.Len(); n <= Few {
		return kernel.Meet(x, y) == 1<<(n&63)-1
	}
	return isSubset(x, y)
}

func isSubset(x, y block.Block) bool {
	a, b := x.Span(), y.Span()
	switch {
	case a.Len() > b.Len(), a.Len() >= fewestSampled && !kernel.Contains(y, a.At(0)):
		return false
	case isShort(a.Len()):
		return sharedOfMore(a, b) == kernel.AllMarks(a.Len())
	}
	var s sweep
	for s.i < a.Len() {
		if chunk, m := s.next(a, b); m.count() < chunk.Len() {
			return false
		}
	}
	return true
}

// CountCommon returns the number of members that a and b share.
func CountCommon(a, b block.Span) int { return countCommon(a, b, block.MaxLen) }
