// Package query combines any number of ascending spans, in a tree of unions, intersections and differences.
//
//	list       an operand
//	node       a union of lists and of other nodes, or an intersection of nodes, some of which it excludes
//	lead       a list whose members are read: in an intersection, only those under its smallest node.
//	           The other lists are only searched.
//	window     a range of values. A plan gives its hits a window at a time, which bounds its memory, and
//	           lets a page stop early.
//	candidate  a lead's member in the window, which the other nodes may yet reject
//
// A plan holds only indexes, and each call is handed the lists again. Otherwise a caller's arrays would
// escape to the heap.
package query

import (
	"math"
	"sync"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Span saves every signature a word.
type Span = block.Span

// A node's children follow it in the plan.
type node struct {
	isIntersection, isExcluded bool
	lists, children, leads     run   // an intersection has only children, and the smallest is first
	size                       int64 // the most hits that it can have
	height                     int
	settled                    scratch.Loan // if its list is the hits of a query that was too deep
}

// A run is the indexes from start up to end.
type run struct{ start, end int }

func (r run) len() int { return r.end - r.start }

// A part is a run of one list.
type part struct {
	list int
	run
	first int64 // its member, while parts are sorted by that
}

// A Plan is one run of a query. It is to be returned.
type Plan struct {
	nodes []node
	leads []part // each one's candidates in the last window
	parts []part // a stack of the operands of unions
	root  int
	order kernel.Order
	width int  // holds every candidate
	room  Span // for the last hits
	loan  scratch.Loan
	course
}

var plans = sync.Pool{New: func() any { return new(Plan) }}

func newPlan(order kernel.Order) *Plan {
	p := plans.Get().(*Plan)
	p.nodes, p.parts, p.order = p.nodes[:0], p.parts[:0], order
	return p
}

// Return gives the plan and its last hits back.
func (p *Plan) Return() {
	const mostPooled = 1 << 18
	p.loan.Return()
	if p.room, p.loan = (Span{}), (scratch.Loan{}); cap(p.nodes)+cap(p.leads)+cap(p.parts) <= mostPooled {
		plans.Put(p)
	}
}

// Of returns the plan for the members of any of the lists, of all, or of only the first. With no lists there are none.
func Of(op algebra.Operation, lists block.Spans, order kernel.Order) *Plan {
	p, k := newPlan(order), lists.Len()
	switch {
	case op == algebra.Union || k <= 1:
		p.nodes = append(p.nodes, node{lists: run{0, k}})
	case op == algebra.Difference:
		p.nodes = append(p.nodes, node{isIntersection: true, children: run{1, 3}},
			node{lists: run{0, 1}, size: int64(lists.At(0).Len())}, node{lists: run{1, k}, isExcluded: true})
	default:
		p.nodes = append(p.nodes, node{isIntersection: true, children: run{1, 1 + k}})
		for i := range k {
			p.nodes = append(p.nodes, node{lists: run{i, i + 1}, size: int64(lists.At(i).Len())})
		}
		smallestFirst(p.nodes[1:])
	}
	p.start(lists, 0, false)
	return p
}

// smallestFirst takes an intersection's children, none of which is excluded.
func smallestFirst(children []node) {
	smallest := 0
	for i := range children {
		if children[i].size < children[smallest].size {
			smallest = i
		}
	}
	children[0], children[smallest] = children[smallest], children[0]
}

// start prepares to give the hits of a node.
func (p *Plan) start(lists block.Spans, root int, isBackward bool) {
	p.root, p.leads, p.width = root, p.leads[:0], 2
	p.course = course{isBackward: isBackward, isFresh: true, lo: math.MaxInt64, hi: math.MinInt64}
	p.addLeads(lists, &p.nodes[root])
	p.setScale()
}

func (p *Plan) addLeads(lists block.Spans, n *node) {
	if n.isIntersection {
		p.addLeads(lists, &p.nodes[n.children.start])
		return
	}
	p.unions++
	n.leads.start = len(p.leads)
	for i := n.lists.start; i < n.lists.end; i++ {
		if s := lists.At(i); s.Len() > 0 {
			first, last := s.Bounds()
			p.lo, p.hi = min(p.lo, first, last), max(p.hi, first, last)
			p.leads = append(p.leads, part{list: i, run: run{0, s.Len()}})
			p.left, p.width = p.left+int64(s.Len()), max(p.width, s.Width())
		}
	}
	n.leads.end = len(p.leads)
	for i := n.children.start; i < n.children.end; i++ {
		p.addLeads(lists, &p.nodes[i])
	}
}

// All is more hits than any query has.
const All = math.MaxInt32

// More reports whether there may be more hits.
func (p *Plan) More() bool { return p.left > 0 }

// Next returns the hits of the next window, in ascending order, which are valid until the next call.
// It aims at as many as are wanted, but there may be more, or none.
func (p *Plan) Next(lists block.Spans, wanted int) Span {
	p.loan.Return()
	p.room, p.loan = scratch.Span(nil, p.width, p.moveOn(lists, wanted))
	hits := p.evaluate(lists, &p.nodes[p.root], p.room)
	p.found, p.wasFruitless = p.found+int64(hits.Len()), hits.Len() == 0
	return hits
}

// Gather adds some hits, which Next has just given, and all that are left to a shelf.
func (p *Plan) Gather(lists block.Spans, hits Span, shelf *scratch.Shelf) {
	for ; ; hits = p.Next(lists, All) {
		switch {
		case hits.Len() == 0:
		case hits.Overlaps(p.room) && hits.Len() > p.room.Len()/4:
			shelf.Adopt(p.room.Head(hits.Len()), p.loan)
			p.loan = scratch.Loan{}
		default:
			shelf.AddCopy(hits)
		}
		if !p.More() {
			return
		}
	}
}
