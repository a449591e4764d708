package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// A run passes over two kinds of stretch without visiting their values: those in which some operand of an
// intersection has none, and those in which every operand has either all values or none.

// nextHit returns a step that no hit of a node comes before, of those that the run has yet to reach.
func (r *Run) nextHit(lists block.Spans, n *node) uint64 {
	if n.shared > 0 {
		s := &r.shared[n.shared-1]
		if s.nextTurn != r.turn {
			s.next = r.nextHit(lists, &s.node)
			s.nextTurn = r.turn
		}
		return s.next
	}
	children := r.childrenOf(n)
	if n.isIntersection {
		next := r.from
		for i := range children {
			if !children[i].isExcluded {
				next = max(next, r.nextHit(lists, &children[i]))
			}
		}
		return next
	}
	next := uint64(never)
	for i := n.lists.start; i < n.lists.end; i++ {
		next = min(next, r.nextInList(lists, i, r.from))
	}
	for i := n.readers.start; i < n.readers.end; i++ {
		_, head, _ := r.pieceFrom(&r.readers[i], r.from)
		next = min(next, head)
	}
	for i := range children {
		next = min(next, r.nextHit(lists, &children[i]))
	}
	return next
}

// nextInList returns the step of the first member of list i from a step on, and passes those before it.
func (r *Run) nextInList(lists block.Spans, i int32, step uint64) uint64 {
	l := &r.lists[i]
	r.pass(l, l.taken)
	l.taken = 0
	if l.next <= step {
		r.passBefore(lists, i, step, visitCost)
	}
	return l.next
}

// uniformFrom returns for how many steps past near every operand stays as it is there: with every value, or with
// none. It returns 0 unless they reach into another chunk.
func (r *Run) uniformFrom(lists block.Spans, near uint64) uint64 {
	last := r.end
	for i := range r.readers {
		switch p, head, tail := r.pieceFrom(&r.readers[i], near); {
		case p.IsEmpty():
		case head > near:
			last = min(last, head-1)
		case p.IsSolid():
			last = min(last, tail)
		default:
			return 0
		}
	}
	for i := range int32(len(r.lists)) {
		head := r.nextInList(lists, i, near)
		if head <= near {
			return 0
		}
		if r.lists[i].start < r.lists[i].end {
			last = min(last, head-1)
		}
	}
	if piece.InOneChunk(near, last) {
		return 0
	}
	return last - near
}

// passUniform moves on through a uniform stretch, whose first value has just been tried, and returns its hits.
func (r *Run) passUniform(isHit bool, wanted int) Piece {
	near := r.stepOf(r.lo)
	more := r.uniform
	if isHit {
		more = min(more, uint64(wanted-1))
	}
	r.uniform = 0
	r.setWindow(near, near+more, r.size)
	if !isHit {
		return Piece{}
	}
	return piece.RangeOf(r.lo, r.hi)
}
