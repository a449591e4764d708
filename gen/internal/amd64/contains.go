package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// contains compares v with up to four vectors at once. Loads from the front and
// from the back overlap in the middle, so they cover any count without a mask.
func (e *emitter) contains() {
	name := e.name("contains")
	e.declare(name, "contains", name+" is "+e.width.Name("Contains")+" for a block that is not the zero Block.")
	l := lookup{emitter: e, p: loadBlock(e.Context), n: e.GP64(), v: e.GP64(), first: 8 / e.width.Bytes()}
	e.Load(e.Param("v"), l.v)
	e.MOVL(operand.Mem{Base: l.p, Disp: 4}, l.n.As32())
	lanes := e.lanes()

	e.CMPQ(l.n, imm(4*lanes))
	e.JHI(label("many"))
	e.CMPQ(l.n, imm(2*lanes))
	e.JHI(label("fourVectors"))
	e.CMPQ(l.n, imm(lanes))
	e.JHI(label("twoVectors"))
	if e.avx512() {
		l.containsMasked()
	} else {
		l.containsShort()
	}

	e.Label("twoVectors")
	l.anyEqual(e.vector, l.fromStart(0), l.fromEnd(lanes))
	e.leave()

	e.Label("fourVectors")
	l.anyEqual(e.vector, l.fromStart(0), l.fromStart(lanes), l.fromEnd(2*lanes), l.fromEnd(lanes))
	e.leave()

	e.Label("many")
	l.narrow(4 * lanes)
	l.anyEqual(e.vector, l.fromStart(0), l.fromStart(lanes), l.fromStart(2*lanes), l.fromStart(3*lanes))
	e.leave()
}

// anyEqual sets the result to whether v is in any of two or four vectors.
func (l lookup) anyEqual(newVector func() reg.VecVirtual, vectors ...op) {
	needle := l.broadcast(l.v, newVector())
	hits := make([]op, len(vectors))
	for i, vector := range vectors {
		if hits[i] = newVector(); l.avx512() {
			hits[i] = l.K()
		}
		l.equal(vector, needle, hits[i])
	}
	if l.avx512() {
		for i := 2; i < len(hits); i++ {
			l.KORD(hits[i], hits[i-2], hits[i-2])
		}
		l.KORTESTD(hits[0], hits[1])
	} else {
		for i := len(hits) - 1; i > 0; i-- {
			l.VPOR(hits[i], hits[i/2], hits[i/2])
		}
		mask := l.GP32()
		l.VPMOVMSKB(hits[0], mask)
		l.TESTL(mask, mask)
	}
	l.SETNE(l.result("found"))
}

// containsMasked handles up to one AVX-512 vector.
func (l lookup) containsMasked() {
	present, hits := l.firstLanes(l.n), l.K()
	l.equal(l.fromStart(0), l.broadcast(l.v, l.vector()), present, hits)
	l.KORTESTD(hits, hits)
	l.SETNE(l.result("found"))
	l.leave()
}

// containsShort handles up to one AVX2 vector, in halves, quarters or members.
func (l lookup) containsShort() {
	half := l.lanes() / 2
	l.CMPQ(l.n, imm(half))
	l.JCS(label("underHalf"))
	l.anyEqual(l.XMM, l.fromStart(0), l.fromEnd(half))
	l.RET()

	l.Label("underHalf")
	if quarter := half / 2; quarter > 2 {
		l.CMPQ(l.n, imm(quarter))
		l.JCS(label("underQuarter"))
		front, back := l.XMM(), l.XMM()
		l.VMOVDDUP(l.fromStart(0), front)
		l.VMOVDDUP(l.fromEnd(quarter), back)
		l.anyEqual(l.XMM, front, back)
		l.RET()
		l.Label("underQuarter")
	}

	l.Comment("At most three members: the first, the middle and the last.")
	found, middle := l.zero(), l.copyOf(l.n)
	l.TESTQ(l.n, l.n)
	l.JEQ(label("done"))
	l.SHRQ(imm8(1), middle)
	for _, m := range []operand.Mem{l.fromStart(0), l.indexed(l.p, middle, l.first), l.fromEnd(1)} {
		l.compareMember(m, l.v)
		l.CMOVQEQ(l.n, found)
	}
	l.Label("done")
	l.TESTQ(found, found)
	l.SETNE(l.result("found"))
	l.RET()
}
