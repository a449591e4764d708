package sorted

import (
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// AppendUnion appends the list of the values that any of the lists has. For k lists with N values
// in all it takes O(N log k) time, or O(N) if they are dense in their range.
func AppendUnion[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.InEither, dst, lists)
	}
	a, b := lists[0], lists[1]
	if algebra.InEither.MergesInGo(len(a), len(b), block.BytesIn[E]()) && len(a)+len(b) <= cap(dst)-len(dst) {
		return dst[:len(dst)+kernel.MergeLists(dst[len(dst):cap(dst)], a, b, true)]
	}
	if wraps(a) || wraps(b) {
		return appendOf(algebra.InEither, dst, lists)
	}
	d := block.ToSlice(dst)
	algebra.InEither.Merge(&d, block.SpanOf(a), block.SpanOf(b))
	return block.SliceOf[E](&d)
}

// AppendIntersection appends the list of the values that all of the lists have, or nothing if
// there are no lists. dst may be lists[0][:0]. A short list beside a long one takes time in
// proportion to the short one, and to the logarithm of the other.
func AppendIntersection[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() || wraps(lists[0]) || wraps(lists[1]) {
		return appendOf(algebra.InBoth, dst, lists)
	}
	d := block.ToSlice(dst)
	algebra.InBoth.Filter(&d, block.SpanOf(lists[0]), block.SpanOf(lists[1]))
	return block.SliceOf[E](&d)
}

// AppendDifference appends the values of the first list that none of the others has. dst may
// be lists[0][:0].
func AppendDifference[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() || wraps(lists[0]) || wraps(lists[1]) {
		return appendOf(algebra.OnlyInA, dst, lists)
	}
	d := block.ToSlice(dst)
	algebra.OnlyInA.Filter(&d, block.SpanOf(lists[0]), block.SpanOf(lists[1]))
	return block.SliceOf[E](&d)
}

// appendOf takes any number of lists, of any type.
func appendOf[S ~[]E, E Integer](keep algebra.Regions, dst S, lists []S) S {
	if isByte[E]() {
		return appendBytes(dst, combineBytes(keep, lists))
	}
	d, spans := block.ToSlice(dst), block.SpansOfSlices(lists)
	if slices.ContainsFunc(lists, func(list S) bool { return wraps(list) }) {
		keep.OfUnsigned(&d, spans)
	} else {
		keep.Of(&d, spans)
	}
	return block.SliceOf[E](&d)
}

// AppendPresent appends those of the values that the list has. They may be in any order, and
// their order and their repeats stay. dst may be values[:0].
func AppendPresent[S ~[]E, E Integer](dst, list, values S) S {
	if isByte[E]() {
		return appendPresentBytes(dst, list, values)
	}
	d := block.ToSlice(dst)
	if wraps(list) {
		lower, upper := halves(list)
		algebra.InBoth.FilterValuesByEither(&d, block.SpanOf(values), lower, upper)
	} else {
		algebra.InBoth.FilterValues(&d, block.SpanOf(values), block.SpanOf(list))
	}
	return block.SliceOf[E](&d)
}
