package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const stepBytes = 2 * vectorBytes

// mergeBySteps writes two vectors at each step. The lesser of each of a's next members and of
// b's, in reverse, are the lowest of both, and are bitonic. So one comparison says how far each
// operand goes on, and the sorting of one step overlaps the next.
func (e *emitter) mergeBySteps() {
	e.declareKernel(fmt.Sprintf("for operands of at least %d members", e.lanes()))
	out, table := e.base("dst"), e.address(global("pack16"))
	a, aLen := e.slice("a")
	b, bLen := e.slice("b")
	e.prefetchStart(a, b)

	e.Comment("The first member's predecessor must differ from it.")
	previous := e.broadcast(e.unlikeFirst(a, b), e.vector())
	e.Comment("Past its end, each operand goes on with the greatest member of both.")
	greatest := e.broadcastMember(e.indexed(a, aLen, -1))
	e.raise(greatest, e.broadcastMember(e.indexed(b, bLen, -1)))
	x, y := e.paddedStream(a, aLen, greatest), e.paddedStream(b, bLen, greatest)

	front, back := e.vector(), e.vector()
	e.takeLowest(x, y, front, back)

	e.Label("step")
	first, second := e.halvesApart(front, back)
	e.Comment("The next step starts before this one is sorted, since it takes long to get its addresses.")
	overrun := e.copyOf(x.offset)
	e.CMPQ(y.offset, overrun)
	e.CMOVQGT(y.offset, overrun)
	e.TESTQ(overrun, overrun)
	e.JGT(label("sort"))
	e.takeLowest(x, y, front, back)
	e.Label("sort")
	first, second = e.sortQuarters(first, second)
	e.storeDistinct(first, second, previous, table, out)
	e.TESTQ(overrun, overrun)
	e.JLE(label("step"))

	e.membersBetween(e.base("dst"), out)
	e.Store(out, e.Return("n"))
	e.leave()
}

// takeLowest moves the streams on by a step in all, and leaves what they passed in a bitonic order.
func (e *emitter) takeLowest(x, y stream, lowest ...reg.VecVirtual) {
	aNext, bNext := e.next(x), e.next(y)
	e.prefetchAhead(aNext, bNext)
	var fromB [2]reg.VecVirtual
	for k, lesser := range lowest {
		ours, theirs := e.load(aNext.Offset(k*vectorBytes)), e.loadReversed(bNext.Offset((1-k)*vectorBytes))
		if fromB[k] = e.apply(e.greater, theirs, ours); e.hasMinMax() {
			e.min(theirs, ours, lesser)
		} else {
			e.VBLENDVPD(fromB[k], theirs, ours, lesser)
		}
	}
	taken := e.wordBits(fromB[0], fromB[1])
	e.POPCNTL(taken.As32(), taken.As32())
	e.LEAQ(operand.Mem{Base: y.offset}.Idx(taken, 2), y.offset)
	e.NEGQ(taken)
	e.LEAQ(operand.Mem{Base: x.offset, Disp: stepBytes}.Idx(taken, 2), x.offset)
}

// A stream is an operand, and a copy of its last members with a step of padding after them.
type stream struct {
	end, copyEnd reg.GPVirtual
	offset       reg.GPVirtual // in bytes, from either end
}

// paddedStream needs a vector of members. It uses up their length.
func (e *emitter) paddedStream(members, n reg.GPVirtual, padding reg.VecVirtual) stream {
	s := stream{e.address(e.indexed(members, n, 0)), e.address(e.AllocLocal(2 * stepBytes).Offset(stepBytes)), members}
	e.SUBQ(s.end, s.offset)
	earliest := e.copyOf(imm(-stepBytes))
	e.CMPQ(s.offset, earliest)
	e.CMOVQGT(s.offset, earliest)
	from, to := operand.Mem{Base: s.end}, operand.Mem{Base: s.copyEnd}
	e.move(e.load(from.Idx(earliest, 1)), to.Idx(earliest, 1))
	e.move(e.load(from.Offset(-vectorBytes)), to.Offset(-vectorBytes))
	e.move(padding, to)
	e.move(padding, to.Offset(vectorBytes))
	return s
}

// next addresses a step's worth of a stream.
func (e *emitter) next(s stream) operand.Mem {
	end := e.copyOf(s.end)
	e.CMPQ(s.offset, imm(-stepBytes))
	e.CMOVQGT(s.copyEnd, end)
	return operand.Mem{Base: end}.Idx(s.offset, 1)
}

func (e *emitter) loadReversed(m operand.Mem) reg.VecVirtual {
	v := e.vector()
	e.VMOVDQU(m.Offset(halfBytes), v.AsX())
	e.VINSERTI128(imm8(1), m, v, v)
	if e.width == 2 {
		return e.swapped(e.apply(e.VPSHUFD, imm8(0x1B), v), 2)
	}
	return e.apply(e.VPSHUFD, byWidth(e, 0, imm8(0x1B), imm8(0x4E)), v)
}

// wordBits returns a bit for each two bytes of two comparisons' results: those of the lower
// halves, and then those of the upper ones.
func (e *emitter) wordBits(first, second reg.VecVirtual) reg.GPVirtual {
	bits := e.GP64()
	e.VPMOVMSKB(e.apply(e.VPACKSSWB, second, first), bits.As32())
	return bits
}

// halvesApart splits two vectors that are bitonic as a whole. The lower halves of the two that
// it returns have the lesser members, and the upper halves the greater.
func (e *emitter) halvesApart(front, back reg.VecVirtual) (first, second reg.VecVirtual) {
	low := e.split(front, back)
	first, second = e.vector(), e.vector()
	e.VINSERTI128(imm8(1), back.AsX(), low, first)
	e.VPERM2I128(imm8(0x31), back, low, second)
	return first, second
}

// sortQuarters finishes that sort. The first vector comes back with the first and the third
// quarter of the result, and the second with the others.
func (e *emitter) sortQuarters(first, second reg.VecVirtual) (_, _ reg.VecVirtual) {
	for lanes := e.lanes(); lanes > 1; lanes /= 2 {
		low := e.split(first, second)
		first = e.apply(byWidth(e, e.VPUNPCKLWD, e.VPUNPCKLDQ, e.VPUNPCKLQDQ), second, low)
		second = e.apply(byWidth(e, e.VPUNPCKHWD, e.VPUNPCKHDQ, e.VPUNPCKHQDQ), second, low)
	}
	return first, second
}

// storeDistinct stores the lanes of sorted quarters that differ from their predecessors.
// previous is the second of the step before, and becomes this one's.
func (e *emitter) storeDistinct(first, second, previous reg.VecVirtual, table, out reg.GPVirtual) {
	repeats := func(v, before reg.VecVirtual) reg.VecVirtual {
		shifted := e.vector()
		e.VPALIGNR(imm8(halfBytes-e.width.Bytes()), before, v, shifted)
		return e.apply(e.equal, shifted, v)
	}
	e.VPERM2I128(imm8(0x21), second, previous, previous)
	keep := e.wordBits(repeats(first, previous), repeats(second, first))
	e.NOTL(keep.As32())
	e.move(second, previous)
	for k, v := range []reg.VecVirtual{first, second, first, second} {
		quarter, its := v.AsX(), e.GP64()
		if k >= 2 {
			e.VEXTRACTI128(imm8(1), v, quarter)
		}
		if e.MOVBLZX(keep.As8(), its.As32()); k < 3 {
			e.SHRL(imm8(8), keep.As32())
		}
		e.packWords(quarter, its, table, out)
	}
}
