package arm64

import (
	"fmt"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// vectorsPerStep is how many vectors of a bitmap one turn of a loop takes.
const vectorsPerStep = 4

// overWords emits a loop that takes whole steps of the words that are left, and then one that takes single
// words. The first moves the pointers on itself, and the second's body must.
func (e *emitter) overWords(left operand, pointers []operand, step, word func()) {
	size := vectorsPerStep * e.lanes()
	e.branch(left, "LO", imm(size), "word")

	e.label("step")
	step()
	for _, p := range pointers {
		e.op("ADD", imm(vectorsPerStep*vectorBytes), p)
	}
	e.op("SUB", imm(size), left)
	e.branch(left, "HS", imm(size), "step")

	e.label("word")
	e.op("CBZ", left, "done")
	word()
	e.op("SUB", imm(1), left)
	e.op("B", "word")
	e.label("done")
}

// bitwise emits And, Or or AndNot.
func (e *emitter) bitwise() {
	e.declareKernel(fmt.Sprintf("implements %s for at least one word.", e.job.Entry))
	mnemonic := map[kernels.Job]string{kernels.And: "AND", kernels.Or: "ORR", kernels.AndNot: "BIC"}[e.job]
	dst, left := e.slice("dst")
	a, b := e.base("a"), e.base("b")
	step := func() {
		xs, ys := e.loadVectors(a, 0, vectorsPerStep), e.loadVectors(b, 0, vectorsPerStep)
		for i, x := range xs {
			e.vectorOp(mnemonic, bytewise, x, ys[i], x)
		}
		for i := 0; i < len(xs); i += 2 {
			e.op("FSTPQ", "("+xs[i].whole()+", "+xs[i+1].whole()+")", at(dst, i*vectorBytes))
		}
	}
	word := func() {
		x, y := e.compute("MOVD.P", at(a, 8)), e.compute("MOVD.P", at(b, 8))
		e.op(mnemonic, y, x)
		e.op("MOVD.P", x, at(dst, 8))
	}
	e.overWords(left, []operand{dst, a, b}, step, word)
	e.op("RET")
}

// andLen counts the bits of each byte, and adds a step's bytes up into one lane.
func (e *emitter) andLen() {
	e.declareKernel("implements AndLen for at least one word.")
	a, left := e.slice("a")
	b := e.base("b")
	total := e.vector()
	e.op("VMOVI", imm(0), total.as(bytewise))
	addUp := func(counts vector) {
		e.op("VUADDLV", counts.as(bytewise), operand(fmt.Sprint("V", int(counts))))
		e.vectorOp("ADD", e.width, total, counts, total)
	}
	step := func() {
		xs, ys := e.loadVectors(a, 0, vectorsPerStep), e.loadVectors(b, 0, vectorsPerStep)
		for i, x := range xs {
			e.vectorOp("AND", bytewise, x, ys[i], x)
			e.op("VCNT", x.as(bytewise), x.as(bytewise))
			if i > 0 {
				e.vectorOp("ADD", bytewise, xs[0], x, xs[0])
			}
		}
		addUp(xs[0])
	}
	word := func() {
		x, y := e.compute("MOVD.P", at(a, 8)), e.compute("MOVD.P", at(b, 8))
		e.op("AND", y, x)
		shared := e.vector()
		e.op("FMOVD", x, shared.whole())
		e.op("VCNT", shared.as(bytewise), shared.as(bytewise))
		addUp(shared)
	}
	e.overWords(left, []operand{a, b}, step, word)
	e.op("FMOVD", total.whole(), e.result("n"))
	e.op("RET")
}
