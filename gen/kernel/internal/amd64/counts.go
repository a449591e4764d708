package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// markCounts compares a word's worth of byte counts at a time.
func (e *emitter) markCounts() {
	e.declareKernel("for at least one word")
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
		enough := e.K()
		e.VPCMPUB(atMost, operand.Mem{Base: counts}, least, enough)
		e.KMOVQ(enough, word)
	} else {
		high := e.GP64()
		for i, half := range []op{word.As32(), high.As32()} {
			lesser := e.apply(e.VPMINUB, operand.Mem{Base: counts, Disp: vectorBytes * i}, least)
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

// maxCounts keeps the greatest byte of each lane.
func (e *emitter) maxCounts() {
	e.declareKernel("for at least one row")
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
	dst := e.base("greatest")
	for i, v := range greatest {
		e.move(v, operand.Mem{Base: dst, Disp: i * size})
	}
	e.leave()
}
