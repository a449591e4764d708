package sorted

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// These check the order of lists under the race detector, and compile to nothing in other builds.

// checkOperands takes two lists, of which the longer may be searched for the values of the shorter.
func checkOperands[E Integer](a, b []E, maySearch bool) {
	if kernel.ChecksOrder {
		kernel.CheckOperands(block.SpanOf(a), block.SpanOf(b), kernel.OrderOf[E](), maySearch)
	}
}

func checkAll[S ~[]E, E Integer](op algebra.Operation, lists []S) {
	if !kernel.ChecksOrder {
		return
	}
	reads := math.MaxInt
	for i, list := range lists {
		if op == algebra.Intersection || op == algebra.Difference && i == 0 {
			reads = min(reads, len(list))
		}
	}
	for _, list := range lists {
		kernel.CheckOrder(block.SpanOf(list), kernel.OrderOf[E](), reads)
	}
}
