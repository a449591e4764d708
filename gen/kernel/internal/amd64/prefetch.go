package amd64

import "github.com/mmcloughlin/avo/operand"

func (e *emitter) prefetchEntry() {
	e.declareEntry()
	header, offset := e.asm.GP64(), e.asm.GP64()
	e.asm.Load(e.asm.Param("start"), header)
	e.asm.Load(e.asm.Param("offset"), offset)
	e.asm.PREFETCHT0(operand.Mem{Base: header})
	for line := range 3 {
		e.asm.PREFETCHT0(operand.Mem{Base: header, Index: offset, Scale: 1, Disp: line * cacheLine})
	}
	e.asm.RET()
}
