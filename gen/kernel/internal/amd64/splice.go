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
	e.Comment("The addresses of the last full vectors.")
	e.LEAQ(e.indexed(out, outLast, -lanes), outLast)
	e.LEAQ(e.indexed(many, manyLast, -lanes), manyLast)
	e.LEAQ(e.indexed(few, fewEnd, 0), fewEnd)
	shared, one := e.GP64(), e.copyOf(imm(1))
	e.Load(e.Param("shared"), shared)

	e.Label("value")
	e.CMPQ(few, fewEnd)
	e.JCC(label("done"))
	v := e.loadMember(e.member(few, 0))

	e.Label("vector")
	e.CMPQ(many, manyLast)
	e.JGT(label("done"))
	e.CMPQ(out, outLast)
	e.JGT(label("done"))
	e.prefetchAhead(e.member(many, 0))
	members := e.load(e.member(many, 0))
	e.move(members, e.member(out, 0))
	e.compareMember(e.member(many, lanes-1), v)
	e.JGE(label("reached"))
	e.ADDQ(imm(lanes*e.width.Bytes()), many)
	e.ADDQ(imm(lanes*e.width.Bytes()), out)
	e.JMP(label("vector"))

	e.Label("reached")
	below := e.comparedLanes(e.greater, members, e.broadcastMember(e.member(few, 0)))
	e.POPCNTL(below.As32(), below.As32())
	e.LEAQ(e.indexed(many, below, 0), many)
	e.LEAQ(e.indexed(out, below, 0), out)
	e.storeMember(v, e.member(out, 0))
	kept, after := e.copyOf(one), e.address(e.member(many, 1))
	e.compareMember(e.member(many, 0), v)
	e.CMOVQEQ(shared, kept)
	e.CMOVQEQ(after, many)
	e.LEAQ(e.indexed(out, kept, 0), out)
	e.ADDQ(imm(e.width.Bytes()), few)
	e.JMP(label("value"))

	e.Label("done")
	finish := func(result, slice string, p reg.GPVirtual) {
		e.membersBetween(e.base(slice), p)
		e.Store(p, e.Return(result))
	}
	finish("written", "dst", out)
	finish("fewRead", "few", few)
	finish("manyRead", "many", many)
	e.leave()
}
