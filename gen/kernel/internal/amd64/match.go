package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// markGroup is a byte of marks.
const markGroup = 8

func (e *emitter) fewestMatched() int {
	if e.avx512() {
		return 1
	}
	return byWidth(e, shortWindow, 0, markGroup)
}

// match serves long operands, where it and Pick are quicker than one pass.
func (e *emitter) match() {
	e.declareKernel(fmt.Sprintf("for operands of %d or more members", e.fewestMatched()))
	marks := e.base("marks")
	a, aLen := e.slice("a")
	b, bLen := e.slice("b")
	if e.avx512() {
		e.searchWindows(a, aLen, b, bLen, func(hits, i reg.GPVirtual) { e.record(hits, marks, i, e.lanes()) })
	} else {
		e.matchByGroups(marks, a, aLen, b, bLen)
	}
	e.leave()
}

// record adds the marks of the group that starts at member i.
func (e *emitter) record(hits, marks, i reg.GPVirtual, group int) {
	offset := e.copyOf(i)
	e.asm.SHRQ(imm8(3), offset)
	m := operand.Mem{Base: marks}.Idx(offset, 1)
	switch group {
	case 8:
		e.asm.ORB(hits.As8(), m)
	case 16:
		e.asm.ORW(hits.As16(), m)
	default:
		e.asm.ORL(hits.As32(), m)
	}
}
