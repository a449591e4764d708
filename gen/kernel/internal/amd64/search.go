package amd64

import (
	"github.com/mmcloughlin/avo/reg"
)

// search narrows to a window of one or two vectors, and counts its members below v.
func (e *emitter) search() {
	e.declareKernel("")
	start, n := e.slice("members")
	l := lookup{emitter: e, p: e.copyOf(start), n: n, v: e.GP64()}
	e.Load(e.Param("v"), l.v)
	last := e.address(e.member(n, 0).Offset(-1))
	lanes := e.lanes()

	finish := func(i reg.GPVirtual) {
		e.Store(i, e.Return("i"))
		e.compareMember(e.indexed(start, e.least(i, last), 0), l.v)
		e.SETEQ(e.result("found"))
	}
	finishAt := func(p reg.GPVirtual) {
		e.membersBetween(start, p)
		finish(p)
	}

	e.CMPQ(n, imm(2*lanes))
	e.JHI(label("many"))
	e.CMPQ(n, imm(lanes))
	e.JHI(label("twoVectors"))
	if e.avx512() {
		e.TESTQ(n, n)
		e.JEQ(label("empty"))
		finish(l.countMasked())
		e.leave()
	} else {
		e.CMPQ(n, imm(lanes/2))
		e.JCS(label("underHalf"))
		l.step(l.fromEnd(lanes / 2))
		finishAt(l.skipLess(e.XMM, 1))
		e.RET()

		e.Label("underHalf")
		e.TESTQ(n, n)
		e.JEQ(label("empty"))
		finish(l.countOneByOne())
		e.RET()
	}

	e.Label("empty")
	e.Store(n, e.Return("i"))
	e.MOVB(imm8(0), e.result("found"))
	e.RET()

	e.Label("twoVectors")
	l.step(l.fromEnd(lanes))
	finishAt(l.skipLess(e.vector, 1))
	e.leave()

	e.Label("many")
	l.narrow(2 * lanes)
	finishAt(l.skipLess(e.vector, 2))
	e.leave()
}

// skipLess returns the address of the first member not below v, which is at most
// the given number of vectors after p.
func (l lookup) skipLess(newVector func() reg.VecVirtual, vectors int) reg.GPVirtual {
	needle, at := l.broadcast(l.v, newVector()), l.copyOf(l.p)
	for i := range vectors {
		m := l.fromStart(i * l.lanes())
		if l.avx512() {
			less := l.K()
			l.greater(m, needle, less)
			count := l.laneBits(less)
			l.POPCNTL(count.As32(), count.As32())
			l.LEAQ(l.indexed(at, count, 0), at)
			continue
		}
		less, bytes := newVector(), l.GP64()
		l.greater(m, needle, less)
		l.VPMOVMSKB(less, bytes.As32())
		l.POPCNTL(bytes.As32(), bytes.As32())
		l.ADDQ(bytes, at)
	}
	return at
}

// countMasked counts the members below v in up to one AVX-512 vector.
func (l lookup) countMasked() reg.GPVirtual {
	less := l.K()
	l.greater(l.fromStart(0), l.broadcast(l.v, l.vector()), l.firstLanes(l.n), less)
	count := l.laneBits(less)
	l.POPCNTL(count.As32(), count.As32())
	return count
}

// countOneByOne counts the members below v from the last down, and uses up n.
func (l lookup) countOneByOne() reg.GPVirtual {
	count := l.copyOf(l.n)
	l.Label("previous")
	l.DECQ(l.n)
	l.compareMember(l.fromEnd(0), l.v)
	l.CMOVQGE(l.n, count)
	l.TESTQ(l.n, l.n)
	l.JNE(label("previous"))
	return count
}
