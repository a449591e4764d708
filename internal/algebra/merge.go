package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// merge writes the result, InEither or InOne, to the front of dst and returns its length. The
// spans may have any widths, so long as dst's holds the result.
//
// An operand may be the tail of dst if dst is exactly as long as the union.
func (keep Regions) merge(dst, a, b block.Span) int {
	direct := a.Width() == dst.Width() && b.Width() == dst.Width() &&
		dst.Len() >= a.Len()+b.Len()+kernel.MergeSlack(dst.Width())
	switch p := keep.plan(a, b); {
	case direct && p == plain:
		return keep.run(dst, a, b)
	case p == apart:
		return concatenate(dst, a, b)
	case p == fewInA || p == plain && a.Len()+b.Len() <= maxScalar:
		return keep.splice(dst, a, b)
	case p == fewInB:
		return keep.splice(dst, b, a)
	case direct:
		return keep.mergeOverlap(dst, a, b)
	}
	return keep.mergeInPieces(dst, a, b)
}

func (keep Regions) run(dst, a, b block.Span) int {
	switch {
	case keep == InEither:
		return kernel.Merge(dst, a, b)
	case min(a.Len(), b.Len()) < fewestUnshared || a.Width() > activeThresholds().widestUnshared:
		return kernel.MergeUnshared(dst, a, b)
	}
	// The vector kernels keep a shared member once, so each operand sheds those first.
	buffer, loan := scratch.Span(nil, dst.Width(), a.Len()+b.Len())
	defer loan.Return()
	onlyInA := buffer.Head(pickUnshared(buffer, a, b))
	rest := buffer.Tail(onlyInA.Len())
	return kernel.Merge(dst, onlyInA, rest.Head(pickUnshared(rest, b, a)))
}

func pickUnshared(dst, a, b block.Span) int {
	var local localMarks
	m, loan := newMarks(&local, a.Len())
	defer loan.Return()
	kernel.Match(m, a, b)
	m.invert(a.Len())
	kernel.Pick(dst, a, m)
	return m.count()
}

// splice copies many in runs, between the places where few's members belong.
func (keep Regions) splice(dst, few, many block.Span) int {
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
func (keep Regions) mergeOverlap(dst, a, b block.Span) int {
	aStart, aEnd := overlap(a, b)
	bStart, bEnd := overlap(b, a)
	if aStart+bStart == 0 && aEnd+bEnd == a.Len()+b.Len() {
		return keep.run(dst, a, b)
	}
	// At each end, only one operand has members outside the other's range.
	n := block.Copy(dst, a.Head(aStart)) + block.Copy(dst, b.Head(bStart))
	n += keep.merge(dst.Tail(n), a.Head(aEnd).Tail(aStart), b.Head(bEnd).Tail(bStart))
	return n + block.Copy(dst.Tail(n), a.Tail(aEnd)) + block.Copy(dst.Tail(n), b.Tail(bEnd))
}

// mergeInPieces serves what the kernels cannot do directly: mixed widths, and a
// dst that has no slack or overlaps an operand.
func (keep Regions) mergeInPieces(dst, a, b block.Span) int {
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
		size := keep.merge(merged, converted(p, aBuffer), converted(q, bBuffer))
		n += block.Copy(dst.Tail(n), merged.Head(size))
	}
	return n + block.Copy(dst.Tail(n), a) + block.Copy(dst.Tail(n), b)
}

// converted returns s at buffer's width, copying it there if need be.
func converted(s, buffer block.Span) block.Span {
	if s.Width() == buffer.Width() {
		return s
	}
	return buffer.Head(block.Copy(buffer, s))
}

// concatenate is merge for operands whose ranges do not meet.
func concatenate(dst, a, b block.Span) int {
	if a.Len() > 0 && b.Len() > 0 && b.At(0) < a.At(0) {
		a, b = b, a
	}
	n := block.Copy(dst, a)
	return n + block.Copy(dst.Tail(n), b)
}
