package arm64

import (
	"fmt"
	"slices"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// NEON has no masked loads. So that a tiny operand needs no branch on its size, these read a fixed
// number of bytes, and ignore those past its end. That cannot fault within the operand's own page,
// and one that is too near the end of its page goes another way.

// smallestPage divides the size of any page.
const smallestPage = 4096

// unlessInPage jumps if size bytes from p would reach the next page.
func (e *emitter) unlessInPage(p operand, size int, label operand) {
	e.temporarily(func() { e.branch(e.compute("AND", imm(smallestPage-1), p), "HI", imm(smallestPage-size), label) })
}

// held is the most members that are compared at once. With more, a search is faster.
func (e *emitter) held() int { return byWidth(e.width, kernels.MaxTiny, 24, 24) }

// loadMasked returns the vectors of most members at p, and masks of the lanes that n members fill.
func (e *emitter) loadMasked(p, n operand, most int) (vectors, masks []vector) {
	before := e.inUse.general
	first := e.compute("MOVD", operand(fmt.Sprint("$·onesThenZeros+", kernels.Ones, "(SB)")))
	e.op("SUB", e.bytesOf(n), first)
	vectors, masks = e.loadVectors(p, 0, most/e.lanes()), e.loadVectors(first, 0, most/e.lanes())
	e.inUse.general = before
	return vectors, masks
}

// containsAmong returns whether needle is among the n members at p, of which there are up to most.
func (e *emitter) containsAmong(needle vector, p, n operand, most int, nearPageEnd operand) {
	e.unlessInPage(p, most*e.width.Bytes(), nearPageEnd)
	e.temporarily(func() {
		vectors, masks := e.loadMasked(p, n, most)
		for k, v := range vectors {
			e.vectorOp("AND", bytewise, e.equal(v, needle, v), masks[k], v)
		}
		for i := len(vectors) - 1; i > 0; i-- {
			e.either(vectors[i/2], vectors[i])
		}
		e.returnWhetherAny(vectors[0])
	})
}

// field loads one of a span's.
func (e *emitter) field(span, name string) operand {
	return e.compute("MOVD", slot(e.param(span).Field(name)))
}

func (e *emitter) findFewEntry() {
	e.width = width.Widest
	e.declare(e.job.Entry, e.job.Doc)
	e.op("CBZ", e.compute("MOVBU", "·active(SB)"), "other")
	own := e.field("members", "width")
	e.op("TBNZ", imm(2), own, "width32")
	e.op("TBNZ", imm(3), own, "width64")
	for _, w := range width.All {
		e.label(operand(w.Name("width")))
		e.op("JMP", operand("·"+e.job.Kernel(w, tier.NEON)+"(SB)"))
	}
	e.label("other")
	e.op("JMP", "·Find(SB)")
}

// findFew compares each value with every member. The values are of the members' width, or the widest.
func (e *emitter) findFew() {
	const fewestValues, fewestMembers = 4, 8
	e.declareKernel("implements FindFew for members of its width.")
	values, n := e.field("values", "p"), e.field("values", "n")
	members, m := e.field("members", "p"), e.field("members", "n")
	lastValue, lastMember := e.compute("SUB", imm(1), n), e.compute("SUB", imm(1), m)
	valueWidth := e.field("values", "width")
	compare := func(of width.Width, mostValues, mostMembers int) {
		e.unlessInPage(values, mostValues*of.Bytes(), "other")
		e.unlessInPage(members, mostMembers*e.width.Bytes(), "other")
		e.temporarily(func() {
			hits := e.compareWithAll(values, of, mostValues, e.loadPadded(members, m, mostMembers))
			spare := e.compute("MOVD", imm(-1))
			e.op("LSL", n, spare)
			e.op("BIC", spare, hits)
			e.op("MOVD", hits, e.result("marks"))
			e.op("RET")
		})
	}
	for _, of := range slices.Compact([]width.Width{e.width, width.Widest}) {
		more, mostMembers, next := operand(of.Name("more")), operand(of.Name("mostMembers")), operand(of.Name("not"))
		e.branch(valueWidth, "NE", imm(of.Bytes()), next)
		e.comment("One branch tests both sizes. An empty operand's last index fails every test.")
		e.temporarily(func() {
			both := e.compute("ORR", lastValue+"<<1", lastMember)
			e.branch(both, "HS", imm(fewestMembers), more)
		})
		compare(of, fewestValues, fewestMembers)
		e.label(more)
		e.branch(lastMember, "HS", imm(e.held()), "other")
		if e.width > 2 || of != e.width {
			e.branch(lastValue, "HS", imm(fewestValues), mostMembers)
			compare(of, fewestValues, e.held())
			e.label(mostMembers)
		}
		e.branch(lastValue, "HS", imm(kernels.Few), "other")
		compare(of, kernels.Few, e.held())
		e.label(next)
	}
	e.label("other")
	e.op("JMP", "·Find(SB)")
}

// loadPadded repeats the first member in the spare lanes.
func (e *emitter) loadPadded(p, n operand, most int) []vector {
	first := e.broadcastMembers(p, 1, false)[0]
	vectors, masks := e.loadMasked(p, n, most)
	for k, v := range vectors {
		e.vectorOp("BIF", bytewise, first, masks[k], v)
	}
	e.inUse.vectors -= len(masks)
	return vectors
}

// compareWithAll returns a bit for each of four or eight values, if it is in one of the vectors.
func (e *emitter) compareWithAll(values operand, of width.Width, count int, vectors []vector) operand {
	var needles, results []vector
	var wide []operand
	for k := range count {
		switch {
		case of != e.width:
			wide = append(wide, e.compute("MOVD", at(values, k*of.Bytes())))
			needles = append(needles, e.broadcast(wide[k]))
		case k%4 == 0:
			needles = append(needles, e.broadcastMembers(values, 4, k+4 < count)...)
		}
	}
	hit, equal := e.vector(), e.vector()
	for _, needle := range needles {
		e.equal(needle, vectors[0], hit)
		for _, v := range vectors[1:] {
			e.either(hit, e.equal(needle, v, equal))
		}
		results = append(results, hit)
		hit = needle
	}
	hits := e.valueBits(e.constant("weights"), results)
	if of != e.width {
		e.dropTooWide(hits, wide)
	}
	return hits
}

// valueBits returns a bit for each of four or eight vectors that has a lane set.
func (e *emitter) valueBits(weights vector, results []vector) operand {
	e.comment("Gather a lane for each value.")
	for range 2 {
		var halved []vector
		for pair := range slices.Chunk(results, 2) {
			halved = append(halved, e.vectorOp("UMAXP", 4, pair[0], pair[1], pair[0]))
		}
		results = halved
	}
	for _, v := range results {
		e.vectorOp("CMTST", 4, v, v, v)
	}
	return e.laneBits(weights, results[0], results[len(results)-1]) // with four, the high bits are repeats
}

// dropTooWide clears the bit of each value that does not fit the width.
func (e *emitter) dropTooWide(hits operand, values []operand) {
	e.comment("Only a value's low bytes were compared, so it must fit the width.")
	for k, v := range values {
		e.compareExtended(v)
		e.op("AND", imm(^(1 << k)), hits, v)
		e.op("CSEL", "EQ", hits, v, hits)
	}
}
