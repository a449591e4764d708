package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// mark adds the marks of those members of a that are in b.
func (m marks) mark(way Way, a, b Span) {
	switch way {
	case probe:
		m.probe(a, b)
	case locate:
		m.locate(a, b)
	case walk:
		kernel.Match(m, a, b)
	case trim, convert:
		m.markOverlap(way, a, b)
	}
}

// markOverlap narrows both operands to where their ranges overlap, and plans anew
// for what is left.
func (m marks) markOverlap(way Way, a, b Span) {
	before := a.Len() + b.Len()
	start, end := overlap(b, a)
	if b = b.Head(end).Tail(start); b.Len() == 0 {
		return
	}
	if start, end = overlap(a, b); start == end {
		return
	}
	a, m = a.Head(end).Tail(start&^63), m[start>>6:]
	if a.Len()+b.Len() < before {
		way = InBoth.plan(a, b)
	}
	switch way {
	case trim:
		kernel.Match(m, a, b)
	case convert:
		m.markConverted(a, b)
	default:
		m.mark(way, a, b)
	}
}

// probe marks the members of few that are in many.
//
// It gallops once for each word of marks, and searches within the stretch found.
func (m marks) probe(few, many Span) {
	const group = kernel.MaxFound
	for ; few.Len() > group && many.Len() > 0; few, m = few.Tail(group), m[1:] {
		end := gallop(many, few.At(group-1), many.Len()/few.Len()*group)
		m[0] |= kernel.Find(few.Head(group), many.Head(end))
		many = many.Tail(end)
	}
	if many.Len() > 0 && few.Len() > 0 {
		m[0] |= kernel.FindFew(few, many)
	}
}

// locate marks the members of many that are in few. It looks for all of few in
// step, and then for the index of each that was found, which is by now in cache.
func (m marks) locate(many, few Span) {
	var local localMarks
	found, loan := newMarks(&local, few.Len())
	found.probe(few, many)
	for i, word := range found {
		for ; word != 0; word &= word - 1 {
			if at, ok := kernel.Search(many, few.At(i<<6+bits.TrailingZeros64(word))); ok {
				m[at>>6] |= 1 << (at & 63)
			}
		}
	}
	loan.Return()
}

// markConverted matches operands of different widths. The part of b within a's
// range fits a's width, and goes through a buffer on the stack piece by piece.
func (m marks) markConverted(a, b Span) {
	var local [256]uint64
	buffer := block.Overlay(local[:], a.Width(), 8*len(local)/a.Width())
	lo, hi := a.Bounds()
	b = within(b, lo, hi)
	for start := 0; b.Len() > 0; {
		piece := buffer.Head(block.Copy(buffer, b.Head(min(b.Len(), buffer.Len()))))
		b = b.Tail(piece.Len())
		_, last := piece.Bounds()
		end := start + gallop(a.Tail(start), last, piece.Len())
		kernel.Match(m[start>>6:], a.Head(end).Tail(start), piece)
		start = end &^ 63
	}
}

// A sweep marks a against b a chunk at a time, so that it needs no memory but the stack however
// long they are. It holds indexes and not the spans, which would make them escape to the heap.
type sweep struct {
	i, j  int // how much of a and of b is done
	words localMarks
}

// next returns the next chunk of a, and the marks of its members that are in b.
func (s *sweep) next(a, b Span) (Span, marks) {
	end := min(a.Len(), s.i+min(64+2*s.i, chunkLen)) // short at first, since a question may soon be answered
	chunk, against := a.Head(end).Tail(s.i), b.Tail(s.j)
	if end < a.Len() {
		against = against.Head(gallop(against, a.At(end-1), min(against.Len(), chunk.Len())))
	}
	*s = sweep{i: end, j: s.j + against.Len()}
	m := marks(s.words[:kernel.MarkWords(chunk.Len())])
	m.mark(InBoth.plan(chunk, against), chunk, against)
	return chunk, m
}
