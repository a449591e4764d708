package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// MergeInto is Merge for the front of dst, whose width and length hold the result, and returns
// its length. It is quickest with room for both operands and kernel.MergeSlack more. With no
// more than room for both, it writes nothing past a union.
//
// An operand may be the tail of dst if dst is exactly as long as the union.
func (keep Regions) MergeInto(dst, a, b Span) int {
	isOneWidth := a.Width() == dst.Width() && b.Width() == dst.Width()
	isDirect := isOneWidth && dst.Len() >= a.Len()+b.Len()+keep.slack(dst.Width())
	switch way := keep.plan(a, b); {
	case way == apart:
		if a.Len() > 0 && b.Len() > 0 && b.At(0) < a.At(0) {
			a, b = b, a
		}
		return block.Copy(dst, a) + block.Copy(dst.Tail(a.Len()), b)
	case isDirect && (way == walk || a.Len()+b.Len() <= kernel.MaxTiny):
		return keep.walk(dst, a, b)
	case way == probe:
		return keep.splice(dst, a, b)
	case way == locate:
		return keep.splice(dst, b, a)
	case isDirect:
		return keep.mergeOverlap(dst, a, b)
	}
	return keep.mergeInPieces(dst, a, b)
}

// slack is kernel.MergeSlack, but for a union in Go, which writes nothing past its result.
func (keep Regions) slack(width int) int {
	if keep == InEither && width > kernel.Thresholds.WidestMerged {
		return 0
	}
	return kernel.MergeSlack(width)
}

func (keep Regions) walk(dst, a, b Span) int {
	switch {
	case keep.slack(a.Width()) == 0:
		return kernel.MergeGo(dst, a, b, true)
	case keep == InEither:
		return kernel.Merge(dst, a, b)
	case min(a.Len(), b.Len()) < fewestUnshared || a.Width() > kernel.Thresholds.WidestUnshared:
		return kernel.MergeGo(dst, a, b, false)
	}
	// The vector kernels keep a shared member once, so each operand sheds those first.
	buffer, loan := scratch.Span(nil, dst.Width(), a.Len()+b.Len())
	defer loan.Return()
	onlyInA := pickUnshared(buffer, a, b)
	return kernel.Merge(dst, onlyInA, pickUnshared(buffer.Tail(onlyInA.Len()), b, a))
}

func pickUnshared(room, a, b Span) Span {
	var local localMarks
	m, loan := newMarks(&local, a.Len())
	defer loan.Return()
	kernel.Match(m, a, b)
	kernel.Pick(room, a, OnlyInA.apply(m, a.Len()))
	return room.Head(m.count())
}

// splice copies many in runs, between the indexes where few's members belong.
func (keep Regions) splice(dst, few, many Span) int {
	n := 0
	if few.Width() == dst.Width() && many.Width() == dst.Width() && !dst.Overlaps(few) && !dst.Overlaps(many) {
		var i, j int
		n, i, j = kernel.Splice(dst, few, many, keep == InEither)
		few, many = few.Tail(i), many.Tail(j)
	}
	guess := 2 * many.Len() / max(few.Len(), 1)
	for i := range few.Len() {
		v := few.At(i)
		at, found := searchAhead(many, v, guess)
		n += block.Copy(dst.Tail(n), many.Head(at))
		many = many.Tail(at + kernel.Bit(found))
		if keep == InEither || !found {
			dst.Put(n, v)
			n++
		}
	}
	return n + block.Copy(dst.Tail(n), many)
}

// mergeOverlap runs the kernel where the ranges overlap, and copies the rest.
func (keep Regions) mergeOverlap(dst, a, b Span) int {
	aStart, aEnd := overlap(a, b)
	bStart, bEnd := overlap(b, a)
	if aStart+bStart == 0 && aEnd+bEnd == a.Len()+b.Len() {
		return keep.walk(dst, a, b)
	}
	// At each end, only one operand has members outside the other's range.
	n := block.Copy(dst, a.Head(aStart))
	n += block.Copy(dst.Tail(n), b.Head(bStart))
	n += keep.MergeInto(dst.Tail(n), a.Head(aEnd).Tail(aStart), b.Head(bEnd).Tail(bStart))
	n += block.Copy(dst.Tail(n), a.Tail(aEnd))
	return n + block.Copy(dst.Tail(n), b.Tail(bEnd))
}

// mergeInPieces serves what the kernels cannot do directly: mixed widths, and a
// dst that has no slack or overlaps an operand.
func (keep Regions) mergeInPieces(dst, a, b Span) int {
	const piece = 512
	buffer, loan := scratch.Span(nil, dst.Width(), 4*piece+kernel.MergeSlack(dst.Width()))
	defer loan.Return()
	aBuffer, bBuffer, merged := buffer, buffer.Tail(piece), buffer.Tail(2*piece)

	n := 0
	for a.Len() > 0 && b.Len() > 0 {
		p, q := a.Head(min(piece, a.Len())), b.Head(min(piece, b.Len()))
		_, pMax := p.Bounds()
		_, qMax := q.Bounds()
		if pMax < qMax {
			q = q.Head(kernel.UpTo(q, pMax))
		} else {
			p = p.Head(kernel.UpTo(p, qMax))
		}
		a, b = a.Tail(p.Len()), b.Tail(q.Len())
		size := keep.MergeInto(merged, converted(p, aBuffer), converted(q, bBuffer))
		n += block.Copy(dst.Tail(n), merged.Head(size))
	}
	n += block.Copy(dst.Tail(n), a)
	return n + block.Copy(dst.Tail(n), b)
}
