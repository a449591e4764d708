package amd64

import "github.com/mmcloughlin/avo/reg"

// descents compares each vector with the one that starts a member later, and takes those that rise from the total.
func (e *emitter) descents() {
	e.declareKernel("for more than a vector")
	members, left := e.slice("members")
	flips := e.flips()
	e.asm.DECQ(left)
	n := e.copyOf(left)
	last := e.address(e.indexed(members, left, -e.lanes()))
	rises := func(at reg.Register) reg.GPVirtual {
		before, after := e.flipped(e.member(at, 0), flips), e.flipped(e.member(at, 1), flips)
		return e.laneBits(e.apply(e.greater, before, after))
	}
	subtract := func(marks reg.GPVirtual) {
		e.asm.POPCNTL(marks.As32(), marks.As32())
		e.asm.SUBQ(marks, n)
	}

	e.asm.Label("vector")
	subtract(rises(members))
	e.asm.ADDQ(imm8(vectorBytes), members)
	e.asm.CMPQ(members, last)
	e.asm.JCS(label("vector"))

	e.asm.Comment("The last vector overlaps some members that are done.")
	marks := rises(last)
	e.membersBetween(last, members)
	e.asm.SHRXL(members.As32(), marks.As32(), marks.As32())
	subtract(marks)
	e.asm.Store(n, e.asm.Return("n"))
	e.leave()
}

func moreThanAVector(e *emitter) int { return e.lanes() + 1 }
