package amd64

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// findFewEntry takes operands of one width to its kernel.
func (e *emitter) findFewEntry() {
	e.declareEntry()
	own := e.field("members", "width")
	e.asm.CMPQ(slotOf(e.asm.Param("values").Field("width")), own)
	e.asm.JNE(label("other"))
	e.asm.CMPQ(own, imm8(4))
	e.chooseKernel()
	e.asm.Label("other")
	e.tailCall(kernels.Find.Entry)
}

// findFew is one turn of find, with one branch on the sizes.
func (e *emitter) findFew() {
	e.declareKernel("for operands of its width")
	f := finder{e, e}
	values := e.member(e.field("values", "p"), 0)
	n := e.field("values", "n")
	members := e.member(e.field("members", "p"), 0)
	m := e.field("members", "n")
	lastValue, lastMember := e.address(operand.Mem{Base: n, Disp: -1}), e.address(operand.Mem{Base: m, Disp: -1})
	compare := func(s shape) {
		hits := f.compareGroup(values, n, s.values, f.loadCovering(members, m, s.members))
		if e.avx512() {
			e.asm.NOTL(hits.As32())
		}
		f.finish(hits, n)
	}
	e.asm.Comment("One branch tests both sizes. An empty operand's last index fails every test.")
	both := e.address(operand.Mem{Base: lastValue}.Idx(lastValue, 1))
	e.asm.ORQ(lastMember, both)
	e.asm.CMPQ(both, imm(fewest.members))
	e.asm.JCC(label("more"))
	compare(fewest)

	e.asm.Label("more")
	e.asm.CMPQ(lastValue, imm(kernels.Few))
	e.asm.JCC(label("other"))
	e.asm.CMPQ(lastMember, imm(e.held()))
	e.asm.JCC(label("other"))
	compare(shape{kernels.Few, e.held()})

	e.asm.Label("other")
	e.tailCall(kernels.Find.Entry)
}
