package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An AVX2 shuffle chooses among eight 16-bit members, so their window is eight runs of four.
const (
	runLength   = 4
	shortWindow = 8 * runLength
)

// shuffleSearch returns a comparer of 16-bit members. A binary search of the runs' first members
// chooses a run for each lane.
func (e *emitter) shuffleSearch(flips reg.VecVirtual) comparer {
	// These follow the order in which transposed leaves the runs.
	steps := []reg.VecVirtual{e.constant(0x0404), e.constant(0x0808), e.constant(0x0202)}
	first := e.constant(0x0100)
	lookUp := func(indexes, table reg.VecVirtual) reg.VecVirtual { return e.apply(e.asm.VPSHUFB, indexes, table) }
	return func(members reg.VecVirtual, b operand.Mem) reg.GPVirtual {
		needles := e.flipped(members, flips)
		planes := e.transposed(b, flips)
		at := first
		for _, step := range steps {
			further := e.vector()
			e.asm.VPOR(step, at, further)
			e.asm.VPBLENDVB(e.apply(e.greater, needles, lookUp(further, planes[0])), at, further, further)
			at = further
		}
		hits := e.apply(e.equal, needles, lookUp(at, planes[0]))
		for _, plane := range planes[1:] {
			e.asm.VPOR(e.apply(e.equal, needles, lookUp(at, plane)), hits, hits)
		}
		return e.laneBits(hits)
	}
}

// transposed returns a vector of the runs' first members, one of their second, and so on.
func (e *emitter) transposed(window operand.Mem, flips reg.VecVirtual) (planes []reg.VecVirtual) {
	const evenQuads, oddQuads = imm8(0x88), imm8(0xDD)
	rows := []reg.VecVirtual{e.flipped(window, flips), e.flipped(window.Offset(vectorBytes), flips)}
	for _, row := range rows {
		e.asm.VPSHUFB(global("pairedRuns"), row, row)
	}
	for _, unpack := range []func(...op){e.asm.VPUNPCKLDQ, e.asm.VPUNPCKHDQ} {
		pairs := e.apply(unpack, rows[1], rows[0])
		planes = append(planes, e.apply(e.asm.VPERMQ, evenQuads, pairs), e.apply(e.asm.VPERMQ, oddQuads, pairs))
	}
	return planes
}
