package kernel

import (
	"fmt"
	"math"

	"github.com/intset/intset/internal/tier"
)

// ChecksOrder reports whether the functions of this file do anything. Like the compiler's checks of pointers,
// they are on under the race detector, where a program's tests will meet them.
const ChecksOrder = tier.HasRaceDetector

// CheckOrder panics if a list is out of order. An operation that reads only some number of values, such as a
// search, should not become linear, so a list that is far longer than that is only sampled.
func CheckOrder(list Span, order Order, reads int) {
	if ChecksOrder {
		checkPart(list, order, 0, list.Len(), reads)
	}
}

// CheckPart is CheckOrder for the members from one index up to another.
func CheckPart(list Span, order Order, start, end, reads int) {
	if ChecksOrder {
		checkPart(list, order, start, end, reads)
	}
}

// CheckOperands is CheckOrder for two lists, of which the longer may be searched for the values of the shorter.
func CheckOperands(a, b Span, order Order, maySearch bool) {
	if ChecksOrder {
		checkOperands(a, b, order, maySearch)
	}
}

func checkOperands(a, b Span, order Order, maySearch bool) {
	reads := math.MaxInt
	if maySearch {
		reads = min(a.Len(), b.Len())
	}
	checkPart(a, order, 0, a.Len(), reads)
	checkPart(b, order, 0, b.Len(), reads)
}

// samplesPerRead is above the ratio of lengths from which any tier searches.
const samplesPerRead = 64

func checkPart(list Span, order Order, start, end, reads int) {
	start = max(start-1, 0) // which joins this part to the one before
	stride := max((end-start)/samplesPerRead/max(reads, 1), 1)
	for before := start; before < end-1; before += stride {
		after := min(before+stride, end-1)
		if ordinalAt(list, order, before) < ordinalAt(list, order, after) {
			continue
		}
		for ordinalAt(list, order, before) < ordinalAt(list, order, before+1) {
			before++
		}
		panic(fmt.Sprintf("intset: a list is out of order: the value at index %d is not above the one before", before+1))
	}
}

func ordinalAt(list Span, order Order, i int) int64 {
	if list.Width() == 1 {
		return order.Ordinal(int64(int8(list.Bytes()[i])))
	}
	return order.Ordinal(list.At(i))
}
