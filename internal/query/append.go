package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// These append a result to a slice that holds its members. They allocate only if it does not fit. For a
// filter, dst may end where the first operand starts.

// Append appends the members of any of the lists, of all, or of only the first.
func Append[E block.Integer](op algebra.Operation, dst []E, lists block.Spans, order kernel.Order) []E {
	if few, ok := AsFew(op, lists); ok {
		var local [32]uint64
		room, loan := scratch.Span(local[:], few.Width, few.Room)
		if a, b := few.Reduce(op, lists, room, order); a.Len() > 0 {
			dst = AppendTwo(op, dst, a, b, order)
		}
		loan.Return()
		return dst
	}
	return appendByPlan(op, dst, lists, order)
}

func appendByPlan[E block.Integer](op algebra.Operation, dst []E, lists block.Spans, order kernel.Order) []E {
	p := Of(op, lists, order)
	for p.More() {
		dst = block.Append(dst, p.Next(lists, All))
	}
	p.Return()
	return dst
}

// AppendTwo is Append for two operands, and elements that are wider than a byte.
func AppendTwo[E block.Integer](op algebra.Operation, dst []E, a, b Span, order kernel.Order) []E {
	switch room, bound := dst[len(dst):cap(dst)], op.Bound(a.Len(), b.Len()); {
	case bound <= len(room):
		return dst[:len(dst)+op.Into(block.SpanOf(room), a, b, order)]
	case bound > windowSize:
		return appendByPlan(op, dst, block.SpansOf([]Span{a, b}), order)
	default:
		var local [32]uint64
		stage, loan := scratch.Span(local[:], op.Width(a, b), bound)
		dst = block.Append(dst, stage.Head(op.Into(stage, a, b, order)))
		loan.Return()
		return dst
	}
}
