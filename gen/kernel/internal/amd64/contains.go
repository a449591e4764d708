package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// unbranched is how many members, as most real sets have, take one of just two paths.
const unbranched = 32

// contains compares v with several vectors at once.
func (e *emitter) contains() {
	e.declareKernel("for a block that is not the zero Block")
	l := lookup{emitter: e, p: e.header(), n: e.asm.GP64(), v: e.asm.GP64(), first: 8 / e.width.Bytes()}
	e.asm.Load(e.asm.Param("v"), l.v)
	e.asm.MOVL(operand.Mem{Base: l.p, Disp: 4}, l.n.As32())
	lanes := e.lanes()
	most := max(4*lanes, unbranched)

	e.asm.CMPQ(l.n, imm(most))
	e.asm.JHI(label("many"))
	// A wider mask would spare a branch, but even its empty lanes fetch their cache lines.
	masked := cacheLine / e.width.Bytes()
	e.asm.CMPQ(l.n, imm(masked))
	e.asm.JHI(label("several"))
	if e.avx512() {
		l.containsMasked()
	} else {
		l.containsPadded(masked)
	}

	e.asm.Label("several")
	l.containsClamped(masked, most)

	e.asm.Label("many")
	l.narrow(4 * lanes)
	l.anyEqual(e.vector, l.fromStart(0), l.fromStart(lanes), l.fromStart(2*lanes), l.fromStart(3*lanes))
	e.leave()
}

// containsClamped handles more than least members, which fill a vector, and up to most.
func (l lookup) containsClamped(least, most int) {
	lanes := l.lanes()
	last := l.address(operand.Mem{Base: l.n, Disp: -lanes})
	var vectors []op
	for i := 0; i < most-lanes; i += lanes {
		if i+lanes <= least {
			vectors = append(vectors, l.fromStart(i))
		} else {
			vectors = append(vectors, l.indexed(l.p, l.least(last, l.copyOf(imm(i))), l.first))
		}
	}
	l.anyEqual(l.vector, append(vectors, l.fromEnd(lanes))...)
	l.leave()
}

// anyEqual sets the result to whether v is in any of the vectors: at least two, and with AVX-512 up to four.
func (l lookup) anyEqual(newVector func() reg.VecVirtual, vectors ...op) {
	needle := l.broadcast(l.v, newVector())
	hits := make([]op, len(vectors))
	for i, vector := range vectors {
		hits[i] = newVector()
		if l.avx512() {
			hits[i] = l.asm.K()
		}
		l.equal(vector, needle, hits[i])
	}
	if l.avx512() {
		for i := 2; i < len(hits); i++ {
			l.asm.KORD(hits[i], hits[i-2], hits[i-2])
		}
		l.asm.KORTESTD(hits[0], hits[1])
	} else {
		for i := len(hits) - 1; i > 0; i-- {
			l.asm.VPOR(hits[i], hits[i/2], hits[i/2])
		}
		mask := l.asm.GP32()
		l.asm.VPMOVMSKB(hits[0], mask)
		l.asm.TESTL(mask, mask)
	}
	l.asm.SETNE(l.result("found"))
}

// containsMasked handles up to one AVX-512 vector.
func (l lookup) containsMasked() {
	present := l.firstLanes(l.n)
	hits := l.asm.K()
	l.equal(l.fromStart(0), l.broadcast(l.v, l.vector()), present, hits)
	l.asm.KORTESTD(hits, hits)
	l.asm.SETNE(l.result("found"))
	l.leave()
}

func (l lookup) containsPadded(most int) {
	l.asm.TESTQ(l.n, l.n)
	l.asm.JEQ(label("empty"))
	l.anyEqual(l.vector, operands(l.loadPadded(l.fromStart(0), l.n, most))...)
	l.leave()

	l.asm.Label("empty")
	l.asm.MOVB(imm8(0), l.result("found"))
	l.asm.RET()
}
