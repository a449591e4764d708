package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type direction bool

const ascending, descending direction = true, false

// A network is a bitonic merge network over the lanes of a vector.
type network struct {
	*emitter
	// upper selects, by the distance in bytes between compared lanes, the upper
	// lane of each pair. It is for the forms that cannot take an immediate.
	upper map[int]reg.Register
}

// upperBits returns a bit for each of n units that is the upper one of a pair
// at the given distance.
func upperBits(n, distance int) (mask uint32) {
	for i := range n {
		if i&distance != 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// hasMinMax is false for 64-bit lanes in AVX2, which compare and blend instead.
func (n network) hasMinMax() bool { return n.avx512() || n.width < 8 }

func (e *emitter) network() network {
	n := network{e, map[int]reg.Register{}}
	size := e.width.Bytes()
	for distance := e.lanes() * size / 2; distance >= size; distance /= 2 {
		if e.avx512() {
			mask := e.GP64()
			e.MOVL(operand.U32(upperBits(e.lanes(), distance/size)), mask.As32())
			n.upper[distance] = e.opmask(mask)
		} else if !n.hasMinMax() {
			zeros, ones := e.vector(), e.vector()
			e.VPXOR(zeros, zeros, zeros)
			e.VPCMPEQD(zeros, zeros, ones)
			e.VPBLENDD(imm8(upperBits(8, distance/4)), ones, zeros, ones)
			n.upper[distance] = ones
		}
	}
	return n
}

func (n network) min(operands ...op) {
	byWidth(n.emitter, n.VPMINSW, n.VPMINSD, n.VPMINSQ)(operands...)
}

func (n network) max(operands ...op) {
	byWidth(n.emitter, n.VPMAXSW, n.VPMAXSD, n.VPMAXSQ)(operands...)
}

// split leaves the greater of each pair of lanes in high and returns the lesser.
func (n network) split(v, high reg.VecVirtual) reg.VecVirtual {
	low := n.vector()
	if n.hasMinMax() {
		n.min(v, high, low)
		n.max(v, high, high)
		return low
	}
	exchange := n.apply(n.greater, high, v)
	n.VBLENDVPD(exchange, high, v, low)
	n.VBLENDVPD(exchange, v, high, high)
	return low
}

// raise replaces the lanes of v that are below floor's.
func (n network) raise(v, floor reg.VecVirtual) {
	if n.hasMinMax() {
		n.max(floor, v, v)
		return
	}
	replace := n.like(v)
	n.greater(v, floor, replace)
	n.VBLENDVPD(replace, floor, v, v)
}

// lower replaces the lanes of v that are above ceiling's.
func (n network) lower(v, ceiling reg.VecVirtual) {
	if n.hasMinMax() {
		n.min(ceiling, v, v)
		return
	}
	replace := n.like(v)
	n.greater(ceiling, v, replace)
	n.VBLENDVPD(replace, ceiling, v, v)
}

// sort sorts a bitonic vector in place.
func (n network) sort(v reg.VecVirtual, d direction) {
	lower, upper := n.min, n.max
	if d == descending {
		lower, upper = upper, lower
	}
	for distance := n.lanes() * n.width.Bytes() / 2; distance >= n.width.Bytes(); distance /= 2 {
		partner := n.swapped(v, distance)
		switch {
		case n.avx512():
			sorted := n.apply(lower, partner, v)
			upper(partner, v, n.upper[distance], sorted)
			n.move(sorted, v)
		case !n.hasMinMax():
			first, second := v, partner
			if d == descending {
				first, second = second, first
			}
			exchange := n.apply(n.greater, second, first)
			n.VPXOR(n.upper[distance], exchange, exchange)
			n.VBLENDVPD(exchange, partner, v, v)
		case distance == 2:
			n.VPBLENDW(imm8(upperBits(8, 1)), n.apply(upper, partner, v), n.apply(lower, partner, v), v)
		default:
			n.VPBLENDD(imm8(upperBits(8, distance/4)), n.apply(upper, partner, v), n.apply(lower, partner, v), v)
		}
	}
}
