package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// An evaluator passes over two kinds of stretch without visiting their values: those in which some operand of an
// intersection has none, and those in which every operand has either all values or none.

// nextHit returns a step that no hit of a node comes before, of those that the evaluator has yet to reach.
func (ev *Evaluator) nextHit(lists block.Spans, n *node) uint64 {
	if n.shared > 0 {
		s := &ev.shared[n.shared-1]
		if s.nextTurn != ev.turn {
			s.next = ev.nextHit(lists, &s.node)
			s.nextTurn = ev.turn
		}
		return s.next
	}
	children := ev.childrenOf(n)
	if n.isIntersection {
		next := ev.from
		for i := range children {
			if !children[i].isExcluded {
				next = max(next, ev.nextHit(lists, &children[i]))
			}
		}
		return next
	}
	next := uint64(never)
	for i := n.lists.start; i < n.lists.end; i++ {
		next = min(next, ev.nextInList(lists, i, ev.from))
	}
	for i := n.readers.start; i < n.readers.end; i++ {
		_, head, _ := ev.pieceFrom(&ev.readers[i], ev.from)
		next = min(next, head)
	}
	for i := range children {
		next = min(next, ev.nextHit(lists, &children[i]))
	}
	return next
}

// nextInList returns the step of the first member of list i from a step on, and passes those before it.
func (ev *Evaluator) nextInList(lists block.Spans, i int32, step uint64) uint64 {
	l := &ev.lists[i]
	ev.pass(l, l.taken)
	l.taken = 0
	if l.next <= step {
		ev.passBefore(lists, i, step, visitCost)
	}
	return l.next
}

// uniformFrom returns for how many steps past near every operand stays as it is there: with every value, or with
// none. It returns 0 unless they reach into another chunk.
func (ev *Evaluator) uniformFrom(lists block.Spans, near uint64) uint64 {
	last := ev.end
	for i := range ev.readers {
		switch p, head, tail := ev.pieceFrom(&ev.readers[i], near); {
		case p.IsEmpty():
		case head > near:
			last = min(last, head-1)
		case p.IsSolid():
			last = min(last, tail)
		default:
			return 0
		}
	}
	for i := range int32(len(ev.lists)) {
		head := ev.nextInList(lists, i, near)
		if head <= near {
			return 0
		}
		if ev.lists[i].start < ev.lists[i].end {
			last = min(last, head-1)
		}
	}
	if piece.InOneChunk(near, last) {
		return 0
	}
	return last - near
}

// passUniform moves on through a uniform stretch, whose first value has just been tried, and returns its hits.
func (ev *Evaluator) passUniform(isHit bool, wanted int) Piece {
	near := ev.stepOf(ev.lo)
	more := ev.uniform
	if isHit {
		more = min(more, uint64(wanted-1))
	}
	ev.uniform = 0
	ev.setWindow(near, near+more, ev.size)
	if !isHit {
		return Piece{}
	}
	return piece.RangeOf(ev.lo, ev.hi)
}
