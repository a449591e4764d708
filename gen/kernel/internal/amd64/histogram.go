package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// histogram uses vectors only to check its indexes, which would cost more than the counting.
func (e *emitter) histogram() {
	e.declareKernel("for at least one member")
	counts, size := e.slice("counts")
	members, left := e.slice("members")
	base := e.asm.GP64()
	e.asm.Load(e.asm.Param("base"), base)
	checkedOffset := func(member operand.Mem) reg.GPVirtual {
		offset := e.loadMember(member)
		e.asm.SUBQ(base, offset)
		e.asm.CMPQ(offset, size)
		e.asm.JCC(label("done"))
		return offset
	}

	e.asm.SUBQ(imm8(8), left)
	e.asm.JLE(label("rest"))
	e.asm.Comment("Members that lie between the first and the last have counts if those do.")
	first := e.member(members, 0)
	last := e.indexed(members, left, 7)
	checkedOffset(first)
	checkedOffset(last)
	least, greatest := e.broadcastMember(first), e.broadcastMember(last)
	origin := e.copyOf(counts)
	e.asm.SUBQ(base, origin)
	e.asm.Label("eight")
	for i := 0; i < 8; i += e.lanes() {
		eight := e.vector()
		byWidth(e, e.asm.VBROADCASTI128, e.asm.VMOVDQU, e.asm.VMOVDQU)(e.member(members, i), eight)
		outside := e.apply(e.greater, eight, least)
		e.asm.VPOR(e.apply(e.greater, greatest, eight), outside, outside)
		e.asm.VPTEST(outside, outside)
		e.asm.JNE(label("done"))
	}
	var loaded []reg.GPVirtual
	for i := range 8 {
		loaded = append(loaded, e.loadMember(e.member(members, i)))
	}
	for _, v := range loaded {
		e.asm.INCB(operand.Mem{Base: origin}.Idx(v, 1))
	}
	e.asm.ADDQ(imm8(8*e.width.Bytes()), members)
	e.asm.SUBQ(imm8(8), left)
	e.asm.JGT(label("eight"))

	e.asm.Label("rest")
	e.asm.Comment("One to eight are left. Past the last, it is read again and nothing is added.")
	final := e.address(operand.Mem{Base: left, Disp: 7})
	for i := range 8 {
		offset := checkedOffset(e.indexed(members, e.least(final, e.copyOf(imm(i))), 0))
		e.asm.CMPQ(final, imm8(i))
		e.asm.SBBB(imm8(0xFF), operand.Mem{Base: counts}.Idx(offset, 1))
	}
	e.asm.Label("done")
	e.leave()
}
