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

// shuffleSearch returns a function that gives a bit for each 16-bit member of the group at a that
// is in the window at b. A binary search of the runs' first members chooses a run for each lane.
func (e *emitter) shuffleSearch(group int) func(a, b operand.Mem) reg.GPVirtual {
	// These follow the order in which transposed leaves the runs.
	steps := []reg.VecVirtual{e.constant(0x0404), e.constant(0x0808), e.constant(0x0202)}
	first := e.constant(0x0100)
	lookUp := func(indexes, table reg.VecVirtual) reg.VecVirtual { return e.apply(e.VPSHUFB, indexes, table) }
	return func(a, b operand.Mem) reg.GPVirtual {
		needles, planes, at := e.vector(), e.transposed(b), first
		if group < e.lanes() {
			e.VBROADCASTI128(a, needles)
		} else {
			e.move(a, needles)
		}
		for _, step := range steps {
			further := e.vector()
			e.VPOR(step, at, further)
			e.VPBLENDVB(e.apply(e.greater, needles, lookUp(further, planes[0])), at, further, further)
			at = further
		}
		hits := e.apply(e.equal, needles, lookUp(at, planes[0]))
		for _, plane := range planes[1:] {
			e.VPOR(e.apply(e.equal, needles, lookUp(at, plane)), hits, hits)
		}
		mask := e.laneBits(hits)
		if group < e.lanes() {
			e.MOVBLZX(mask.As8(), mask.As32())
		}
		return mask
	}
}

// transposed returns a vector of the runs' first members, one of their second, and so on.
func (e *emitter) transposed(window operand.Mem) (planes []reg.VecVirtual) {
	const evenQuads, oddQuads = imm8(0x88), imm8(0xDD)
	rows := []reg.VecVirtual{e.load(window), e.load(window.Offset(vectorBytes))}
	for _, row := range rows {
		e.VPSHUFB(global("pairedRuns"), row, row)
	}
	for _, unpack := range []func(...op){e.VPUNPCKLDQ, e.VPUNPCKHDQ} {
		pairs := e.apply(unpack, rows[1], rows[0])
		planes = append(planes, e.apply(e.VPERMQ, evenQuads, pairs), e.apply(e.VPERMQ, oddQuads, pairs))
	}
	return planes
}
