package amd64

import "github.com/mmcloughlin/avo/reg"

// hasMinMax is false for 64-bit lanes in AVX2, which compare and blend instead.
func (e *emitter) hasMinMax() bool { return e.avx512() || e.width < 8 }

func (e *emitter) min(operands ...op) {
	byWidth(e, e.asm.VPMINSW, e.asm.VPMINSD, e.asm.VPMINSQ)(operands...)
}

func (e *emitter) max(operands ...op) {
	byWidth(e, e.asm.VPMAXSW, e.asm.VPMAXSD, e.asm.VPMAXSQ)(operands...)
}

// split leaves the greater of each pair of lanes in high and returns the lesser.
func (e *emitter) split(v, high reg.VecVirtual) reg.VecVirtual {
	low := e.vector()
	if e.hasMinMax() {
		e.min(v, high, low)
		e.max(v, high, high)
		return low
	}
	exchange := e.apply(e.greater, high, v)
	e.asm.VBLENDVPD(exchange, high, v, low)
	e.asm.VBLENDVPD(exchange, v, high, high)
	return low
}

// raise replaces the lanes of v that are below floor's.
func (e *emitter) raise(v, floor reg.VecVirtual) {
	if e.hasMinMax() {
		e.max(floor, v, v)
		return
	}
	replace := e.like(v)
	e.greater(v, floor, replace)
	e.asm.VBLENDVPD(replace, floor, v, v)
}

// lower replaces the lanes of v that are above ceiling's.
func (e *emitter) lower(v, ceiling reg.VecVirtual) {
	if e.hasMinMax() {
		e.min(ceiling, v, v)
		return
	}
	replace := e.like(v)
	e.greater(ceiling, v, replace)
	e.asm.VBLENDVPD(replace, ceiling, v, v)
}
