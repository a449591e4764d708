package arm64

import (
	"fmt"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// find searches for eight values in step, so that their loads overlap, until two
// vectors cover what is left for each.
func (e *emitter) find() {
	of := e.width // the values'
	if e.job == kernels.FindWide {
		of = width.Widest
	}
	e.declareKernel(fmt.Sprintf("implements Find for at least %d values and %d members.", group, e.lanes()))
	weights := e.constant("weights")
	i := e.compute("MOVD", "ZR")
	e.op("MOVD", "ZR", e.result("marks"))
	lastGroup := e.compute("MOVD", slot(e.param("values").Len()))
	e.op("SUB", imm(group), lastGroup)
	values, cursors := make([]operand, group), make([]operand, group)
	for k := range group {
		values[k], cursors[k] = e.register(), e.register()
	}
	n := e.register()

	e.label("group")
	e.comment("A short group is read as the last full one, overlapping its predecessor.")
	e.temporarily(func() {
		first := e.base("values")
		e.op("ADD", operand(fmt.Sprint(e.least(i, lastGroup, n), "<<", log2(of))), first)
		for k, v := range values {
			e.op(move(of), at(first, k*of.Bytes()), v)
		}
	})
	e.op("MOVD", slot(e.param("members").Base()), cursors[0])
	for _, p := range cursors[1:] {
		e.op("MOVD", cursors[0], p)
	}
	e.op("MOVD", slot(e.param("members").Len()), n)
	e.branch(n, "LS", imm(2*e.lanes()), "compare")
	e.narrow(n, 2*e.lanes(), cursors, values)

	e.label("compare")
	var results []vector
	for k, p := range cursors {
		results = append(results, e.hits(e.broadcast(values[k]), p, n, 1))
	}
	hits := e.valueBits(weights, results)
	if of > e.width {
		e.dropTooWide(hits, values)
	}
	e.op("LSL", e.least(i, lastGroup, n), hits)
	e.op("MOVD", e.result("marks"), n)
	e.op("ORR", n, hits)
	e.op("MOVD", hits, e.result("marks"))
	e.op("CMP", lastGroup, i)
	e.op("ADD", imm(group), i)
	e.op("BLO", "group")
	e.op("RET")
}
