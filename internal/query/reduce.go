package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Reduction is the short path for an operation on some lists that are no Query. It reduces them to two, so
// that the caller can write their result straight to where it belongs.
type Reduction struct {
	Width, Room int  // of the working memory
	chosen      int  // the list that comes first
	unitesRest  bool // the others are two; otherwise they filter it in turn
}

// Within these limits an evaluator could not save what it costs to start, or to set up each list.
const (
	// mostReductionWork bounds the members that pass through its filters.
	mostReductionWork = 8 << 10

	// mostAlwaysReduced is the number of candidates that may pass through any number of them.
	mostAlwaysReduced = 64

	// mostIntersected is that for an intersection, in which no filter is shorter than the candidates.
	mostIntersected = 512
)

// ReductionOf returns that for an operation, if the lists suit it.
func ReductionOf(op algebra.Operation, lists block.Spans) (_ Reduction, ok bool) {
	k := lists.Len()
	if k < 3 || op == algebra.Union && k > 3 {
		return Reduction{}, false
	}
	chosen := 0
	size := lists.At(0).Len()
	for i := 1; i < k && op != algebra.Difference; i++ {
		if n := lists.At(i).Len(); op == algebra.Union && n > size || op == algebra.Intersection && n < size {
			chosen, size = i, n
		}
	}
	isLittleWork := size <= mostAlwaysReduced || int64(size)*int64(k) <= mostReductionWork
	if op == algebra.Intersection && size <= mostIntersected || op != algebra.Union && isLittleWork {
		return Reduction{lists.At(chosen).Width(), size, chosen, false}, true
	}
	a, b := othersOfThree(lists, chosen)
	ok = k == 3 && op != algebra.Intersection && max(a.Len(), b.Len()) <= min(size, mostReductionWork)
	return Reduction{algebra.Union.Width(a, b), a.Len() + b.Len(), chosen, true}, ok
}

func othersOfThree(lists block.Spans, i int) (a, b Span) {
	return lists.At((i + 1) % 3), lists.At((i + 2) % 3)
}

// Reduce returns two operands with the same result, of which one is in room.
func (r Reduction) Reduce(op algebra.Operation, lists block.Spans, room Span, order kernel.Order) (a, b Span) {
	if r.unitesRest {
		a, b = othersOfThree(lists, r.chosen)
		return lists.At(r.chosen), room.Head(algebra.Union.Into(room, a, b, order))
	}
	a = lists.At(r.chosen)
	last := lists.Len() - 1
	if r.chosen == last {
		last--
	}
	for i := 0; i < last && a.Len() > 0; i++ {
		if i != r.chosen {
			a = room.Head(op.Into(room, a, lists.At(i), order))
		}
	}
	return a, lists.At(last)
}
