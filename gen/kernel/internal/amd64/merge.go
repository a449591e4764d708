package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func (e *emitter) merge() {
	if e.avx512() {
		e.mergeByVectors()
	} else {
		e.mergeBySteps()
	}
}

// unlikeFirst returns a value that is not the lesser of a's and b's first members.
func (e *emitter) unlikeFirst(a, b reg.GPVirtual) reg.GPVirtual {
	first, other := e.loadMember(e.member(a, 0)), e.loadMember(e.member(b, 0))
	e.CMPQ(other, first)
	e.CMOVQLT(other, first)
	e.NOTQ(first)
	return first
}

// mergeByVectors keeps the highest members seen so far in a register. Each step loads a
// vector from the operand whose next member is lower, splits the two into a low
// and a high half with a bitonic network, and stores the low one without repeats.
func (e *emitter) mergeByVectors() {
	lanes := e.lanes()
	e.declareKernel(fmt.Sprintf("for operands of at least %d members", lanes))
	out := e.base("dst")
	a, aLast := e.slice("a")
	b, bLast := e.slice("b")
	e.Comment("The addresses of the last full vectors.")
	e.LEAQ(e.indexed(a, aLast, -lanes), aLast)
	e.LEAQ(e.indexed(b, bLast, -lanes), bLast)
	network, pack := e.network(), e.packer()

	e.Comment("The first member's predecessor must differ from it.")
	previous := e.broadcast(e.unlikeFirst(a, b), e.vector())
	store := func(sorted reg.VecVirtual) {
		pack(sorted, e.differsFromPredecessor(sorted, previous), out)
		e.move(sorted, previous)
	}

	e.Comment("high is kept descending, so that it and a loaded vector are bitonic.")
	next, high := e.load(e.member(a, 0)), e.load(e.member(b, 0))
	e.LEAQ(e.member(a, lanes), a)
	e.LEAQ(e.member(b, lanes), b)
	network.sort(high, descending)

	e.Label("step")
	e.prefetchAhead(e.member(a, 0), e.member(b, 0))
	low := e.split(next, high)
	network.sort(high, descending)
	network.sort(low, ascending)
	store(low)
	e.CMPQ(a, aLast)
	e.JHI(label("nearEnd"))
	e.CMPQ(b, bLast)
	e.JHI(label("nearEnd"))
	e.compareMember(e.member(a, 0), e.loadMember(e.member(b, 0)))
	e.move(e.member(e.takeLower(a, b), 0), next)
	e.JMP(label("step"))

	e.Label("nearEnd")
	e.loadNearEnd(a, aLast, b, bLast, next)
	e.JMP(label("step"))

	e.Label("done")
	network.sort(high, ascending)
	store(high)
	e.membersBetween(e.base("dst"), out)
	e.Store(out, e.Return("n"))
	e.leave()
}

// takeLower returns a if the flags say less or equal and otherwise b, and moves
// that one on by a vector. It keeps the flags.
func (e *emitter) takeLower(a, b reg.GPVirtual) reg.GPVirtual {
	from := e.copyOf(b)
	e.CMOVQLE(a, from)
	after := e.address(e.member(from, e.lanes()))
	e.CMOVQLE(after, a)
	e.CMOVQGT(after, b)
	return from
}

// loadNearEnd loads next when an operand has less than a vector left, or jumps
// to "done" if neither has anything.
func (e *emitter) loadNearEnd(a, aLast, b, bLast reg.GPVirtual, next reg.VecVirtual) {
	aFinal, bFinal := e.address(e.member(aLast, e.lanes()-1)), e.address(e.member(bLast, e.lanes()-1))
	e.Comment("verdict is 0 to take from a, 1 to take from b, 2 if both are used up.")
	verdict := e.zero()
	e.compareMember(e.member(e.least(a, aFinal), 0), e.loadMember(e.member(e.least(b, bFinal), 0)))
	e.SETGT(verdict.As8())
	withoutA := e.copyOf(imm(1))
	e.CMPQ(bFinal, b)
	e.CMOVQCS(e.copyOf(imm(0)), verdict)
	e.ADCQ(imm8(0), withoutA)
	e.CMPQ(aFinal, a)
	e.CMOVQCS(withoutA, verdict)
	e.CMPQ(verdict, imm(2))
	e.JEQ(label("done"))

	e.TESTQ(verdict, verdict)
	last := e.copyOf(bLast)
	e.CMOVQLE(aLast, last)
	from := e.takeLower(a, b)
	e.Comment("Lanes that were merged before become repeats of the first that was not.")
	e.move(operand.Mem{Base: e.least(from, last)}, next)
	e.raise(next, e.broadcastMember(e.member(from, 0)))
}

// predecessors returns the lane before each of v's. Lane 0 follows the last lane of previous.
func (e *emitter) predecessors(v, previous reg.VecVirtual) reg.VecVirtual {
	shifted := e.vector()
	if e.avx512() {
		e.VALIGNQ(imm8(6), previous, v, shifted)
	} else {
		e.VPERM2I128(imm8(0x21), v, previous, shifted)
	}
	e.VPALIGNR(imm8(16-e.width.Bytes()), shifted, v, shifted)
	return shifted
}

// differsFromPredecessor returns a bit for each lane of v that is not equal to its own.
func (e *emitter) differsFromPredecessor(v, previous reg.VecVirtual) reg.GPVirtual {
	keep := e.comparedLanes(e.equal, e.predecessors(v, previous), v)
	e.XORL(operand.U32(1<<e.lanes()-1), keep.As32())
	return keep
}
