package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// match adds the marks of those members of a that are in b.
func (m marks) match(a, b block.Span) { m.matchBy(InBoth.plan(a, b), a, b) }

func (m marks) matchBy(p plan, a, b block.Span) {
	switch p {
	case plain:
		kernel.Match(m, a, b)
	case fewInA:
		m.probe(a, b)
	case fewInB:
		m.locate(a, b)
	case inOrder:
		m.matchOverlap(a, b)
	}
}

// matchOverlap narrows both operands to where their ranges overlap, and plans anew
// for what is left.
func (m marks) matchOverlap(a, b block.Span) {
	n := a.Len() + b.Len()
	start, end := overlap(b, a)
	if b = b.Head(end).Tail(start); b.Len() == 0 {
		return
	}
	if start, end = overlap(a, b); start == end {
		return
	}
	a, m = a.Head(end).Tail(start&^63), m[start>>6:]

	p := inOrder
	if a.Len()+b.Len() < n {
		p = InBoth.plan(a, b)
	}
	switch {
	case p != inOrder:
		m.matchBy(p, a, b)
	case a.Width() == b.Width():
		kernel.Match(m, a, b)
	default:
		m.matchConverted(a, b)
	}
}

// probe marks the members of few that are in many.
//
// It gallops once for each word of marks, and searches within the stretch found.
func (m marks) probe(few, many block.Span) {
	const group = 64
	for ; few.Len() > group && many.Len() > 0; few, m = few.Tail(group), m[1:] {
		end := gallop(many, few.At(group-1), many.Len()/few.Len()*group)
		m[0] |= kernel.Find(few.Head(group), many.Head(end))
		many = many.Tail(end)
	}
	if many.Len() > 0 && few.Len() > 0 {
		m[0] |= kernel.Find(few, many)
	}
}

// locate marks the members of many that are in few. It looks for all of few in
// step, and then for the place of each that was found, which is by now in cache.
func (m marks) locate(many, few block.Span) {
	var local localMarks
	found, loan := newMarks(&local, few.Len())
	found.probe(few, many)
	for i, word := range found {
		for ; word != 0; word &= word - 1 {
			at, _ := kernel.Search(many, few.At(i<<6+bits.TrailingZeros64(word)))
			m.setIf(at, true)
		}
	}
	loan.Return()
}

// matchConverted matches operands of different widths. The part of b within a's
// range fits a's width, and goes through a buffer on the stack piece by piece.
func (m marks) matchConverted(a, b block.Span) {
	var local [256]uint64
	buffer := block.Overlay(local[:], a.Width(), 8*len(local)/a.Width())
	lo, hi := a.Bounds()
	b = b.Head(kernel.UpTo(b, hi)).Tail(kernel.Below(b, lo))
	for start := 0; b.Len() > 0; {
		piece := buffer.Head(block.Copy(buffer, b.Head(min(b.Len(), buffer.Len()))))
		b = b.Tail(piece.Len())
		_, last := piece.Bounds()
		end := start + gallop(a.Tail(start), last, piece.Len())
		kernel.Match(m[start>>6:], a.Head(end).Tail(start), piece)
		start = end &^ 63
	}
}
