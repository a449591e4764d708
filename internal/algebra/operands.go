package algebra

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Operands are any number of spans in place, or a part of each.
type Operands struct {
	all        block.Spans
	half       half
	isWindowed bool // so that only the members from lo to hi count
	lo, hi     int64
}

// A half is a part of an unsigned list. Read as signed, each ascends, but the whole may not.
type half uint8

// The values with the top bit clear are the lower half, and the others the upper.
const (
	bothHalves half = iota
	lowerHalf
	upperHalf
)

// OperandsOf returns the whole of each of the spans.
func OperandsOf(all block.Spans) Operands {
	return Operands{all, bothHalves, false, math.MinInt64, math.MaxInt64}
}

// Halves cuts an unsigned list.
func Halves(s Span) (lower, upper Span) {
	n := s.Len()
	if n > 0 && s.At(n-1) < 0 {
		n = kernel.FirstNegative(s)
	}
	return s.Head(n), s.Tail(n)
}

func (o *Operands) len() int { return o.all.Len() }

func (o *Operands) at(i int) Span {
	s := o.all.At(i)
	switch o.half {
	case lowerHalf:
		s, _ = Halves(s)
	case upperHalf:
		_, s = Halves(s)
	}
	if o.isWindowed {
		return within(s, o.lo, o.hi)
	}
	return s
}

// window returns o with only the members from lo to hi.
func (o *Operands) window(lo, hi int64) Operands { return Operands{o.all, o.half, true, lo, hi} }

// totalLen is an int64 because one large set may be given many times.
func (o *Operands) totalLen(from, to int) (n int64) {
	for i := from; i < to; i++ {
		n += int64(o.at(i).Len())
	}
	return n
}

// An Extent is the least and the greatest member of some operands, and their sizes.
type Extent struct {
	Lo, Hi  int64
	Total   int // no more than block.MaxLen
	Longest int
}

// Extent returns that of the operands. Its ends mean nothing if they are all empty.
func (o *Operands) Extent() Extent {
	lo, hi, total, longest := int64(math.MaxInt64), int64(math.MinInt64), int64(0), 0
	for i := range o.len() {
		if s := o.at(i); s.Len() > 0 {
			first, last := s.Bounds()
			lo, hi = min(lo, first), max(hi, last)
			total, longest = total+int64(s.Len()), max(longest, s.Len())
		}
	}
	return Extent{max(lo, o.lo), min(hi, o.hi), int(min(total, block.MaxLen)), longest}
}
