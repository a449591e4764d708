package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// evaluate returns the hits in the window of a node whose operands are leads.
func (r *Run) evaluate(n *node) Piece {
	if n.shared > 0 {
		return r.sharedHits(&r.shared[n.shared-1])
	}
	children := r.childrenOf(n)
	if n.isIntersection {
		candidates := r.evaluate(&children[0])
		return r.passThrough(children[1:], candidates)
	}
	if n.isSource() {
		return r.read(&r.readers[n.readers.start])
	}
	from := r.mark()
	for i := range children {
		hits := r.evaluate(&children[i])
		r.pushPiece(hits)
	}
	r.pushLeads(r.Lists(), n)
	return r.unite(r.Lists(), from, false)
}

// evaluateLists is evaluate for the root of a run that was started from a caller's lists. It must not recurse,
// or the compiler would move those lists to the heap.
func (r *Run) evaluateLists(lists block.Spans) Piece {
	from := r.mark()
	r.pushLeads(lists, &r.leads[0])
	left := r.unite(lists, from, false)
	children := r.childrenOf(&r.root)
	for i := 1; i < len(children) && !left.IsEmpty(); i++ {
		if children[i].isExcluded {
			return r.subtractLists(lists, children[i].lists, left)
		}
		r.promoteOneThatRejects(lists, children[i:], left)
		left = r.filterByList(lists, children[i].lists.start, left, true)
	}
	return left
}

// read returns a source's values in the window.
func (r *Run) read(rd *reader) Piece {
	lo, hi := max(r.lo, rd.first), min(r.hi, rd.last)
	if lo > hi {
		return Piece{}
	}
	return r.Read(&rd.Reader, lo, hi)
}

// pushLeads puts the candidates of a union's own operands on the stacks.
func (r *Run) pushLeads(lists block.Spans, n *node) {
	for i := n.lists.start; i < n.lists.end; i++ {
		l := &r.lists[i]
		if r.takesAll {
			l.taken = l.end - l.start
		}
		if l.taken > 0 {
			p := r.upcoming(i, l.taken)
			kernel.CheckPart(lists.At(int(i)), r.Order, p.start, p.end, l.taken)
			r.parts = append(r.parts, p)
		}
	}
	for i := n.readers.start; i < n.readers.end; i++ {
		values := r.read(&r.readers[i])
		r.pushPiece(values)
	}
}

// sharedHits returns at least those of a shared node's hits that are among the window's candidates. That serves
// every parent, since whatever they ask about is one of those.
func (r *Run) sharedHits(s *sharedNode) Piece {
	if s.hitsTurn != r.turn {
		if s.isLead {
			s.hits = r.evaluate(&s.node)
		} else {
			candidates := r.allCandidates()
			s.hits = r.filter(&s.node, candidates, true)
		}
		s.hitsTurn = r.turn
	}
	return s.hits.Shared()
}

// allCandidates returns the union of the leads in the window.
func (r *Run) allCandidates() Piece {
	if r.candidatesTurn != r.turn {
		from := r.mark()
		for i := range r.leads {
			r.pushLeads(r.Lists(), &r.leads[i])
		}
		r.candidates = r.unite(r.Lists(), from, false)
		r.candidatesTurn = r.turn
	}
	return r.candidates.Shared()
}
