package amd64

import (
	"iter"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// These load n members, however many up to most, with no branch on n and without
// touching the memory after them.

// masks yields a mask for each of the vectors that most members take. AVX2's go by four
// bytes, and so leave out an odd 16-bit member. With AVX-512, n may pass most, up to 255.
func (e *emitter) masks(n reg.GPVirtual, most int) iter.Seq2[int, reg.Register] {
	if !e.avx512() {
		if e.width == 2 {
			n = e.copyOf(n)
			e.asm.ANDQ(imm(-2), n)
		}
		return e.byteMasks(n, most)
	}
	return func(yield func(int, reg.Register) bool) {
		var bits reg.GPVirtual
		for start := 0; start < most; start += e.lanes() {
			if start%64 == 0 {
				bits = e.copyOf(imm(-1))
				e.asm.BZHIQ(e.excess(n, start), bits, bits)
			} else {
				e.asm.SHRQ(imm8(e.lanes()), bits)
			}
			if !yield(start/e.lanes(), e.opmask(bits)) {
				return
			}
		}
	}
}

// excess returns by how much n is above start, or 0.
func (e *emitter) excess(n reg.GPVirtual, start int) reg.GPVirtual {
	if start == 0 {
		return n
	}
	r := e.copyOf(n)
	none := e.zero()
	e.asm.SUBQ(imm(start), r)
	e.asm.CMOVQCS(none, r)
	return r
}

// byteMasks yields AVX2 vectors in which the bytes of n members are set.
func (e *emitter) byteMasks(n reg.GPVirtual, most int) iter.Seq2[int, reg.Register] {
	return func(yield func(int, reg.Register) bool) {
		back := e.copyOf(n)
		e.asm.NEGQ(back)
		first := e.indexed(e.address(global("onesThenZeros")), back, 0).Offset(kernels.Ones)
		for k := 0; k*e.lanes() < most && yield(k, e.load(first.Offset(vectorBytes*k))); k++ {
		}
	}
}

// loadMasked leaves zeros in the spare lanes. With AVX2 the members must not be 16-bit.
func (e *emitter) loadMasked(p, n reg.GPVirtual, most int) (vectors []reg.VecVirtual) {
	for k, mask := range e.masks(n, most) {
		m := e.member(p, k*e.lanes())
		if e.avx512() {
			vectors = append(vectors, e.maskedLoad(m, mask.(reg.OpmaskVirtual)))
		} else {
			vectors = append(vectors, e.maskedDwords(m, mask))
		}
	}
	return vectors
}

func (e *emitter) maskedDwords(m operand.Mem, mask reg.Register) reg.VecVirtual {
	v := e.vector()
	e.asm.VPMASKMOVD(m, mask, v)
	return v
}

// loadBlended takes the lanes that the masks leave out from filler.
func (e *emitter) loadBlended(
	first operand.Mem, n reg.GPVirtual, most int, filler reg.VecVirtual,
) (vectors []reg.VecVirtual) {
	for k, mask := range e.masks(n, most) {
		m := first.Offset(k * e.lanes() * e.width.Bytes())
		if e.avx512() {
			vectors = append(vectors, e.apply(byWidth(e, e.asm.VPBLENDMW, e.asm.VPBLENDMD, e.asm.VPBLENDMQ), m, filler, mask))
		} else {
			v := e.maskedDwords(m, mask)
			e.asm.VPBLENDVB(mask, v, filler, v)
			vectors = append(vectors, v)
		}
	}
	return vectors
}

// loadPadded repeats the last member in the spare lanes. There must be one.
func (e *emitter) loadPadded(first operand.Mem, n reg.GPVirtual, most int) []reg.VecVirtual {
	return e.loadBlended(first, n, most, e.broadcastMember(first.Offset(-e.width.Bytes()).Idx(n, uint8(e.width))))
}

// loadFilled has filler's in the spare lanes. There must be a member.
func (e *emitter) loadFilled(first operand.Mem, n reg.GPVirtual, most int, filler reg.VecVirtual) []reg.VecVirtual {
	if e.avx512() || e.width > 2 {
		return e.loadBlended(first, n, most, filler)
	}
	vectors := e.loadPadded(first, n, most)
	for k, mask := range e.byteMasks(n, most) {
		e.asm.VPBLENDVB(mask, vectors[k], filler, vectors[k])
	}
	return vectors
}

// loadCovering returns vectors that have each of the members, of which there must be one, and
// nothing else. Early AMD CPUs run a masked load in microcode, so with AVX2 only the first is one.
func (e *emitter) loadCovering(first operand.Mem, n reg.GPVirtual, most int) []reg.VecVirtual {
	if e.avx512() || most <= e.lanes() {
		return e.loadPadded(first, n, most)
	}
	vectors := e.loadPadded(first, n, e.lanes())
	e.asm.Comment("The others overlap at the end. If there is no whole one, they are zeros with a member put in.")
	members, zeros := e.address(first), e.address(global("onesThenZeros").Offset(kernels.Ones))
	from, filler, last := e.copyOf(members), e.copyOf(zeros), e.copyOf(n)
	none := e.zero()
	e.asm.SUBQ(imm(e.lanes()), last)
	e.asm.CMOVQCS(none, last)
	e.asm.CMOVQCS(zeros, from)
	e.asm.CMOVQCS(members, filler)
	fill := e.broadcastMember(e.member(filler, 0))
	for start := e.lanes(); start < most; start += e.lanes() {
		at := last
		if start+e.lanes() < most {
			at = e.least(imm(start), last)
		}
		v := e.vector()
		e.asm.VPOR(e.indexed(from, at, 0), fill, v)
		vectors = append(vectors, v)
	}
	return vectors
}
