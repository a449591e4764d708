package amd64

import (
	"github.com/mmcloughlin/avo/reg"
)

// The shift kernels insert or remove a member of a small set by rewriting every
// slot from a pair of neighbours. Unlike a memmove from the member's index, they
// neither wait for a search nor branch on where the member is.

// A shift computes a slot from the lower and the upper of two neighbours.
type shift struct {
	lookup
	up     bool // the result replaces the upper neighbour, so the walk is downward
	scalar func(lower, upper reg.GPVirtual) reg.GPVirtual
	vector func(lower, upper, needle reg.VecVirtual) reg.VecVirtual
}

func (e *emitter) beginShift() lookup {
	e.declareKernel("")
	l := lookup{emitter: e, v: e.asm.GP64()}
	l.p, l.n = e.slice("members")
	e.asm.Load(e.asm.Param("v"), l.v)
	return l
}

func (e *emitter) shiftIn() {
	l := e.beginShift()
	e.asm.SUBQ(imm8(2), l.n)
	first, last := e.loadMember(l.fromStart(0)), e.loadMember(l.fromEnd(0))
	e.asm.CMPQ(l.v, first)
	e.asm.CMOVQLT(l.v, first)
	e.asm.CMPQ(l.v, last)
	e.asm.CMOVQGT(l.v, last)
	e.storeMember(last, l.fromEnd(-1))
	shift{l, true,
		func(lower, upper reg.GPVirtual) reg.GPVirtual {
			e.asm.CMPQ(l.v, upper)
			e.asm.CMOVQLT(l.v, upper)
			e.asm.CMPQ(lower, upper)
			e.asm.CMOVQGT(lower, upper)
			return upper
		},
		func(lower, upper, needle reg.VecVirtual) reg.VecVirtual {
			e.lower(upper, needle)
			e.raise(upper, lower)
			return upper
		},
	}.run()
	e.storeMember(first, l.fromStart(0))
	e.leave()
}

func (e *emitter) shiftOut() {
	l := e.beginShift()
	e.asm.DECQ(l.n)
	shift{l, false,
		func(lower, upper reg.GPVirtual) reg.GPVirtual {
			e.asm.CMPQ(lower, l.v)
			e.asm.CMOVQLT(lower, upper)
			return upper
		},
		func(lower, upper, needle reg.VecVirtual) reg.VecVirtual {
			stays := e.like(lower)
			e.greater(lower, needle, stays)
			e.asm.VPBLENDVB(stays, lower, upper, upper)
			return upper
		},
	}.run()
	e.leave()
}

// run rewrites a slot for each of the n pairs of neighbours. The vector where a
// walk ends overlaps the one before it, so it is computed before anything is stored.
func (s shift) run() {
	offset := 0
	if s.up {
		offset = 1
	}
	compute := func(i reg.Register, needle reg.VecVirtual) reg.VecVirtual {
		lower, upper := s.like(needle), s.like(needle)
		s.asm.VMOVDQU(s.indexed(s.p, i, 0), lower)
		s.asm.VMOVDQU(s.indexed(s.p, i, 1), upper)
		return s.vector(lower, upper, needle)
	}
	// walk calls visit with indexes from one end up to, but not at, the other.
	walk := func(name string, start, end reg.GPVirtual, stride int, visit func()) {
		advance, more := s.asm.ADDQ, s.asm.JLT
		if s.up {
			advance, more = s.asm.SUBQ, s.asm.JGT
		}
		s.asm.Label(name)
		visit()
		advance(imm8(stride), start)
		s.asm.CMPQ(start, end)
		more(label(name))
	}
	ends := func(size int) (start, end reg.GPVirtual) {
		start = s.zero()
		end = s.address(s.member(s.n, 0).Offset(-size))
		if s.up {
			return end, start
		}
		return start, end
	}
	vectors := func(name string, needle reg.VecVirtual, size int) {
		i, end := ends(size)
		final := compute(end, s.broadcast(s.v, needle))
		walk(name, i, end, size, func() { s.asm.VMOVDQU(compute(i, needle), s.indexed(s.p, i, offset)) })
		s.asm.VMOVDQU(final, s.indexed(s.p, end, offset))
	}

	s.asm.CMPQ(s.n, imm(s.lanes()))
	s.asm.JCC(label("long"))
	s.asm.CMPQ(s.n, imm(s.lanes()/2))
	s.asm.JCC(label("short"))
	s.asm.TESTQ(s.n, s.n)
	s.asm.JEQ(label("done"))
	i, end := ends(1)
	if s.up {
		s.asm.DECQ(end)
	} else {
		s.asm.INCQ(end)
	}
	walk("eachMember", i, end, 1, func() {
		shifted := s.scalar(s.loadMember(s.indexed(s.p, i, 0)), s.loadMember(s.indexed(s.p, i, 1)))
		s.storeMember(shifted, s.indexed(s.p, i, offset))
	})
	s.asm.JMP(label("done"))

	s.asm.Label("short")
	vectors("eachHalfVector", s.asm.XMM(), s.lanes()/2)
	s.asm.JMP(label("done"))

	s.asm.Label("long")
	vectors("eachVector", s.asm.YMM(), s.lanes())
	s.asm.Label("done")
}
