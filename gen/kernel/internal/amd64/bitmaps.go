package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// vectorsPerStep is how many vectors of a bitmap one turn of a loop takes.
const vectorsPerStep = 2

// overWords emits a loop that takes whole steps of n words, and then one that takes the words that are left.
// Each body is given the index of its first word.
func (e *emitter) overWords(n reg.GPVirtual, step, word func(i reg.GPVirtual)) {
	size := vectorsPerStep * e.lanes()
	i := e.zero()
	whole := e.copyOf(n)
	e.asm.ANDQ(operand.I8(-size), whole)
	e.asm.JEQ(label("word"))

	e.asm.Label("step")
	step(i)
	e.asm.ADDQ(imm8(size), i)
	e.asm.CMPQ(i, whole)
	e.asm.JCS(label("step"))

	e.asm.Label("word")
	e.asm.CMPQ(i, n)
	e.asm.JCC(label("done"))
	word(i)
	e.asm.INCQ(i)
	e.asm.JMP(label("word"))
	e.asm.Label("done")
}

// logic returns the vector instruction of And, Or or AndNot. AndNot's complements its second operand.
func (e *emitter) logic(k kernels.Job) func(...op) {
	if e.avx512() {
		return map[kernels.Job]func(...op){
			kernels.And: e.asm.VPANDQ, kernels.Or: e.asm.VPORQ, kernels.AndNot: e.asm.VPANDNQ,
		}[k]
	}
	instruction := map[kernels.Job]func(x, y, dst op){
		kernels.And: e.asm.VPAND, kernels.Or: e.asm.VPOR, kernels.AndNot: e.asm.VPANDN,
	}[k]
	return func(operands ...op) { instruction(operands[0], operands[1], operands[2]) }
}

// bitwise emits And, Or or AndNot.
func (e *emitter) bitwise() {
	e.declareKernel("for at least one word")
	dst, n := e.slice("dst")
	a, b := e.base("a"), e.base("b")
	step := func(i reg.GPVirtual) {
		for k := 0; k < vectorsPerStep*e.lanes(); k += e.lanes() {
			result := e.apply(e.logic(e.job), e.indexed(a, i, k), e.load(e.indexed(b, i, k)))
			e.move(result, e.indexed(dst, i, k))
		}
	}
	word := func(i reg.GPVirtual) {
		result := e.copyOf(e.indexed(b, i, 0))
		switch e.job {
		case kernels.And:
			e.asm.ANDQ(e.indexed(a, i, 0), result)
		case kernels.Or:
			e.asm.ORQ(e.indexed(a, i, 0), result)
		default:
			e.asm.ANDNQ(e.indexed(a, i, 0), result, result)
		}
		e.asm.MOVQ(result, e.indexed(dst, i, 0))
	}
	e.overWords(n, step, word)
	e.leave()
}

// andLen keeps a count in each lane, and adds those up at the end.
func (e *emitter) andLen() {
	e.declareKernel("for at least one word")
	a, n := e.slice("a")
	b := e.base("b")
	total := e.zero()
	sums := e.zeroVector()
	countBits := e.bitCounter()
	step := func(i reg.GPVirtual) {
		var shared []reg.VecVirtual
		for k := 0; k < vectorsPerStep*e.lanes(); k += e.lanes() {
			shared = append(shared, e.apply(e.logic(kernels.And), e.indexed(a, i, k), e.load(e.indexed(b, i, k))))
		}
		e.add(countBits(shared[0], shared[1]), sums, sums)
	}
	word := func(i reg.GPVirtual) {
		shared := e.copyOf(e.indexed(b, i, 0))
		e.asm.ANDQ(e.indexed(a, i, 0), shared)
		e.asm.POPCNTQ(shared, shared)
		e.asm.ADDQ(shared, total)
	}
	e.overWords(n, step, word)
	for bytes := 4 * e.lanes(); bytes >= 8; bytes /= 2 {
		e.add(e.swapped(sums, bytes), sums, sums)
	}
	inVectors := e.asm.GP64()
	e.asm.VMOVQ(sums.AsX(), inVectors)
	e.asm.ADDQ(inVectors, total)
	e.asm.Store(total, e.asm.Return("n"))
	e.leave()
}

// bitCounter returns what emits the number of bits in each word of two vectors together. AVX2 has no
// instruction for that, and looks up each half of a byte in a table.
func (e *emitter) bitCounter() func(x, y reg.VecVirtual) reg.VecVirtual {
	if e.avx512() {
		return func(x, y reg.VecVirtual) reg.VecVirtual {
			return e.apply(e.add, e.apply(e.asm.VPOPCNTQ, x), e.apply(e.asm.VPOPCNTQ, y))
		}
	}
	table := e.load(global("nibbleCounts"))
	zero := e.zeroVector()
	lowHalves := e.at(4).constant(0x0F0F0F0F)
	inBytes := func(v reg.VecVirtual) reg.VecVirtual {
		low := e.apply(e.logic(kernels.And), lowHalves, v)
		high := e.apply(e.logic(kernels.And), lowHalves, e.apply(e.asm.VPSRLW, imm8(4), v))
		return e.apply(e.asm.VPADDB, e.apply(e.asm.VPSHUFB, low, table), e.apply(e.asm.VPSHUFB, high, table))
	}
	return func(x, y reg.VecVirtual) reg.VecVirtual {
		counts := e.apply(e.asm.VPADDB, inBytes(x), inBytes(y))
		e.asm.VPSADBW(zero, counts, counts)
		return counts
	}
}
