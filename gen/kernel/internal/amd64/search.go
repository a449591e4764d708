package amd64

import (
	"github.com/mmcloughlin/avo/reg"
)

// search narrows to a window of one or two vectors, and counts its members below v.
func (e *emitter) search() {
	e.declareKernel("")
	start, n := e.slice("members")
	l := lookup{emitter: e, p: e.copyOf(start), n: n, v: e.asm.GP64()}
	e.asm.Load(e.asm.Param("v"), l.v)
	last := e.address(e.member(n, 0).Offset(-1))
	lanes := e.lanes()

	finish := func(i reg.GPVirtual) {
		e.asm.Store(i, e.asm.Return("i"))
		e.compareMember(e.indexed(start, e.least(i, last), 0), l.v)
		e.asm.SETEQ(e.result("found"))
	}
	finishAt := func(p reg.GPVirtual) {
		e.membersBetween(start, p)
		finish(p)
	}

	e.asm.CMPQ(n, imm(2*lanes))
	e.asm.JHI(label("many"))
	e.asm.CMPQ(n, imm(lanes))
	e.asm.JHI(label("twoVectors"))
	if e.avx512() {
		e.asm.TESTQ(n, n)
		e.asm.JEQ(label("empty"))
		finish(l.countMasked())
		e.leave()
	} else {
		e.asm.CMPQ(n, imm(lanes/2))
		e.asm.JCS(label("underHalf"))
		l.step(l.fromEnd(lanes / 2))
		finishAt(l.skipLess(e.asm.XMM, 1))
		e.asm.RET()

		e.asm.Label("underHalf")
		e.asm.TESTQ(n, n)
		e.asm.JEQ(label("empty"))
		finish(l.countOneByOne())
		e.asm.RET()
	}

	e.asm.Label("empty")
	e.asm.Store(n, e.asm.Return("i"))
	e.asm.MOVB(imm8(0), e.result("found"))
	e.asm.RET()

	e.asm.Label("twoVectors")
	l.step(l.fromEnd(lanes))
	finishAt(l.skipLess(e.vector, 1))
	e.leave()

	e.asm.Label("many")
	l.narrow(2 * lanes)
	finishAt(l.skipLess(e.vector, 2))
	e.leave()
}

// skipLess returns the address of the first member not below v, which is at most
// the given number of vectors after p.
func (l lookup) skipLess(newVector func() reg.VecVirtual, vectors int) reg.GPVirtual {
	needle := l.broadcast(l.v, newVector())
	at := l.copyOf(l.p)
	for i := range vectors {
		m := l.fromStart(i * l.lanes())
		if l.avx512() {
			less := l.asm.K()
			l.greater(m, needle, less)
			count := l.laneBits(less)
			l.asm.POPCNTL(count.As32(), count.As32())
			l.asm.LEAQ(l.indexed(at, count, 0), at)
			continue
		}
		less := newVector()
		bytes := l.asm.GP64()
		l.greater(m, needle, less)
		l.asm.VPMOVMSKB(less, bytes.As32())
		l.asm.POPCNTL(bytes.As32(), bytes.As32())
		l.asm.ADDQ(bytes, at)
	}
	return at
}

// countMasked counts the members below v in up to one AVX-512 vector.
func (l lookup) countMasked() reg.GPVirtual {
	less := l.asm.K()
	l.greater(l.fromStart(0), l.broadcast(l.v, l.vector()), l.firstLanes(l.n), less)
	count := l.laneBits(less)
	l.asm.POPCNTL(count.As32(), count.As32())
	return count
}

// countOneByOne counts the members below v from the last down, and uses up n.
func (l lookup) countOneByOne() reg.GPVirtual {
	count := l.copyOf(l.n)
	l.asm.Label("previous")
	l.asm.DECQ(l.n)
	l.compareMember(l.fromEnd(0), l.v)
	l.asm.CMOVQGE(l.n, count)
	l.asm.TESTQ(l.n, l.n)
	l.asm.JNE(label("previous"))
	return count
}
