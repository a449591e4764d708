// Package algebra does set operations on two ascending spans, and writes each result to a span.
// It knows no header and allocates no result: its caller decides where that goes.
//
// route.go chooses the strategy, and Into follows it. Operands that are out of order give a wrong result
// or a panic. But the result then has only values of theirs, and nothing else is touched.
package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// These save every signature a word.
type (
	Span  = block.Span
	Order = kernel.Order
)

// An Operation says which members of operands a and b a result has.
type Operation uint8

// The first two are filters: their result is a part of a.
const (
	Intersection Operation = iota
	Difference
	Union
	SymmetricDifference

	counting // the intersection's length, with nothing written
)

// Merges reports whether the result may have members of either operand.
func (op Operation) Merges() bool { return op == Union || op == SymmetricDifference }

func (op Operation) filters() bool { return op == Intersection || op == Difference }

// Bound returns the most members that the result of n and m can have.
func (op Operation) Bound(n, m int) int {
	switch op {
	case Intersection:
		return min(n, m)
	case Difference:
		return n
	case counting:
		return 0
	}
	return n + m
}

// Width returns one that holds any result, and at which the work is quickest.
func (op Operation) Width(a, b Span) int {
	switch {
	case op.Merges():
		return max(a.Width(), b.Width())
	case op == Difference:
		return a.Width()
	}
	return min(a.Width(), b.Width())
}

// MayWrite reports whether Into may write to dst without overwriting what it has yet to read.
func (op Operation) MayWrite(dst, a, b Span) bool {
	return !dst.Overlaps(b) && (!dst.Overlaps(a) || op != Union && dst.StartsWith(a))
}

// Into writes the result to the front of dst, and nothing else, and returns its length. dst's width
// and length must hold it; room for the Bound is quickest. Only signed operands may differ in width.
//
// A filter's dst may start where a does. A union's operand may be the end of a dst that it fills exactly.
func (op Operation) Into(dst, a, b Span, order Order) int {
	return (&task{op, order, dst, a, b}).do()
}

// A task is an operation with all that it needs. Make one as &task{...}: the compiler would copy a
// value, with wide loads that must wait for its narrow stores.
type task struct {
	op        Operation
	order     Order
	dst, a, b Span
}

func (t *task) do() int {
	switch strategy, i, j := t.route(); strategy {
	case direct:
		return t.byKernel()
	case tiny:
		return t.byFewMarks()
	case apart:
		return t.ofApart()
	case searchB:
		return t.bySearch(t.a, t.b)
	case searchA:
		return t.bySearch(t.b, t.a)
	case cutOut:
		return withoutFew(t.dst, t.a, t.b)
	case staged:
		return t.throughStage()
	default:
		n := t.op.Into(t.dst, t.a.Head(i), t.b.Head(j), t.order)
		return n + t.op.Into(t.after(n), t.a.Tail(i), t.b.Tail(j), t.order)
	}
}

// after returns what is left of dst after a result of n members.
func (t *task) after(n int) Span {
	if t.op == counting {
		return t.dst
	}
	return t.dst.Tail(n)
}
