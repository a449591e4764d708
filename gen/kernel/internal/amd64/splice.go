package amd64

import (
	"github.com/mmcloughlin/avo/reg"
)

// splice copies many a vector at a time. Where a vector reaches the next of few, it
// keeps only the lanes below that one, and goes on from there.
func (e *emitter) splice() {
	lanes := e.lanes()
	e.declareKernel("")
	out, outLast := e.slice("dst")
	few, fewEnd := e.slice("few")
	many, manyLast := e.slice("many")
	e.asm.Comment("The addresses of the last full vectors.")
	e.asm.LEAQ(e.indexed(out, outLast, -lanes), outLast)
	e.asm.LEAQ(e.indexed(many, manyLast, -lanes), manyLast)
	e.asm.LEAQ(e.indexed(few, fewEnd, 0), fewEnd)
	shared := e.asm.GP64()
	one := e.copyOf(imm(1))
	e.asm.Load(e.asm.Param("shared"), shared)

	e.asm.Label("value")
	e.asm.CMPQ(few, fewEnd)
	e.asm.JCC(label("done"))
	v := e.loadMember(e.member(few, 0))

	e.asm.Label("vector")
	e.asm.CMPQ(many, manyLast)
	e.asm.JGT(label("done"))
	e.asm.CMPQ(out, outLast)
	e.asm.JGT(label("done"))
	e.prefetchAhead(e.member(many, 0))
	members := e.load(e.member(many, 0))
	e.move(members, e.member(out, 0))
	e.compareMember(e.member(many, lanes-1), v)
	e.asm.JGE(label("reached"))
	e.asm.ADDQ(imm(lanes*e.width.Bytes()), many)
	e.asm.ADDQ(imm(lanes*e.width.Bytes()), out)
	e.asm.JMP(label("vector"))

	e.asm.Label("reached")
	below := e.comparedLanes(e.greater, members, e.broadcastMember(e.member(few, 0)))
	e.asm.POPCNTL(below.As32(), below.As32())
	e.asm.LEAQ(e.indexed(many, below, 0), many)
	e.asm.LEAQ(e.indexed(out, below, 0), out)
	e.storeMember(v, e.member(out, 0))
	kept := e.copyOf(one)
	after := e.address(e.member(many, 1))
	e.compareMember(e.member(many, 0), v)
	e.asm.CMOVQEQ(shared, kept)
	e.asm.CMOVQEQ(after, many)
	e.asm.LEAQ(e.indexed(out, kept, 0), out)
	e.asm.ADDQ(imm(e.width.Bytes()), few)
	e.asm.JMP(label("value"))

	e.asm.Label("done")
	finish := func(result, slice string, p reg.GPVirtual) {
		e.membersBetween(e.base(slice), p)
		e.asm.Store(p, e.asm.Return(result))
	}
	finish("written", "dst", out)
	finish("fewRead", "few", few)
	finish("manyRead", "many", many)
	e.leave()
}
