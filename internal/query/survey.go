package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// This file looks ahead in the leads, for the choice of a window.

// A survey is what lies ahead in the leads: in all of each list, and in the next piece of each source.
type survey struct {
	near, far    uint64 // the first step that has a candidate, and the last
	edge         uint64 // a step by which some list alone fills the budget
	left         int64  // the candidates
	hasLongRange bool   // some piece has every value of more than a chunk
}

// survey also leaves the last window's candidates behind.
func (ev *Evaluator) survey(lists block.Spans, budget int) survey {
	s := survey{near: never, edge: never}
	for k := range ev.leads {
		n := &ev.leads[k]
		for i := n.lists.start; i < n.lists.end; i++ {
			l := &ev.lists[i]
			ev.pass(l, l.taken)
			l.taken = 0
			if l.start == l.end {
				continue
			}
			rest := ev.rest(lists, i)
			head, tail := ev.ends(rest)
			if head < ev.from {
				rest = ev.passBefore(lists, i, ev.from, visitCost)
				if rest.Len() == 0 {
					continue
				}
				head, tail = ev.ends(rest)
			}
			s.near, s.far = min(s.near, head), max(s.far, tail)
			s.left += int64(rest.Len())
			if rest.Len() > 2*budget {
				s.edge = min(s.edge, ev.nth(rest, budget))
			}
		}
		for i := n.readers.start; i < n.readers.end; i++ {
			if p, head, tail := ev.pieceFrom(&ev.readers[i], ev.from); !p.IsEmpty() {
				s.near, s.far = min(s.near, head), max(s.far, tail)
				s.left += estimate(p, head, tail)
				s.hasLongRange = s.hasLongRange || p.Form() == piece.Range && tail > piece.ChunkEnd(head)
			}
		}
	}
	s.near = max(s.near, ev.from)
	return s
}

// estimate returns about how many values a piece has within some of the steps that it spans, and at least one.
func estimate(p Piece, head, tail uint64) int64 {
	switch {
	case p.Form() == piece.Range:
		return min(sizeOfRange(head, tail), largestNode)
	case tail-head == p.Last-p.First:
		return int64(p.Len())
	}
	return 1 + int64(float64(p.Len())*float64(tail-head)/float64(p.Last-p.First))
}

// takeUpTo makes candidates of the lists' members up to an edge. It returns their number, and the step of the last.
func (ev *Evaluator) takeUpTo(lists block.Spans, edge uint64, budget int) (count int64, last uint64) {
	guess := 2*budget/ev.Leads() + smallestWindow
	for k := range ev.leads {
		for i := ev.leads[k].lists.start; i < ev.leads[k].lists.end; i++ {
			rest := ev.rest(lists, i)
			n := ev.reached(rest, edge, guess)
			ev.lists[i].taken = n
			if n > 0 {
				count += int64(n)
				last = max(last, ev.nth(rest, n-1))
			}
		}
	}
	return count, last
}

// measureSources returns about how many values the sources have from near up to an edge, and that edge. It
// lowers it to where one source has filled the budget, and so that a dense piece has a window within its chunk,
// in which it need not be expanded.
func (ev *Evaluator) measureSources(near, edge uint64, budget int) (count int64, _ uint64) {
	// Expanding a piece with fewer values costs less than a window's visits to all operands.
	const perOperand = 4
	dense := int64(visitCost + perOperand*(len(ev.lists)+len(ev.readers)))
	for k := range ev.leads {
		for i := ev.leads[k].readers.start; i < ev.leads[k].readers.end; i++ {
			var own int64
			for step := near; ; {
				p, head, tail := ev.pieceFrom(&ev.readers[i], step)
				if p.IsEmpty() || head > edge {
					break
				}
				if p.Form() != piece.Plain && estimate(p, head, tail) >= dense {
					if !piece.InOneChunk(near, head) {
						edge = piece.ChunkStart(head) - 1
						break
					}
					edge = min(edge, piece.ChunkEnd(near))
				}
				own += estimate(p, head, min(tail, edge))
				if own > int64(budget) {
					edge = min(edge, max(tail, piece.ChunkEnd(near)))
				}
				if tail >= edge {
					break
				}
				step = tail + 1
			}
			count += own
		}
	}
	return count, edge
}
