// Package order sorts values and drops their repeats. It chooses a method by their
// number, their range, and how nearly they are in order already.
package order

import (
	"slices"

	"github.com/intset/intset/internal/bitmap"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Local is stack space that spares a short list a loan.
type Local [kernel.MaxRanked]uint64

// Ascending returns the distinct values in order, at some width that holds them,
// and leaves values as it is. The result may be values itself.
func Ascending[E block.Member](local *Local, values []E) (block.Span, scratch.Loan) {
	trend := trendOf(values)
	if trend == strictlyRising {
		return block.SpanOf(values), scratch.Loan{}
	}
	return sort(local, values, trend)
}

// AscendingSpan is Ascending for a span.
func AscendingSpan(local *Local, values block.Span) (block.Span, scratch.Loan) {
	switch values.Width() {
	case 2:
		return Ascending(local, block.Elements[int16](values))
	case 4:
		return Ascending(local, block.Elements[int32](values))
	}
	return Ascending(local, block.Elements[int64](values))
}

// InPlace sorts values, which must be distinct.
func InPlace(values []int64) {
	var local Local
	sorted, loan := Ascending(&local, values)
	block.Copy(block.SpanOf(values), sorted)
	loan.Return()
}

func sort[E block.Member](local *Local, values []E, trend trend) (block.Span, scratch.Loan) {
	if trend != none && len(values) > sample {
		buffer, loan := scratch.Span(local[:], block.SpanOf(values).Width(), len(values))
		if n, ok := sortNearly(block.Elements[E](buffer), values, trend); ok {
			return buffer.Head(n), loan
		}
		loan.Return()
	}
	if len(values) <= kernel.Thresholds.MostRanked {
		dst := block.Overlay(local[:], block.SpanOf(values).Width(), len(values))
		return dst.Head(sortShort(block.Elements[E](dst), values)), scratch.Loan{}
	}
	lo, hi := bounds(values)
	switch block.WidthFor(2, int64(lo), int64(hi)) {
	case 2:
		return sortLong(values, int16(lo), int16(hi))
	case 4:
		return sortLong(values, int32(lo), int32(hi))
	}
	return sortLong(values, int64(lo), int64(hi))
}

// Set returns a set of the values, at the narrowest width of at least minWidth.
func Set[E block.Member](values []E, minWidth int) block.Block {
	trend := trendOf(values)
	switch {
	case trend == strictlyRising:
		return block.FromAscending(values, minWidth)
	case len(values) <= sample && trend != none:
		var ordered [sample]E
		return block.FromAscending(ordered[:followTrend(&ordered, values, trend)], minWidth)
	case len(values) <= sample:
		var words [16]uint64
		return shortSet(words[:], values, minWidth)
	}
	var local Local
	if trend == none && len(values) <= kernel.Thresholds.MostRanked {
		return shortSet(local[:], values, minWidth)
	}
	members, loan := sort(&local, values, trend)
	b := block.Narrowest(members, minWidth)
	loan.Return()
	return b
}

func bounds[E block.Member](values []E) (lo, hi E) {
	// Two of each, because a conditional move waits for the one before.
	lo, hi = values[0], values[0]
	otherLo, otherHi := lo, hi
	for i, j := 0, len(values)-1; i <= j; i, j = i+1, j-1 {
		x, y := values[i], values[j]
		lo, hi, otherLo, otherHi = min(lo, x), max(hi, x), min(otherLo, y), max(otherHi, y)
	}
	return min(lo, otherLo), max(hi, otherHi)
}

// sortLong sorts values that are all from lo to hi, at the width of those.
func sortLong[E, W block.Member](values []E, lo, hi W) (block.Span, scratch.Loan) {
	n := len(values)
	width := block.SpanOf([]W(nil)).Width()
	if bitmap.Suits(int64(lo), int64(hi), n) {
		bits := bitmap.New(int64(lo), int64(hi), n)
		bits.Add(block.SpanOf(values))
		dst, loan := scratch.Span(nil, width, bits.Finish())
		bits.Extract(dst)
		bits.Free()
		return dst, loan
	}
	buffer, loan := scratch.Span(nil, width, 2*n)
	narrow, spare := block.Elements[W](buffer.Head(n)), block.Elements[W](buffer.Tail(n))
	block.Copy(buffer, block.SpanOf(values))
	if n <= kernel.Thresholds.MostMerged {
		return block.SpanOf(spare[:sortByMerging(spare, narrow, n)]), loan
	}
	return block.SpanOf(slices.Compact(radixSort(narrow, spare, lo, hi))), loan
}
