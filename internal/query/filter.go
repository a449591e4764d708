package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// These return the candidates that stay. Like piece.Workspace.Filter, they use up candidates that are in
// working memory, unless they are given them as Shared.

// filter keeps the candidates that a node has, if keep is true, and otherwise those that it lacks.
func (r *Run) filter(n *node, candidates Piece, keep bool) Piece {
	switch {
	case n.shared > 0:
		hits := r.sharedHits(&r.shared[n.shared-1])
		return r.Filter(candidates, hits, keep)
	case n.isList():
		return r.filterByList(r.Lists(), n.lists.start, candidates, keep)
	case n.isSource():
		return r.filterBySource(&r.readers[n.readers.start], candidates, keep)
	case n.isIntersection && keep:
		return r.passThrough(r.childrenOf(n), candidates)
	case !n.isIntersection && !keep:
		left := r.subtractLists(r.Lists(), n.lists, candidates)
		return r.subtractOthers(n, left)
	case !n.isIntersection && n.readers.len()+n.children.len() == 0:
		from := r.mark()
		if r.pushIfShort(n, candidates) {
			united := r.unite(r.Lists(), from, candidates.Form() == piece.Bitmap)
			return r.Filter(candidates, united, true)
		}
	}
	if !n.isIntersection && n.operands()+n.children.len() <= mostDistributed {
		return r.distribute(n, candidates)
	}
	// Those that stay are the others than would stay the other way round.
	others := r.filter(n, candidates.Shared(), !keep)
	return r.Filter(candidates, others, false)
}

// mostDistributed is the number of a union's operands and children up to which each meets all candidates.
const mostDistributed = 3

// distribute unites the candidates that each part of a union has.
func (r *Run) distribute(n *node, candidates Piece) Piece {
	from := r.mark()
	readers := r.readersOf(n)
	children := r.childrenOf(n)
	all := candidates.Shared()
	for i := n.lists.start; i < n.lists.end; i++ {
		r.pushPiece(r.filterByList(r.Lists(), i, all, true))
	}
	for i := range readers {
		r.pushPiece(r.filterBySource(&readers[i], all, true))
	}
	for i := range children {
		r.pushPiece(r.filter(&children[i], all, true))
	}
	return r.unite(r.Lists(), from, false)
}

// passThrough keeps what each of an intersection's children lets pass.
func (r *Run) passThrough(children []node, candidates Piece) Piece {
	left := candidates
	for i := 0; i < len(children) && !left.IsEmpty(); i++ {
		r.promoteOneThatRejects(r.Lists(), children[i:], left)
		left = r.filter(&children[i], left, !children[i].isExcluded)
	}
	return left
}

// searchCost is how many candidates a pass takes in the time of one search.
const searchCost = 16

// promoteOneThatRejects puts a list first that lacks a sample of the candidates, since it may well lack most.
// It searches for no longer than a pass would take.
func (r *Run) promoteOneThatRejects(lists block.Spans, children []node, candidates Piece) {
	if len(children) < 2 || candidates.Form() != piece.Plain {
		return
	}
	sample := candidates.Data().At(candidates.Data().Len() / 2)
	for i := range min(len(children), candidates.Data().Len()/searchCost) {
		if n := &children[i]; n.isList() && !n.isExcluded {
			if _, found := r.Order.Search(r.rest(lists, n.lists.start), sample); !found {
				children[0], children[i] = children[i], children[0]
				return
			}
		}
	}
}

// filterByList is filter for list i.
func (r *Run) filterByList(lists block.Spans, i int32, candidates Piece, keep bool) Piece {
	values := r.pieceOf(lists, r.beside(lists, i, candidates))
	return r.Filter(candidates, values, keep)
}

// fewestCut is the length from which it pays to cut a list down to the candidates' range, before a kernel sees it.
const fewestCut = 64

// isBeyond reports whether list i is known to have nothing beside the candidates.
func (r *Run) isBeyond(i int32, candidates Piece) bool {
	_, tail := r.ordered(candidates.First, candidates.Last)
	return r.lists[i].next > tail
}

// beside returns a part of list i that has all that it shares with the candidates, and passes what comes before.
func (r *Run) beside(lists block.Spans, i int32, candidates Piece) part {
	whole := lists.At(int(i))
	l := &r.lists[i]
	n := candidates.Data().Len()
	isShort := max(whole.Len(), n/slack) < fewestCut
	isOnlyWindow := r.takesAll && r.turn == 1
	p := part{list: i, start: l.start, end: l.end}
	if isShort && !r.Order.Wraps(whole) {
		if values := r.PlainOf(whole); !values.Overlaps(candidates.First, candidates.Last) {
			p.end = p.start
		}
	} else if !isOnlyWindow || len(r.lists) > MostPaired || r.Order.Wraps(whole) {
		head, tail := r.ordered(candidates.First, candidates.Last)
		guess := slack*n + fewestCut
		p = r.upcoming(i, r.reached(r.passBefore(lists, i, head, guess), tail, guess))
	}
	kernel.CheckPart(whole, r.Order, p.start, p.end, n)
	return p
}

// filterBySource is filter for one source, which may be limited to a part of the candidates' range.
func (r *Run) filterBySource(rd *reader, candidates Piece, keep bool) Piece {
	if rd.first <= candidates.First && candidates.Last <= rd.last {
		return r.FilterBy(candidates, &rd.Reader, keep)
	}
	found := r.FilterBy(r.Clip(candidates.Shared(), rd.first, rd.last), &rd.Reader, true)
	if keep {
		return found
	}
	return r.Filter(candidates, found, false)
}

// pushIfShort puts what a union's lists have beside the candidates on the stack, unless uniting that
// would take longer than a few passes over the candidates.
func (r *Run) pushIfShort(n *node, candidates Piece) bool {
	const mostPasses = 4
	base := len(r.parts)
	allowed := int64(min(n.lists.len(), mostPasses)) * int64(candidates.Len())
	for i := n.lists.start; i < n.lists.end; i++ {
		if r.isBeyond(i, candidates) {
			continue
		}
		if p := r.beside(r.Lists(), i, candidates); p.len() > 0 {
			r.parts = append(r.parts, p)
			allowed -= int64(p.len())
		}
		if allowed < 0 {
			r.parts = r.parts[:base]
			return false
		}
	}
	return true
}
