package amd64

import "github.com/mmcloughlin/avo/operand"

func (e *emitter) prefetchEntry() {
	e.declareEntry()
	header, offset := e.GP64(), e.GP64()
	e.Load(e.Param("start"), header)
	e.Load(e.Param("offset"), offset)
	e.PREFETCHT0(operand.Mem{Base: header})
	for line := range 3 {
		e.PREFETCHT0(operand.Mem{Base: header, Index: offset, Scale: 1, Disp: line * cacheLine})
	}
	e.RET()
}
