package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Few is an operation on operands so few and short that a plan would cost more than any order could save.
// They are taken in turn.
type Few struct {
	Width, Room int // of the working memory
	op          algebra.Operation
	first       int
}

// AsFew returns that for an operation, if it suits.
func AsFew(op algebra.Operation, lists block.Spans) (f Few, ok bool) {
	const mostUnited, mostFiltered, mostWork = 3, 8, 8 << 10
	k := lists.Len()
	if k < 2 || k > mostFiltered || op == algebra.Union && k > mostUnited {
		return f, false
	}
	f = Few{lists.At(0).Width(), lists.At(0).Len(), op, 0}
	for i := 1; i < k && op != algebra.Difference; i++ {
		switch s := lists.At(i); {
		case op == algebra.Union:
			f.Width, f.Room = max(f.Width, s.Width()), min(f.Room, mostWork)+min(s.Len(), mostWork)
			if s.Len() > lists.At(f.first).Len() {
				f.first = i
			}
		case s.Len() < f.Room:
			f.Width, f.Room, f.first = s.Width(), s.Len(), i
		}
	}
	ok = f.Room <= mostWork/k
	if op == algebra.Union {
		f.Room *= 2
	}
	return f, ok
}

// Run returns the result, which is in room or is an operand.
func (f Few) Run(lists block.Spans, room Span, order kernel.Order) Span {
	result := lists.At(f.first)
	if f.op == algebra.Union { // the longest comes last, and so is moved only once
		rest := lists.At((f.first + 1) % lists.Len())
		if spare := room.Tail(f.Room / 2); lists.Len() > 2 {
			rest = spare.Head(f.op.Into(spare, rest, lists.At((f.first+2)%lists.Len()), order))
		}
		return room.Head(f.op.Into(room.Head(f.Room/2), rest, result, order))
	}
	for i := 0; i < lists.Len() && result.Len() > 0; i++ {
		if i != f.first {
			result = room.Head(f.op.Into(room, result, lists.At(i), order))
		}
	}
	return result
}
