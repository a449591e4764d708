package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// match adds the marks of those members of a that are in b.
func (m marks) match(a, b block.Span) {
	switch planFor(a, b) {
	case plain, tiny:
		kernel.Match(m, a, b)
	case apart:
	default:
		m.matchOverlap(a, b)
	}
}

// matchOverlap narrows both operands to where their ranges overlap, and chooses
// by what is left.
func (m marks) matchOverlap(a, b block.Span) {
	start, end := overlap(b, a)
	if b = b.Head(end).Tail(start); b.Len() == 0 {
		return
	}
	start, end = overlap(a, b)
	if start == end {
		return
	}
	a, m = a.Head(end).Tail(start&^63), m[start>>6:]

	switch p := planFor(a, b); {
	case p == apart:
	case p == fewInA:
		m.probe(a, b, true)
	case p == fewInB:
		m.probe(b, a, false)
	case a.Width() == b.Width():
		kernel.Match(m, a, b)
	default:
		m.matchConverted(a, b)
	}
}

// probe searches many for each member of few. The marks are few's if ofFew, and
// otherwise many's.
//
// It gallops once for each group of members, and searches for those within the
// stretch found. The searches do not wait for each other, so the CPU overlaps them.
func (m marks) probe(few, many block.Span, ofFew bool) {
	const group = 32
	passed := 0
	for start := 0; start < few.Len() && passed < many.Len(); start += group {
		end := min(start+group, few.Len())
		stretch := many.Tail(passed)
		if end < few.Len() {
			stretch = stretch.Head(gallop(stretch, few.At(end-1), many.Len()/few.Len()*group))
		}
		if stretch.Len() == 0 {
			continue
		}
		for i := start; i < end; i++ {
			at, found := kernel.Search(stretch, few.At(i))
			if ofFew {
				m.setIf(i, found)
			} else {
				m.setIf(passed+min(at, stretch.Len()-1), found)
			}
		}
		passed += stretch.Len()
	}
}

// matchConverted matches operands of different widths. The part of b within a's
// range fits a's width, and goes through a buffer on the stack piece by piece.
func (m marks) matchConverted(a, b block.Span) {
	var local [256]uint64
	buffer := block.Overlay(local[:], a.Width(), 8*len(local)/a.Width())
	lo, hi := a.Bounds()
	b = b.Head(upTo(b, hi)).Tail(below(b, lo))
	for start := 0; b.Len() > 0; {
		piece := buffer.Head(block.Copy(buffer, b.Head(min(b.Len(), buffer.Len()))))
		b = b.Tail(piece.Len())
		_, last := piece.Bounds()
		end := start + gallop(a.Tail(start), last, piece.Len())
		kernel.Match(m[start>>6:], a.Head(end).Tail(start), piece)
		start = end &^ 63
	}
}
