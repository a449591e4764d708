package sorted

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
	"github.com/intset/intset/internal/tally"
)

// AppendAtLeast appends the list of the values that at least n of the lists have. A list that is given twice
// counts twice. For n up to 1 it is their union, and past len(lists) it is empty.
func AppendAtLeast[S ~[]E, E Integer](dst S, n int, lists ...S) S {
	if op, ok := tally.AsOperation(n, len(lists)); ok {
		return appendOf(op, dst, lists)
	}
	checkAll(algebra.Union, lists)
	shelf := scratch.NewShelf()
	defer shelf.Return()
	var local order.Local
	values, loan := operandsOf(shelf, lists).AtLeast(&local, n)
	defer loan.Return()
	wrapped := 0
	if isUnsigned[E]() {
		wrapped = kernel.Below(values, 0)
	}
	return block.Append(block.Append(dst, values.Tail(wrapped)), values.Head(wrapped))
}

// MostCommon returns up to n values of the lists that are not in the list except, with the number of lists that
// have each: the highest count first, and equal counts in ascending order of value. It returns nothing if n is
// not positive. A list that is given twice counts twice.
func MostCommon[S ~[]E, E Integer](n int, except S, lists ...S) (values S, counts []int) {
	checkAll(algebra.Union, lists)
	kernel.CheckOrder(block.SpanOf(except), kernel.OrderOf[E](), max(n, len(lists)))
	shelf := scratch.NewShelf()
	defer shelf.Return()
	return tally.MostCommonOf[E](n, shelf.Widened(block.SpanOf(except), !isUnsigned[E]()), operandsOf(shelf, lists))
}

// operandsOf puts lists of one-byte values on a shelf, widened.
func operandsOf[S ~[]E, E Integer](shelf *scratch.Shelf, lists []S) tally.Operands {
	if !isByte[E]() {
		return tally.Operands{Spans: block.SpansOfSlices(lists), Order: kernel.OrderOf[E]()}
	}
	for _, list := range lists {
		shelf.Spans = append(shelf.Spans, shelf.Widened(block.SpanOf(list), !isUnsigned[E]()))
	}
	return tally.Operands{Spans: block.SpansOf(shelf.Spans), Order: kernel.OrderOf[E]()}
}
