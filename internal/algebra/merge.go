package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// A merger says what becomes of a member that both operands have.
type merger bool

const (
	keepShared merger = true  // union
	dropShared merger = false // symmetric difference
)

// merge writes the result to the front of dst and returns its length. The
// spans may have any widths, so long as dst's holds the result.
//
// An operand may be the tail of dst if dst is exactly as long as the union.
func (op merger) merge(dst, a, b block.Span) int {
	few, many := smallerFirst(a, b)
	direct := a.Width() == dst.Width() && b.Width() == dst.Width() &&
		dst.Len() >= a.Len()+b.Len()+kernel.MergeSlack(dst.Width())
	switch {
	case direct && (plain(a, b) || tiny(a, b)):
		return op.run(dst, a, b)
	case few.Len() <= many.Len()/skew || few.Len() < fewToProbe:
		return op.splice(dst, few, many)
	case direct:
		return op.mergeOverlap(dst, a, b)
	}
	return op.mergeInPieces(dst, a, b)
}

func (op merger) run(dst, a, b block.Span) int {
	if op == keepShared {
		return kernel.Merge(dst, a, b)
	}
	return kernel.MergeUnshared(dst, a, b)
}

// splice copies many in runs, between the places where few's members belong.
func (op merger) splice(dst, few, many block.Span) int {
	n := 0
	for i := range few.Len() {
		v := few.At(i)
		// A search of all that is left costs less than the copying does.
		at, found := kernel.Search(many, v)
		n += block.Copy(dst.Tail(n), many.Head(at))
		many = many.Tail(at + kernel.Bit(found))
		if op == keepShared || !found {
			dst.Put(n, v)
			n++
		}
	}
	return n + block.Copy(dst.Tail(n), many)
}

// mergeOverlap runs the kernel where the ranges overlap, and copies the rest.
func (op merger) mergeOverlap(dst, a, b block.Span) int {
	aStart, aEnd := overlap(a, b)
	bStart, bEnd := overlap(b, a)
	if aStart+bStart == 0 && aEnd+bEnd == a.Len()+b.Len() {
		return op.run(dst, a, b)
	}
	// At each end, only one operand has members outside the other's range.
	n := block.Copy(dst, a.Head(aStart)) + block.Copy(dst, b.Head(bStart))
	n += op.merge(dst.Tail(n), a.Head(aEnd).Tail(aStart), b.Head(bEnd).Tail(bStart))
	return n + block.Copy(dst.Tail(n), a.Tail(aEnd)) + block.Copy(dst.Tail(n), b.Tail(bEnd))
}

// mergeInPieces serves what the kernels cannot do directly: mixed widths, and a
// dst that has no slack or overlaps an operand.
func (op merger) mergeInPieces(dst, a, b block.Span) int {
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
			q = q.Head(upTo(q, pMax))
		} else {
			p = p.Head(upTo(p, qMax))
		}
		a, b = a.Tail(p.Len()), b.Tail(q.Len())
		size := op.merge(merged, converted(p, aBuffer), converted(q, bBuffer))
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
