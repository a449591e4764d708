package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// markCounts compares a word's worth of byte counts at a time.
func (e *emitter) markCounts() {
	e.declareKernel("for at least one word")
	marks, left := e.slice("marks")
	counts := e.base("counts")
	least := e.vector()
	n := e.zero()
	bar := e.asm.GP64()
	e.asm.Load(e.asm.Param("least"), bar.As32())
	e.asm.VMOVD(bar.As32(), least.AsX())
	e.asm.VPBROADCASTB(least.AsX(), least)

	e.asm.Label("word")
	word := e.asm.GP64()
	if e.avx512() {
		const atMost = imm8(2)
		enough := e.asm.K()
		e.asm.VPCMPUB(atMost, operand.Mem{Base: counts}, least, enough)
		e.asm.KMOVQ(enough, word)
	} else {
		high := e.asm.GP64()
		for i, half := range []op{word.As32(), high.As32()} {
			lesser := e.apply(e.asm.VPMINUB, operand.Mem{Base: counts, Disp: vectorBytes * i}, least)
			e.asm.VPMOVMSKB(e.apply(e.asm.VPCMPEQB, lesser, least), half)
		}
		e.asm.SHLQ(imm8(32), high)
		e.asm.ORQ(high, word)
	}
	e.asm.MOVQ(word, operand.Mem{Base: marks})
	e.asm.POPCNTQ(word, word)
	e.asm.ADDQ(word, n)
	e.asm.ADDQ(imm8(64), counts)
	e.asm.ADDQ(imm8(8), marks)
	e.asm.DECQ(left)
	e.asm.JNE(label("word"))
	e.asm.Store(n, e.asm.Return("n"))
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
	e.asm.Label("row")
	for i, v := range greatest {
		e.asm.VPMAXUB(operand.Mem{Base: counts, Disp: i * size}, v, v)
	}
	e.asm.ADDQ(imm8(64), counts)
	e.asm.SUBQ(imm8(64), left)
	e.asm.JHI(label("row"))
	dst := e.base("greatest")
	for i, v := range greatest {
		e.move(v, operand.Mem{Base: dst, Disp: i * size})
	}
	e.leave()
}
