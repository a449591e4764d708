package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A lookup is the state of a search for v among the n members at p.
type lookup struct {
	*emitter
	p, n, v reg.GPVirtual
	first   int // the first member's offset from p, in members
}

func (l lookup) fromStart(offset int) operand.Mem { return l.member(l.p, l.first+offset) }

func (l lookup) fromEnd(offset int) operand.Mem { return l.indexed(l.p, l.n, l.first-offset) }

// step moves p so that the members start at m, if v is not before it.
func (l lookup) step(m operand.Mem) { l.stepTo(m, m) }

// stepTo moves p so that the members start at m, if v is not before probe.
func (l lookup) stepTo(m, probe operand.Mem) {
	candidate := l.address(m.Offset(-l.first * l.width.Bytes()))
	l.compareMember(probe, l.v)
	l.asm.CMOVQLE(candidate, l.p)
}

// unrolledBytes is the size up to which a binary search needs no loop.
const unrolledBytes = 4096

// narrow moves p to the window of members where v belongs. It needs n > window.
//
// No branch depends on v. The first step picks the leading or the trailing
// power of two of members, which overlap; each later one halves by a constant.
// So the first probe's address does not wait for the count to be loaded.
func (l lookup) narrow(window int) {
	top := unrolledBytes / l.width.Bytes() / 2
	upTo := func(n int) string { return fmt.Sprint("upTo", n) }
	among := func(n int) string { return fmt.Sprint("among", n) }

	for size := window; size <= top; size *= 2 {
		l.asm.CMPQ(l.n, imm(2*size))
		l.asm.JLS(label(upTo(2 * size)))
	}
	l.asm.Label("halve")
	half := l.copyOf(l.n)
	l.asm.SHRQ(imm8(1), half)
	l.asm.SUBQ(half, l.n)
	quarter := l.copyOf(l.n)
	l.asm.SHRQ(imm8(1), quarter)
	l.asm.PREFETCHT0(l.indexed(l.p, quarter, l.first))
	l.asm.ADDQ(half, quarter)
	l.asm.PREFETCHT0(l.indexed(l.p, quarter, l.first))
	l.step(l.indexed(l.p, half, l.first))
	l.asm.CMPQ(l.n, imm(2*top))
	l.asm.JHI(label("halve"))
	l.asm.JMP(label(upTo(2 * top)))

	for size := window; size <= top; size *= 2 {
		l.asm.Label(upTo(2 * size))
		l.prefetchProbes(size)
		l.stepTo(l.fromEnd(size), l.fromStart(size))
		l.asm.JMP(label(among(size)))
	}
	for size := top; size > window; size /= 2 {
		l.asm.Label(among(size))
		l.prefetchRest(size)
		l.step(l.fromStart(size / 2))
	}
	l.asm.Label(among(window))
}

// Out of cache, each step would wait for the miss of the one before. These two
// jobs of prefetch turn the six misses in a row of a 4 KiB set into two rounds.
// Each costs a lookup in cache an instruction, so there are no more than that takes.

const (
	cacheLine = 64
	restLines = 8
)

// prefetchProbes fetches what the next one or two steps may read, whichever of
// the leading and the trailing size members they go on with.
func (l lookup) prefetchProbes(size int) {
	lines := size * l.width.Bytes() / cacheLine
	if lines < restLines/2 {
		return
	}
	parts := 4
	if lines == restLines {
		parts = 2 // prefetchRest takes over after one step
	}
	for part := 1; part < parts; part++ {
		l.asm.PREFETCHT0(l.fromStart(part * size / parts))
		l.asm.PREFETCHT0(l.fromEnd(part * size / parts))
	}
}

// prefetchRest fetches all of the size members left, once they are few lines.
func (l lookup) prefetchRest(size int) {
	if size*l.width.Bytes() != restLines*cacheLine {
		return
	}
	for line := 1; line < restLines; line++ {
		if line != restLines/2 { // the next step reads that one
			l.asm.PREFETCHT0(l.fromStart(line * size / restLines))
		}
	}
}
