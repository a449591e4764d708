package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// These return the candidates that stay. Like piece.Workspace.Filter, they use up candidates that are in
// working memory, unless they are given them as Shared.

// filter keeps the candidates that a node has, if keep is true, and otherwise those that it lacks.
func (ev *Evaluator) filter(n *node, candidates Piece, keep bool) Piece {
	switch {
	case n.shared > 0:
		hits := ev.sharedHits(&ev.shared[n.shared-1])
		return ev.Filter(candidates, hits, keep)
	case n.isList():
		return ev.filterByList(ev.Lists(), n.lists.start, candidates, keep)
	case n.isSource():
		return ev.filterBySource(&ev.readers[n.readers.start], candidates, keep)
	case n.isIntersection && keep:
		return ev.passThrough(ev.childrenOf(n), candidates)
	case !n.isIntersection && !keep:
		left := ev.subtractLists(ev.Lists(), n.lists, candidates)
		return ev.subtractOthers(n, left)
	case !n.isIntersection && n.readers.len()+n.children.len() == 0:
		from := ev.mark()
		if ev.pushIfShort(n, candidates) {
			united := ev.unite(ev.Lists(), from, candidates.Form() == piece.Bitmap)
			return ev.Filter(candidates, united, true)
		}
	}
	if !n.isIntersection && n.operands()+n.children.len() <= mostDistributed {
		return ev.distribute(n, candidates)
	}
	// Those that stay are the others than would stay the other way round.
	others := ev.filter(n, candidates.Shared(), !keep)
	return ev.Filter(candidates, others, false)
}

// mostDistributed is the number of a union's operands and children up to which each meets all candidates.
const mostDistributed = 3

// distribute unites the candidates that each part of a union has.
func (ev *Evaluator) distribute(n *node, candidates Piece) Piece {
	from := ev.mark()
	readers := ev.readersOf(n)
	children := ev.childrenOf(n)
	all := candidates.Shared()
	for i := n.lists.start; i < n.lists.end; i++ {
		ev.pushPiece(ev.filterByList(ev.Lists(), i, all, true))
	}
	for i := range readers {
		ev.pushPiece(ev.filterBySource(&readers[i], all, true))
	}
	for i := range children {
		ev.pushPiece(ev.filter(&children[i], all, true))
	}
	return ev.unite(ev.Lists(), from, false)
}

// passThrough keeps what each of an intersection's children lets pass.
func (ev *Evaluator) passThrough(children []node, candidates Piece) Piece {
	left := candidates
	for i := 0; i < len(children) && !left.IsEmpty(); i++ {
		ev.promoteOneThatRejects(ev.Lists(), children[i:], left)
		left = ev.filter(&children[i], left, !children[i].isExcluded)
	}
	return left
}

// searchCost is how many candidates a pass takes in the time of one search.
const searchCost = 16

// promoteOneThatRejects puts a list first that lacks a sample of the candidates, since it may well lack most.
// It searches for no longer than a pass would take.
func (ev *Evaluator) promoteOneThatRejects(lists block.Spans, children []node, candidates Piece) {
	if len(children) < 2 || candidates.Form() != piece.Plain {
		return
	}
	sample := candidates.Data().At(candidates.Data().Len() / 2)
	for i := range min(len(children), candidates.Data().Len()/searchCost) {
		if n := &children[i]; n.isList() && !n.isExcluded {
			if _, found := ev.Order.Search(ev.rest(lists, n.lists.start), sample); !found {
				children[0], children[i] = children[i], children[0]
				return
			}
		}
	}
}

// filterByList is filter for list i.
func (ev *Evaluator) filterByList(lists block.Spans, i int32, candidates Piece, keep bool) Piece {
	values := ev.pieceOf(lists, ev.beside(lists, i, candidates))
	return ev.Filter(candidates, values, keep)
}

// fewestCut is the length from which it pays to cut a list down to the candidates' range, before a kernel sees it.
const fewestCut = 64

// isBeyond reports whether list i is known to have nothing beside the candidates.
func (ev *Evaluator) isBeyond(i int32, candidates Piece) bool {
	_, tail := ev.ordered(candidates.First, candidates.Last)
	return ev.lists[i].next > tail
}

// beside returns a part of list i that has all that it shares with the candidates, and passes what comes before.
func (ev *Evaluator) beside(lists block.Spans, i int32, candidates Piece) part {
	whole := lists.At(int(i))
	l := &ev.lists[i]
	n := candidates.Data().Len()
	isShort := max(whole.Len(), n/slack) < fewestCut
	isOnlyWindow := ev.takesAll && ev.turn == 1
	p := part{list: i, start: l.start, end: l.end}
	if isShort && !ev.Order.Wraps(whole) {
		if values := ev.PlainOf(whole); !values.Overlaps(candidates.First, candidates.Last) {
			p.end = p.start
		}
	} else if !isOnlyWindow || len(ev.lists) > MostPaired || ev.Order.Wraps(whole) {
		head, tail := ev.ordered(candidates.First, candidates.Last)
		guess := slack*n + fewestCut
		p = ev.upcoming(i, ev.reached(ev.passBefore(lists, i, head, guess), tail, guess))
	}
	kernel.CheckPart(whole, ev.Order, p.start, p.end, n)
	return p
}

// filterBySource is filter for one source, which may be limited to a part of the candidates' range.
func (ev *Evaluator) filterBySource(rd *reader, candidates Piece, keep bool) Piece {
	if rd.first <= candidates.First && candidates.Last <= rd.last {
		return ev.FilterBy(candidates, &rd.Reader, keep)
	}
	found := ev.FilterBy(ev.Clip(candidates.Shared(), rd.first, rd.last), &rd.Reader, true)
	if keep {
		return found
	}
	return ev.Filter(candidates, found, false)
}

// pushIfShort puts what a union's lists have beside the candidates on the stack, unless uniting that
// would take longer than a few passes over the candidates.
func (ev *Evaluator) pushIfShort(n *node, candidates Piece) bool {
	const mostPasses = 4
	base := len(ev.parts)
	allowed := int64(min(n.lists.len(), mostPasses)) * int64(candidates.Len())
	for i := n.lists.start; i < n.lists.end; i++ {
		if ev.isBeyond(i, candidates) {
			continue
		}
		if p := ev.beside(ev.Lists(), i, candidates); p.len() > 0 {
			ev.parts = append(ev.parts, p)
			allowed -= int64(p.len())
		}
		if allowed < 0 {
			ev.parts = ev.parts[:base]
			return false
		}
	}
	return true
}
