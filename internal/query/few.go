package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Few is an operation on operands so few and short that a plan would cost more than any order could save.
// They are reduced to two, whose result the door writes where it belongs.
type Few struct {
	Width, Room int  // of the working memory
	chosen      int  // the operand that comes first
	unitesRest  bool // which are two; otherwise they filter it in turn
}

// AsFew returns that for an operation, if it suits.
func AsFew(op algebra.Operation, lists block.Spans) (f Few, ok bool) {
	const mostFiltered, mostWork = 8, 8 << 10
	k := lists.Len()
	if k < 3 || k > mostFiltered {
		return f, false
	}
	chosen, size := 0, lists.At(0).Len()
	for i := 1; i < k && op != algebra.Difference; i++ {
		if n := lists.At(i).Len(); op == algebra.Union && n > size || op == algebra.Intersection && n < size {
			chosen, size = i, n
		}
	}
	if op != algebra.Union && int64(size)*int64(k) <= mostWork {
		return Few{lists.At(chosen).Width(), size, chosen, false}, true
	}
	a, b := othersOfThree(lists, chosen)
	ok = k == 3 && op != algebra.Intersection && max(a.Len(), b.Len()) <= min(size, mostWork)
	return Few{algebra.Union.Width(a, b), a.Len() + b.Len(), chosen, true}, ok
}

func othersOfThree(lists block.Spans, i int) (a, b Span) {
	return lists.At((i + 1) % 3), lists.At((i + 2) % 3)
}

// Reduce returns two operands with the same result, of which one is in room.
func (f Few) Reduce(op algebra.Operation, lists block.Spans, room Span, order kernel.Order) (a, b Span) {
	if f.unitesRest {
		a, b = othersOfThree(lists, f.chosen)
		return lists.At(f.chosen), room.Head(algebra.Union.Into(room, a, b, order))
	}
	a, last := lists.At(f.chosen), lists.Len()-1
	last -= kernel.Bit(f.chosen == last)
	for i := 0; i < last && a.Len() > 0; i++ {
		if i != f.chosen {
			a = room.Head(op.Into(room, a, lists.At(i), order))
		}
	}
	return a, lists.At(last)
}
