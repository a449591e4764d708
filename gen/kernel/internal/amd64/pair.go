package amd64

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A pair is the operands of a kernel of the algebra: a and b, of n and m members.
type pair struct {
	*emitter
	a, n, b, m reg.GPVirtual
}

// pairEntry jumps to the active tier's kernel for the operands' width.
func (e *emitter) pairEntry() {
	e.declareEntry()
	e.asm.CMPQ(slotOf(e.asm.Param("a").Field("width")), imm8(4))
	e.chooseKernel()
}

// pair starts a kernel. If the operands may change places, a is the shorter.
func (e *emitter) pair(mayChangePlaces bool) pair {
	e.declareKernel("")
	e.asm.Attributes(0) // the frame is too large for NOSPLIT
	p := pair{e, e.field("a", "p"), e.field("a", "n"), e.field("b", "p"), e.field("b", "n")}
	if mayChangePlaces {
		e.asm.CMPQ(p.n, p.m)
		for _, both := range [][2]reg.GPVirtual{{p.a, p.b}, {p.n, p.m}} {
			first := e.copyOf(both[0])
			e.asm.CMOVQHI(both[1], both[0])
			e.asm.CMOVQHI(first, both[1])
		}
	}
	return p
}

// leaveIfApart leaves to Go the operands that need no comparing, among them the empty ones.
func (p pair) leaveIfApart() {
	product := p.copyOf(p.n)
	p.asm.IMULQ(p.m, product)
	p.asm.TESTQ(product, product)
	p.asm.JEQ(label("apart"))
	p.prefetchStart(p.a, p.b)

	p.asm.Comment("Whether short ones are apart is a toss-up, which would cost more than comparing them.")
	lo, hi := p.ordinalAt(p.member(p.a, 0)), p.ordinalAt(p.indexed(p.a, p.n, -1))
	bLo, bHi := p.ordinalAt(p.member(p.b, 0)), p.ordinalAt(p.indexed(p.b, p.m, -1))
	p.asm.CMPQ(lo, bLo)
	p.asm.CMOVQLT(bLo, lo)
	p.asm.CMPQ(hi, bHi)
	p.asm.CMOVQGT(bHi, hi)
	p.asm.CMPQ(product, imm(16*16))
	p.asm.CMOVQLS(hi, lo)
	p.asm.CMPQ(lo, hi)
	p.asm.JGT(label("apart"))
}

// finish returns a count, and then emits the way out for operands that are apart.
func (p pair) finish(n reg.GPVirtual) {
	p.asm.Store(n, p.asm.Return("n"))
	p.leave()
	p.asm.Label("apart")
	p.leaveFor(p.job.ForApart())
}

// leaveFor gives up the frame, and jumps to a function with the same arguments.
func (e *emitter) leaveFor(name string) {
	e.asm.Instruction(&ir.Instruction{Opcode: "RET", Operands: []op{global(name)}, IsTerminal: true})
}

// leaveUnless goes to another kernel if a length is on the wrong side of a bound.
func (p pair) leaveUnless(jump func(op), length reg.GPVirtual, bound int, kernel, stay string) {
	p.asm.CMPQ(length, imm(bound))
	jump(label(stay))
	p.leaveFor(kernel)
	p.asm.Label(stay)
}

// order addresses the last argument, whose named type avo cannot.
func (e *emitter) order() operand.Mem { return operand.NewParamAddr("order", e.result("n").Disp-8) }

// ordinalAt loads a member as its ordinal: a value whose signed order is the operands' order.
func (p pair) ordinalAt(m operand.Mem) reg.GPVirtual {
	v := p.loadMember(m)
	p.asm.XORQ(p.order(), v)
	return v
}

// flips returns a vector that does the same to each lane, and undoes it.
func (e *emitter) flips() reg.VecVirtual {
	return e.broadcastMember(operand.Mem{Base: e.address(e.order()), Disp: 8 - e.width.Bytes()})
}

// flipped takes nil flips for members that are known to be signed.
func (e *emitter) flipped(v op, flips reg.VecVirtual) reg.VecVirtual {
	switch {
	case flips == nil:
		return e.apply(func(o ...op) { e.move(o[0], o[1]) }, v)
	case e.avx512():
		return e.apply(e.asm.VPXORQ, v, flips)
	}
	return e.apply(func(o ...op) { e.asm.VPXOR(o[0], o[1], o[2]) }, v, flips)
}

// atMost returns a new register with the lesser of a count and a constant.
func (e *emitter) atMost(n reg.Register, most int) reg.GPVirtual { return e.least(imm(most), n) }

// alignedLocal returns the address of frame memory that is aligned for an AVX2 vector.
func (e *emitter) alignedLocal(size int) reg.GPVirtual {
	p := e.address(e.asm.AllocLocal(size + vectorBytes).Offset(vectorBytes - 1))
	e.asm.ANDQ(imm(-vectorBytes), p)
	return p
}
