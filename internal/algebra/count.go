package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A sweep matches a against b a chunk at a time, so that it needs no memory but
// the stack however long they are.
type sweep struct {
	a, b  block.Span
	words [16]uint64
}

// next returns the next chunk of a, and the marks of its members that are in b.
func (s *sweep) next() (block.Span, marks) {
	chunk, against := s.a.Head(min(s.a.Len(), 64*len(s.words))), s.b
	if s.a = s.a.Tail(chunk.Len()); s.a.Len() > 0 {
		against = s.b.Head(gallop(s.b, chunk.At(chunk.Len()-1), chunk.Len()))
		s.b = s.b.Tail(against.Len())
	}
	s.words = [len(s.words)]uint64{}
	m := marks(s.words[:kernel.MarkWords(chunk.Len())])
	m.match(chunk, against)
	return chunk, m
}

// countCommon counts the members that a and b share, but may stop at enough.
func countCommon(a, b block.Span, enough int) int {
	if disjoint(a, b) {
		return 0
	}
	var s sweep
	s.a, s.b = smallerFirst(a, b)
	n := 0
	for s.a.Len() > 0 && s.b.Len() > 0 && n < enough {
		_, m := s.next()
		n += m.count()
	}
	return n
}

// IntersectionLen returns the number of members that x and y share.
func IntersectionLen(x, y block.Block) int {
	return countCommon(x.Span(), y.Span(), block.MaxLen)
}

// Intersects reports whether x and y share a member.
func Intersects(x, y block.Block) bool {
	return countCommon(x.Span(), y.Span(), 1) > 0
}

// SubsetOf reports whether every member of x is in y.
func SubsetOf(x, y block.Block) bool {
	s := sweep{a: x.Span(), b: y.Span()}
	if s.a.Len() > s.b.Len() {
		return false
	}
	for s.a.Len() > 0 {
		if chunk, m := s.next(); m.count() < chunk.Len() {
			return false
		}
	}
	return true
}
