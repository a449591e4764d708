package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// evaluate returns the hits in the window of a node whose operands are leads.
func (ev *Evaluator) evaluate(n *node) Piece {
	if n.shared > 0 {
		return ev.sharedHits(&ev.shared[n.shared-1])
	}
	children := ev.childrenOf(n)
	if n.isIntersection {
		candidates := ev.evaluate(&children[0])
		return ev.passThrough(children[1:], candidates)
	}
	if n.isSource() {
		return ev.read(&ev.readers[n.readers.start])
	}
	from := ev.mark()
	for i := range children {
		hits := ev.evaluate(&children[i])
		ev.pushPiece(hits)
	}
	ev.pushLeads(ev.Lists(), n)
	return ev.unite(ev.Lists(), from, false)
}

// read returns a source's values in the window.
func (ev *Evaluator) read(rd *reader) Piece {
	lo, hi := max(ev.lo, rd.first), min(ev.hi, rd.last)
	if lo > hi {
		return Piece{}
	}
	return ev.Read(&rd.Reader, lo, hi)
}

// pushLeads puts the candidates of a union's own operands on the stacks.
func (ev *Evaluator) pushLeads(lists block.Spans, n *node) {
	for i := n.lists.start; i < n.lists.end; i++ {
		l := &ev.lists[i]
		if ev.takesAll {
			l.taken = l.end - l.start
		}
		if l.taken > 0 {
			p := ev.upcoming(i, l.taken)
			kernel.CheckPart(lists.At(int(i)), ev.Order, p.start, p.end, l.taken)
			ev.parts = append(ev.parts, p)
		}
	}
	for i := n.readers.start; i < n.readers.end; i++ {
		values := ev.read(&ev.readers[i])
		ev.pushPiece(values)
	}
}

// sharedHits returns at least those of a shared node's hits that are among the window's candidates. That serves
// every parent, since whatever they ask about is one of those.
func (ev *Evaluator) sharedHits(s *sharedNode) Piece {
	if s.hitsTurn != ev.turn {
		if s.isLead {
			s.hits = ev.evaluate(&s.node)
		} else {
			candidates := ev.allCandidates()
			s.hits = ev.filter(&s.node, candidates, true)
		}
		s.hitsTurn = ev.turn
	}
	return s.hits.Shared()
}

// allCandidates returns the union of the leads in the window.
func (ev *Evaluator) allCandidates() Piece {
	if ev.candidatesTurn != ev.turn {
		from := ev.mark()
		for i := range ev.leads {
			ev.pushLeads(ev.Lists(), &ev.leads[i])
		}
		ev.candidates = ev.unite(ev.Lists(), from, false)
		ev.candidatesTurn = ev.turn
	}
	return ev.candidates.Shared()
}
