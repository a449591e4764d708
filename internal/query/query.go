package query

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// A Query is an immutable tree of operations on lists. Its zero value has no hits.
type Query struct {
	list   Span // the only one, unless there is a branch
	branch *branch
	lo, hi int64 // the ordinals of its range
}

// A branch is a union of lists, or else an operation on two queries.
type branch struct {
	op          algebra.Operation
	lists       []Span
	left, right Query
}

// List returns the query for one.
func List(list Span) Query { return Query{list, nil, math.MinInt64, math.MaxInt64} }

// Any returns the query for the union of some lists. It keeps the slice.
func Any(lists []Span) Query {
	if len(lists) == 0 {
		return Query{}
	}
	return Query{Span{}, &branch{op: algebra.Union, lists: lists}, math.MinInt64, math.MaxInt64}
}

// Combine returns the query for an operation, other than the symmetric difference, on q and r.
func (q Query) Combine(op algebra.Operation, r Query) Query {
	return Query{Span{}, &branch{op: op, left: q, right: r}, math.MinInt64, math.MaxInt64}
}

// Within returns q for only the values whose ordinals are from lo to hi.
func (q Query) Within(lo, hi int64) Query {
	q.lo, q.hi = max(q.lo, lo), min(q.hi, hi)
	return q
}

func (q Query) isUnion() bool { return q.branch == nil || q.branch.op == algebra.Union }

// A Run is a plan of a query, with its lists. It is to be returned.
type Run struct {
	plan  *Plan
	shelf *scratch.Shelf
}

// More is Plan.More.
func (r Run) More() bool { return r.plan.More() }

// Next is Plan.Next.
func (r Run) Next(wanted int) Span { return r.plan.Next(block.SpansOf(r.shelf.Spans), wanted) }

// Return gives its memory back.
func (r Run) Return() {
	r.freeSettled(&r.plan.nodes[0])
	r.plan.Return()
	r.shelf.Return()
}

// Start plans q, from its least values up or from its greatest down.
func (q Query) Start(order kernel.Order, isBackward bool) Run {
	c := compilers.Get().(*compiler)
	c.Run = Run{newPlan(order), scratch.NewShelf()}
	c.compile(q)
	r := c.Run
	c.release()
	r.plan.start(block.SpansOf(r.shelf.Spans), 0, isBackward)
	return r
}
