package arm64

import (
	"fmt"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// group is how many members match, pick and find take at a time: a byte of marks.
const group = kernels.Few

// record adds the marks of the group that starts at member i.
func (e *emitter) record(hits, marks, i operand) {
	e.temporarily(func() {
		p := e.compute("ADD", i+">>3", marks)
		old := e.compute("MOVBU", at(p, 0))
		e.op("ORR", hits, old)
		e.op("MOVB", old, at(p, 0))
	})
}

// match compares a group of a with a group of b, all against all, and then leaves
// behind the group that ends lower.
func (e *emitter) match() {
	e.declareKernel(fmt.Sprintf("implements Match. Each operand needs %d or more members.", group))
	marks := e.base("marks")
	a, aLast := e.slice("a")
	b, bLast := e.slice("b")
	e.comment("The indexes at which the last full groups start.")
	e.op("SUB", imm(group), aLast)
	e.op("SUB", imm(group), bLast)
	i, j := e.compute("MOVD", "ZR"), e.compute("MOVD", "ZR")
	weights := e.constant("weights")

	// step compares the groups at the two indexes, drops the first marks if told
	// how many, and moves on.
	step := func(aAt, bAt, overlap operand) {
		p, q := e.compute("ADD", e.bytesOf(aAt), a), e.compute("ADD", e.bytesOf(bAt), b)
		end := (group - 1) * e.width.Bytes()
		x, y := e.loadMember(at(p, end)), e.loadMember(at(q, end))
		hits := e.laneBits(weights, e.compareAllPairs(p, q)...)
		if overlap != "" {
			e.op("LSR", overlap, hits)
		}
		e.record(hits, marks, i)
		e.op("CMP", y, x)
		e.op("ADD", imm(group), i, x)
		e.op("ADD", imm(group), j, y)
		e.op("CSEL", "LE", x, i, i)
		e.op("CSEL", "GE", y, j, j)
	}

	e.label("fullGroups")
	e.temporarily(func() { step(i, j, "") })
	e.op("CMP", aLast, i)
	e.op("CCMP", "LS", j, bLast, imm(2))
	e.op("BLS", "fullGroups")

	e.label("lastGroups")
	e.comment("A short group is read as the last full one, overlapping its predecessor.")
	aAt, bAt := e.least(i, aLast, e.register()), e.least(j, bLast, e.register())
	aOverlap, overlaps := e.compute("SUB", aAt, i), e.compute("SUB", bAt, j)
	e.op("ORR", aOverlap, overlaps)
	e.branch(overlaps, "HS", imm(group), "done")
	step(aAt, bAt, aOverlap)
	e.op("B", "lastGroups")

	e.label("done")
	e.op("RET")
}

// compareAllPairs returns the vectors of the group at a, with the lanes set that are
// in the group at b. It uses up b.
func (e *emitter) compareAllPairs(a, b operand) []vector {
	needles := append(e.broadcastMembers(b, 4, true), e.broadcastMembers(b, 4, false)...)
	var results []vector
	for _, members := range e.loadVectors(a, 0, group/e.lanes()) {
		result := e.vector()
		e.temporarily(func() {
			// Two chains, so that each waits for half as many.
			chains := [2]vector{result, e.vector()}
			hit := e.vector()
			for k, needle := range needles {
				if k < len(chains) {
					e.equal(members, needle, chains[k])
				} else {
					e.either(chains[k%2], e.equal(members, needle, hit))
				}
			}
			e.either(chains[0], chains[1])
		})
		results = append(results, result)
	}
	return results
}
