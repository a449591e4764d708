package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
)

// reach compares a word's worth of byte counts at a time. It has no member type, so it
// is emitted for one width only.
func (e *emitter) reach() {
	if e.width != width.Widest {
		return
	}
	e.declare(e.name("reach"), "reach", e.name("reach")+" implements Reach for at least one word.")
	marks, left := e.slice("marks")
	counts, least, n := e.base("counts"), e.vector(), e.zero()
	bar := e.GP64()
	e.Load(e.Param("least"), bar.As32())
	e.VMOVD(bar.As32(), least.AsX())
	e.VPBROADCASTB(least.AsX(), least)

	e.Label("word")
	word := e.GP64()
	if e.avx512() {
		const atMost = imm8(2)
		reached := e.K()
		e.VPCMPUB(atMost, operand.Mem{Base: counts}, least, reached)
		e.KMOVQ(reached, word)
	} else {
		high := e.GP64()
		for i, half := range []op{word.As32(), high.As32()} {
			lesser := e.apply(e.VPMINUB, operand.Mem{Base: counts, Disp: 32 * i}, least)
			e.VPMOVMSKB(e.apply(e.VPCMPEQB, lesser, least), half)
		}
		e.SHLQ(imm8(32), high)
		e.ORQ(high, word)
	}
	e.MOVQ(word, operand.Mem{Base: marks})
	e.POPCNTQ(word, word)
	e.ADDQ(word, n)
	e.ADDQ(imm8(64), counts)
	e.ADDQ(imm8(8), marks)
	e.DECQ(left)
	e.JNE(label("word"))
	e.Store(n, e.Return("n"))
	e.leave()
}

// expand packs the positions of a word's bits as bytes, and widens a vector of them at a time.
func (e *emitter) expand() {
	e.declare(e.name("expand"), "expand", e.name("expand")+" implements Expand for at least one word.")
	marks, left := e.slice("marks")
	dst, scalar := e.base("dst"), e.GP64()
	e.Load(e.Param("base"), scalar)
	base, positions := e.broadcast(scalar, e.vector()), e.load(global("bitPositions"))
	step := e.broadcast(e.copyOf(imm(64)), e.vector())
	add := byWidth(e, e.VPADDW, e.VPADDD, e.VPADDQ)

	e.Label("word")
	set, n := e.K(), e.GP64()
	e.KMOVQ(operand.Mem{Base: marks}, set)
	e.POPCNTQ(operand.Mem{Base: marks}, n)
	packed := e.vector()
	e.move(positions, packed)
	e.VPCOMPRESSB(packed, set, packed)
	out := e.copyOf(dst)
	e.LEAQ(e.indexed(dst, n, 0), dst)

	e.Label("vector")
	members := e.apply(byWidth(e, e.VPMOVZXBW, e.VPMOVZXBD, e.VPMOVZXBQ), byWidth(e, packed.AsY(), packed.AsX(), packed.AsX()))
	add(base, members, members)
	e.maskedMove(members, e.firstLanes(n), e.member(out, 0))
	e.VALIGNQ(imm8(e.lanes()/8), packed, packed, packed)
	e.ADDQ(imm8(64), out)
	e.SUBQ(imm8(e.lanes()), n)
	e.JGT(label("vector"))

	add(step, base, base)
	e.ADDQ(imm8(8), marks)
	e.DECQ(left)
	e.JNE(label("word"))
	e.leave()
}

// peaks keeps the greatest byte of each lane.
func (e *emitter) peaks() {
	if e.width != width.Widest {
		return
	}
	e.declare(e.name("peaks"), "peaks", e.name("peaks")+" implements Peaks for at least one row.")
	counts, left := e.slice("counts")
	size := 8 * e.lanes()
	var greatest []reg.VecVirtual
	for range 64 / size {
		greatest = append(greatest, e.zeroVector())
	}
	e.Label("row")
	for i, v := range greatest {
		e.VPMAXUB(operand.Mem{Base: counts, Disp: i * size}, v, v)
	}
	e.ADDQ(imm8(64), counts)
	e.SUBQ(imm8(64), left)
	e.JHI(label("row"))
	dst := e.base("peaks")
	for i, v := range greatest {
		e.move(v, operand.Mem{Base: dst, Disp: i * size})
	}
	e.leave()
}
