package arm64

import "fmt"

// rank holds four vectors of values, and lets every value go by: each lane counts
// those that are below its own.
func (e *emitter) rank() {
	const held = 4
	e.declareKernel(fmt.Sprintf("implements Rank for at least %d values.", e.lanes()))
	ranks := e.base("ranks")
	values, size := e.slice("values")
	e.op("LSL", imm(log2(e.width)), size)
	end, last := e.compute("ADD", size, values), e.compute("SUB", imm(vectorBytes), size)
	offset := e.compute("MOVD", "ZR")

	e.label("fourVectors")
	e.comment("A short vector is read as the last full one.")
	var offsets [held]operand
	var own, counts [held]vector
	p := e.register()
	for k := range held {
		offsets[k] = e.least(offset, last, e.register())
		counts[k] = e.vector()
		e.op("ADD", imm(vectorBytes), offset)
		e.op("ADD", offsets[k], values, p)
		own[k] = e.load(at(p, 0))
		e.op("VMOVI", imm(0), counts[k].as(bytewise))
	}
	e.op("MOVD", values, p)

	e.label("value")
	v := e.broadcastMembers(p, 1, true)[0]
	for k, count := range counts {
		e.vectorOp("SUB", e.width, count, e.greater(own[k], v, e.vector()), count)
	}
	e.branch(p, "LO", end, "value")

	for k, count := range counts {
		e.op("ADD", offsets[k], ranks, p)
		e.op("FMOVQ", count.whole(), at(p, 0))
	}
	e.branch(offset, "LO", size, "fourVectors")
	e.op("RET")
}
