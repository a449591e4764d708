package kernel

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
	"github.com/intset/intset/internal/tier"
)

// MergeSlack returns how many members beyond both operands' Merge needs room for:
// 128 bytes, which keeps it within dst even on unsorted input.
func MergeSlack(width int) int { return 64 >> (width >> 2 & 3) }

// unionGo implements Union for the tiers that have no kernel for one pass.
//
//nolint:unused // on amd64, only the assembly calls it
func unionGo(dst, a, b Span, order Order) int {
	if order.Wraps(a) || order.Wraps(b) {
		aLower, aUpper := order.Halves(a)
		bLower, bUpper := order.Halves(b)
		n := unionGo(dst, aLower, bLower, Signed)
		return n + unionGo(dst.Tail(n), aUpper, bUpper, Signed)
	}
	if active != tier.NEON || a.Width() == 8 || min(a.Len(), b.Len()) < Few {
		return MergeGo(dst, a, b, true)
	}
	loose, loan := scratch.Span(nil, a.Width(), a.Len()+b.Len()+MergeSlack(a.Width()))
	n := block.Copy(dst, loose.Head(Merge(loose, a, b)))
	loan.Return()
	return n
}

//nolint:unused // as unionGo
func unionApart(dst, a, b Span, order Order) int { return Join(dst, a, b, order) }

// Join is Union for operands whose ranges do not meet, of any widths. The later may be at the end of dst already.
func Join(dst, a, b Span, order Order) int {
	if a.Len() > 0 && b.Len() > 0 && order.Ordinal(b.At(0)) < order.Ordinal(a.At(0)) {
		a, b = b, a
	}
	return block.Copy(dst, a) + block.Copy(dst.Tail(a.Len()), b)
}

// MergeGo is Union in Go for signed members, which drops the members of both unless they are to stay. dst needs
// room only for both operands, and of a union it writes nothing but the result.
func MergeGo(dst, a, b Span, sharedStay bool) int {
	switch dst.Width() {
	case 2:
		return MergeLists(block.Elements[int16](dst), block.Elements[int16](a), block.Elements[int16](b), sharedStay)
	case 4:
		return MergeLists(block.Elements[int32](dst), block.Elements[int32](a), block.Elements[int32](b), sharedStay)
	}
	return MergeLists(block.Elements[int64](dst), block.Elements[int64](a), block.Elements[int64](b), sharedStay)
}

func mergeGo[E block.Member](dst, a, b []E) int { return MergeLists(dst, a, b, true) }

// MergeLists is MergeGo for slices of any integers. The order of a step's lines, and its lack of
// bounds checks, keep the compiler from spilling a member.
func MergeLists[E block.Integer](dst, a, b []E, sharedStay bool) int {
	if len(a) == 0 || len(b) == 0 {
		return copy(dst[:len(a)], a) + copy(dst[:len(b)], b)
	}
	out, p, q := &dst[:len(a)+len(b)][0], &a[0], &b[0]
	i, j, n := 0, 0, 0
	always := Bit(sharedStay)
	for i < len(a) && j < len(b) {
		x, y := peek(p, i), peek(q, j)
		i += Bit(x <= y)
		j += Bit(y <= x)
		*advance(out, n) = min(x, y)
		n += Bit(x != y) | always
	}
	rest := len(a) - i + len(b) - j
	if j < len(b) {
		p, i = q, j
	}
	if rest > MaxTiny {
		return n + copy(sliceAt(out, n, rest), sliceAt(p, i, rest))
	}
	for k := range rest { // copy would mispredict more than this does
		*advance(out, n+k) = peek(p, i+k)
	}
	return n + rest
}
