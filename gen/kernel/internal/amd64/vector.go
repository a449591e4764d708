package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// The sizes of an AVX2 vector, and of the halves within which its shuffles are quick.
const vectorBytes, halfBytes = 32, 16

// lanesOf returns how many members of a width fill a vector of a tier.
func lanesOf(w width.Width, t tier.Tier) int {
	if t >= tier.AVX512 {
		return 64 / w.Bytes()
	}
	return vectorBytes / w.Bytes()
}

func (e *emitter) lanes() int { return lanesOf(e.width, e.tier) }

// vector returns a new register of the tier's full size.
func (e *emitter) vector() reg.VecVirtual {
	if e.avx512() {
		return e.asm.ZMM()
	}
	return e.asm.YMM()
}

// like returns a new register of v's size.
func (e *emitter) like(v reg.VecVirtual) reg.VecVirtual {
	if v.Size() == 16 {
		return e.asm.XMM()
	}
	return e.vector()
}

func (e *emitter) move(from, to op) {
	if e.avx512() {
		e.asm.VMOVDQU64(from, to)
	} else {
		e.asm.VMOVDQU(from, to)
	}
}

func (e *emitter) load(m operand.Mem) reg.VecVirtual {
	v := e.vector()
	e.move(m, v)
	return v
}

func operands(vectors []reg.VecVirtual) (all []op) {
	for _, v := range vectors {
		all = append(all, v)
	}
	return all
}

// apply emits an instruction whose last operand is a new vector.
func (e *emitter) apply(instruction func(...op), operands ...op) reg.VecVirtual {
	v := e.vector()
	instruction(append(operands, v)...)
	return v
}

func (e *emitter) broadcastMember(m operand.Mem) reg.VecVirtual {
	return e.apply(byWidth(e, e.asm.VPBROADCASTW, e.asm.VPBROADCASTD, e.asm.VPBROADCASTQ), m)
}

// broadcast fills dst's lanes with v.
func (e *emitter) broadcast(v reg.GPVirtual, dst reg.VecVirtual) reg.VecVirtual {
	from := byWidth(e, v.As32(), v.As32(), v.As64())
	if !e.avx512() {
		from = dst.AsX()
		e.asm.VMOVQ(v, from)
	}
	byWidth(e, e.asm.VPBROADCASTW, e.asm.VPBROADCASTD, e.asm.VPBROADCASTQ)(from, dst)
	return dst
}

// constant returns a new vector with n in every lane.
func (e *emitter) constant(n int) reg.VecVirtual { return e.broadcast(e.copyOf(imm(n)), e.vector()) }

// extendBytes gives each unsigned byte a lane.
func (e *emitter) extendBytes(operands ...op) {
	byWidth(e, e.asm.VPMOVZXBW, e.asm.VPMOVZXBD, e.asm.VPMOVZXBQ)(operands...)
}

func (e *emitter) add(operands ...op) {
	byWidth(e, e.asm.VPADDW, e.asm.VPADDD, e.asm.VPADDQ)(operands...)
}

func (e *emitter) equal(operands ...op) {
	byWidth(e, e.asm.VPCMPEQW, e.asm.VPCMPEQD, e.asm.VPCMPEQQ)(operands...)
}

// greater finds the lanes where its second operand exceeds its first.
func (e *emitter) greater(operands ...op) {
	byWidth(e, e.asm.VPCMPGTW, e.asm.VPCMPGTD, e.asm.VPCMPGTQ)(operands...)
}

// maskedMove is the AVX-512 move whose mask has a bit for each member.
func (e *emitter) maskedMove(operands ...op) {
	byWidth(e, e.asm.VMOVDQU16, e.asm.VMOVDQU32, e.asm.VMOVDQU64)(operands...)
}

// opmask copies the low bits of r to a new AVX-512 mask register.
func (e *emitter) opmask(r reg.GPVirtual) reg.OpmaskVirtual {
	k := e.asm.K()
	e.asm.KMOVD(r.As32(), k)
	return k
}

// firstLanes returns the AVX-512 mask of the first n lanes.
func (e *emitter) firstLanes(n reg.Register) reg.OpmaskVirtual {
	r := e.copyOf(imm(-1))
	e.asm.BZHIQ(n, r, r)
	return e.opmask(r)
}

// laneBits returns a bit for each lane of a comparison's result: a mask register
// in AVX-512, a vector in AVX2.
func (e *emitter) laneBits(result reg.Register) reg.GPVirtual {
	r := e.asm.GP64()
	switch {
	case e.avx512():
		e.asm.KMOVD(result, r.As32())
	case e.width == 2:
		packed := e.asm.XMM()
		e.asm.VEXTRACTI128(imm8(1), result, packed)
		e.asm.VPACKSSWB(packed, result.(reg.Vec).AsX(), packed)
		e.asm.VPMOVMSKB(packed, r.As32())
	case e.width == 4:
		e.asm.VMOVMSKPS(result, r.As32())
	default:
		e.asm.VMOVMSKPD(result, r.As32())
	}
	return r
}

// swapped returns v with each run of the given bytes exchanged with its neighbour.
func (e *emitter) swapped(v reg.VecVirtual, bytes int) reg.VecVirtual {
	const swapHalves, swapPairs = imm8(0x4E), imm8(0xB1)
	s := e.vector()
	switch {
	case bytes == 32:
		e.asm.VSHUFI64X2(swapHalves, v, v, s)
	case bytes == 16 && e.avx512():
		e.asm.VSHUFI64X2(swapPairs, v, v, s)
	case bytes == 16:
		e.asm.VPERM2I128(imm8(1), v, v, s)
	case bytes == 8:
		e.asm.VPSHUFD(swapHalves, v, s)
	case bytes == 4:
		e.asm.VPSHUFD(swapPairs, v, s)
	case e.avx512():
		e.asm.VPROLD(imm8(16), v, s)
	default:
		e.asm.VPSHUFLW(swapPairs, v, s)
		e.asm.VPSHUFHW(swapPairs, s, s)
	}
	return s
}

func (e *emitter) zeroVector() reg.VecVirtual {
	v := e.vector()
	if e.avx512() {
		e.asm.VPXORQ(v, v, v) // VPXOR cannot name the upper sixteen registers
	} else {
		e.asm.VPXOR(v.AsX(), v.AsX(), v.AsX())
	}
	return v
}

// comparedLanes returns a bit for each lane in which a comparison holds.
func (e *emitter) comparedLanes(compare func(...op), x, y reg.VecVirtual) reg.GPVirtual {
	var result reg.Register = e.vector()
	if e.avx512() {
		result = e.asm.K()
	}
	compare(x, y, result)
	return e.laneBits(result)
}

// maskedLoad zeroes the lanes outside the mask, and does not touch their memory.
func (e *emitter) maskedLoad(m operand.Mem, k reg.Register) reg.VecVirtual {
	v := e.vector()
	byWidth(e, e.asm.VMOVDQU16_Z, e.asm.VMOVDQU32_Z, e.asm.VMOVDQU64_Z)(m, k, v)
	return v
}

// predecessors returns the lane before each of v's. Lane 0 follows the last lane of previous.
func (e *emitter) predecessors(v, previous reg.VecVirtual) reg.VecVirtual {
	shifted := e.vector()
	if e.avx512() {
		e.asm.VALIGNQ(imm8(6), previous, v, shifted)
	} else {
		e.asm.VPERM2I128(imm8(0x21), v, previous, shifted)
	}
	e.asm.VPALIGNR(imm8(16-e.width.Bytes()), shifted, v, shifted)
	return shifted
}
