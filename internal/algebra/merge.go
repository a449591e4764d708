package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Merge gives d the members that stay: InEither or InOne. A result's length is known only
// afterwards, and the cases here are the ways round that.
func (keep Regions) Merge(d *block.Dest, a, b Span) {
	a, b = fewFirst(a, b)
	isTiny := TinyWay(a.Len(), b.Len()) != NotTiny
	switch {
	case isTiny && a.Width() == b.Width() && !keep.inserts(a, b):
		keep.mergeTiny(d, a, b)
		return
	case a.Len() == 0:
		d.Put(b)
		return
	case b.Len() == 0:
		d.Put(a)
		return
	}
	aLo, aHi := a.Bounds()
	bLo, bHi := b.Bounds()
	switch width := d.WidthFor(min(aLo, bLo), max(aHi, bHi)); {
	case max(aLo, bLo) > min(aHi, bHi):
		join(d.Reserve(a.Len()+b.Len(), width), a, b, aLo < bLo)
	case isTiny && a.Width() == width && b.Width() == width:
		insertTiny(d, a, b)
	case isTiny:
		var words [kernel.Few + kernel.MaxTiny]uint64
		buffer := block.Overlay(words[:], width, len(words))
		if a, b = converted(a, buffer), converted(b, buffer.Tail(kernel.Few)); keep.inserts(a, b) {
			insertTiny(d, a, b)
		} else {
			keep.mergeTiny(d, a, b)
		}
	default:
		keep.mergeByPlan(d, a, b, width)
	}
}

// insertTiny takes operands of the result's width, and not empty.
func insertTiny(d *block.Dest, a, b Span) {
	added := kernel.FindFew(a, b) ^ kernel.AllMarks(a.Len())
	if n := b.Len() + bits.OnesCount64(added); !d.Has(n) {
		kernel.InsertFew(d.Reserve(n, b.Width()), b, a, added)
	}
}

// mergeTiny takes operands of one width.
func (keep Regions) mergeTiny(d *block.Dest, a, b Span) {
	const most = kernel.Few + kernel.MaxTiny
	switch sharedStay := keep == InEither; a.Width() {
	case 2:
		var staged [most]int16
		n := kernel.MergeLists(staged[:], block.Elements[int16](a), block.Elements[int16](b), sharedStay)
		d.Put(block.SpanOf(staged[:n]))
	case 4:
		var staged [most]int32
		n := kernel.MergeLists(staged[:], block.Elements[int32](a), block.Elements[int32](b), sharedStay)
		d.Put(block.SpanOf(staged[:n]))
	default:
		var staged [most]int64
		n := kernel.MergeLists(staged[:], block.Elements[int64](a), block.Elements[int64](b), sharedStay)
		d.Put(block.SpanOf(staged[:n]))
	}
}

func (keep Regions) mergeByPlan(d *block.Dest, a, b Span, width int) {
	if keep == InOne {
		a, b = withoutSharedEnds(a, b)
		width = b.Needs(a.Needs(d.Width()))
	}
	n := a.Len() + b.Len()
	switch {
	case min(a.Len(), b.Len()) <= n/negligible && d.Tolerates(n):
		// The sum is so near the result's length that it will do.
	case keep.slack(width) == 0 && d.HasRoom(n):
		// Nothing will be written past the result.
	case n <= mostStaged && a.Len() > kernel.Few && !d.IsOwn():
		var local [40]uint64
		staged, loan := scratch.Span(local[:], width, n+kernel.MergeSlack(width))
		d.Put(staged.Head(keep.MergeInto(staged, a, b)))
		loan.Return()
		return
	case keep == InEither:
		n -= Count(a, b)
	default:
		n -= 2 * Count(a, b)
	}
	if d.Has(n) {
		return
	}
	dst := d.Reserve(n, width)
	if dst.Overlaps(b) {
		a, b = b, a
	}
	if dst.Overlaps(a) {
		dst, a = makeWay(dst, a, b)
	}
	d.Shorten(dst.Len() - keep.MergeInto(dst, a, b))
}

// makeWay prepares a union in a's own memory, which dst extends. It moves the members that b reaches
// to the far end, so that what is written never overtakes what is still to be read.
func makeWay(dst, a, b Span) (rest, moved Span) {
	start := kernel.Below(a, b.At(0))
	moved = dst.Tail(start + dst.Len() - a.Len())
	block.Copy(moved, a.Tail(start))
	return dst.Tail(start), moved
}

// withoutSharedEnds returns operands whose ends give the width of their symmetric difference.
func withoutSharedEnds(a, b Span) (Span, Span) {
	for a.Len() > 0 && b.Len() > 0 && a.At(0) == b.At(0) {
		a, b = a.Tail(1), b.Tail(1)
	}
	for a.Len() > 0 && b.Len() > 0 && a.At(a.Len()-1) == b.At(b.Len()-1) {
		a, b = a.Head(a.Len()-1), b.Head(b.Len()-1)
	}
	return a, b
}

// join writes operands whose ranges do not meet. Either may start where dst does.
func join(dst, a, b Span, isAFirst bool) {
	if !isAFirst {
		a, b = b, a
	}
	block.Copy(dst.Tail(a.Len()), b)
	block.Copy(dst, a)
}

// converted returns s at buffer's width, copying it there if need be.
func converted(s, buffer Span) Span {
	if s.Width() == buffer.Width() {
		return s
	}
	return buffer.Head(block.Copy(buffer, s))
}
