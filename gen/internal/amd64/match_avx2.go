package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An AVX2 shuffle chooses among eight members, so a window is eight runs of four.
const (
	runLength   = 4
	shortWindow = 8 * runLength
)

// runSearch returns a function that gives a bit for each member of the group at a that is
// in the window at b. A binary search of the runs' first members chooses a run for each lane.
func (e *emitter) runSearch(group int) func(a, b operand.Mem) reg.GPVirtual {
	// These follow the order in which transposed leaves the runs.
	var steps []reg.VecVirtual
	for _, step := range byWidth(e, []int{0x0404, 0x0808, 0x0202}, []int{2, 1, 4}) {
		steps = append(steps, e.constant(step))
	}
	first := e.constant(byWidth(e, 0x0100, 0))
	lookUp := func(indexes, table reg.VecVirtual) reg.VecVirtual {
		if e.width == 2 {
			return e.apply(e.VPSHUFB, indexes, table)
		}
		return e.apply(e.VPERMD, table, indexes)
	}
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
	var rows []reg.VecVirtual
	for k := range shortWindow / e.lanes() {
		rows = append(rows, e.load(window.Offset(32*k)))
	}
	if e.width == 2 {
		for _, row := range rows {
			e.VPSHUFB(global("pairedRuns"), row, row)
		}
	}
	for _, unpack := range []func(...op){e.VPUNPCKLDQ, e.VPUNPCKHDQ} {
		const evenQuads, oddQuads = imm8(0x88), imm8(0xDD)
		if front := e.apply(unpack, rows[1], rows[0]); e.width == 2 {
			planes = append(planes, e.apply(e.VPERMQ, evenQuads, front), e.apply(e.VPERMQ, oddQuads, front))
		} else {
			back := e.apply(unpack, rows[3], rows[2])
			planes = append(planes, e.apply(e.VPUNPCKLQDQ, back, front), e.apply(e.VPUNPCKHQDQ, back, front))
		}
	}
	return planes
}
