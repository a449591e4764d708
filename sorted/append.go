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
	a, b, room := lists[0], lists[1], dst[len(dst):cap(dst)]
	if algebra.TinyWay(min(len(a), len(b)), max(len(a), len(b))) != algebra.NotTiny && len(a)+len(b) <= len(room) {
		return dst[:len(dst)+kernel.MergeLists(room, a, b, true)]
	}
	d := block.ToSlice(dst)
	aLower, aUpper := halves(a)
	bLower, bUpper := halves(b)
	algebra.InEither.Merge(&d, aLower, bLower)
	if aUpper.Len()+bUpper.Len() > 0 {
		algebra.InEither.Merge(&d, aUpper, bUpper)
	}
	return block.SliceOf[E](&d)
}

// AppendIntersection appends the list of the values that all of the lists have, or nothing if
// there are no lists. dst may be lists[0][:0]. A short list beside a long one takes time in
// proportion to the short one, and to the logarithm of the other.
func AppendIntersection[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.InBoth, dst, lists)
	}
	a, b, room := lists[0], lists[1], dst[len(dst):cap(dst)]
	switch way := algebra.TinyWay(len(a), len(b)); {
	case way == algebra.AllPairs && !wraps(b):
		d, values := block.ToSlice(dst), block.SpanOf(a)
		d.PutFew(values, uint8(kernel.FindFew(values, block.SpanOf(b))))
		return block.SliceOf[E](&d)
	case way != algebra.NotTiny && len(a) <= len(room):
		return dst[:len(dst)+kernel.IntersectLists(room, a, b)]
	}
	return appendFiltered(algebra.InBoth, dst, a, b)
}

// AppendDifference appends the values of the first list that none of the others has. dst may
// be lists[0][:0].
func AppendDifference[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.OnlyInA, dst, lists)
	}
	a, b, room := lists[0], lists[1], dst[len(dst):cap(dst)]
	switch way := algebra.TinyWay(len(a), len(b)); {
	case way == algebra.AllPairs && !wraps(b):
		d, values := block.ToSlice(dst), block.SpanOf(a)
		d.PutFew(values, algebra.OnlyInA.Staying(kernel.FindFew(values, block.SpanOf(b)), len(a)))
		return block.SliceOf[E](&d)
	case way != algebra.NotTiny && len(a) <= len(room):
		return dst[:len(dst)+kernel.SubtractLists(room, a, b)]
	}
	return appendFiltered(algebra.OnlyInA, dst, a, b)
}

func appendFiltered[E Integer](keep algebra.Regions, dst, a, b []E) []E {
	d := block.ToSlice(dst)
	if wraps(a) || wraps(b) {
		aLower, aUpper := halves(a)
		bLower, bUpper := halves(b)
		keep.Filter(&d, aLower, bLower)
		keep.Filter(&d, aUpper, bUpper)
	} else {
		keep.Filter(&d, block.SpanOf(a), block.SpanOf(b))
	}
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
	switch {
	case !wraps(list):
		algebra.InBoth.FilterValues(&d, block.SpanOf(values), block.SpanOf(list))
	case len(values) <= kernel.Few: // cutting the list would take as long as a search
		var marks uint8
		for i, v := range values {
			_, found := kernel.SearchList(list, v)
			marks |= uint8(kernel.Bit(found)) << (i & 7)
		}
		d.PutFew(block.SpanOf(values), marks)
	default:
		lower, upper := halves(list)
		algebra.InBoth.FilterValuesByEither(&d, block.SpanOf(values), lower, upper)
	}
	return block.SliceOf[E](&d)
}
