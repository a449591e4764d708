package query

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// This file starts an evaluator on a caller's lists, which need no Query and no compiler.

// Start begins an evaluator for the members of any of the lists, of all, or of only the first. With no lists there are none.
func Start(op algebra.Operation, lists block.Spans, d piece.Domain) *Evaluator {
	ev := newEvaluator(d)
	k := int32(lists.Len())
	ev.isOfQuery = false
	if op == algebra.Union && ev.gatherWhole(lists) {
		ev.progress = progress{isWhole: true}
		return ev
	}
	ev.first, ev.last = ev.Bounds()
	var total int64
	for i := range lists.Len() {
		n := lists.At(i).Len()
		ev.lists = append(ev.lists, list{end: n})
		total += int64(n)
	}
	only := func(i int32) node { return node{lists: indexes{i, i + 1}, size: int64(ev.lists[i].end)} }
	switch {
	case op == algebra.Union || k <= 1:
		ev.root = node{lists: indexes{0, k}, size: total}
	case op == algebra.Difference:
		ev.nodes = append(ev.nodes, only(0), node{lists: indexes{1, k}, isExcluded: true})
		ev.root = node{isIntersection: true, children: indexes{0, 2}, size: ev.nodes[0].size}
	default:
		smallest := int32(0)
		for i := range k {
			ev.nodes = append(ev.nodes, only(i))
			if ev.nodes[i].size < ev.nodes[smallest].size {
				smallest = i
			}
		}
		ev.nodes[0], ev.nodes[smallest] = ev.nodes[smallest], ev.nodes[0]
		ev.root = node{isIntersection: true, children: indexes{0, k}, size: ev.nodes[0].size}
	}
	ev.begin(false)
	return ev
}

// evaluateLists is evaluate for the root of an evaluator that was started from a caller's lists. It must not recurse,
// or the compiler would move those lists to the heap.
func (ev *Evaluator) evaluateLists(lists block.Spans) Piece {
	from := ev.mark()
	ev.pushLeads(lists, &ev.leads[0])
	left := ev.unite(lists, from, false)
	children := ev.childrenOf(&ev.root)
	for i := 1; i < len(children) && !left.IsEmpty(); i++ {
		if children[i].isExcluded {
			return ev.subtractLists(lists, children[i].lists, left)
		}
		ev.promoteOneThatRejects(lists, children[i:], left)
		left = ev.filterByList(lists, children[i].lists.start, left, true)
	}
	return left
}

// gatherWhole reports whether a union of some lists fits one window. If so, it has put them on the stack, which
// spares that window three visits to each.
func (ev *Evaluator) gatherWhole(lists block.Spans) bool {
	most := 2*windowSize + visitCost*int64(lists.Len())
	lo, hi := int64(math.MaxInt64), int64(math.MinInt64)
	e := extent{width: ev.Width()}
	for i := range lists.Len() {
		members := lists.At(i)
		if members.Len() == 0 {
			continue
		}
		first, last := members.Bounds()
		lo, hi = min(lo, first), max(hi, last)
		e.total += int64(members.Len())
		if e.total > most || ev.Order == kernel.Unsigned && first|last < 0 {
			ev.parts = ev.parts[:0]
			return false
		}
		e.width = max(e.width, members.Width())
		ev.parts = append(ev.parts, part{list: int32(i), end: members.Len()})
	}
	e.first, e.last = ev.Position(lo), ev.Position(hi)
	ev.whole = e
	return len(ev.parts) > 0
}

// uniteWhole returns the union that gatherWhole has prepared.
func (ev *Evaluator) uniteWhole(lists block.Spans) Piece {
	united := ev.merge(lists, ev.parts, &ev.whole)
	ev.parts = ev.parts[:0]
	ev.isDone = true
	return united
}
