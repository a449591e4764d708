package arm64

import "github.com/intset/intset/gen/kernel/internal/kernels"

// step moves p on by half members, unless the one there is above v.
func (e *emitter) step(p, half, v operand) {
	e.temporarily(func() {
		member := e.loadMember(e.indexed(p, half))
		candidate := e.compute("ADD", e.bytesOf(half), p)
		e.op("CMP", v, member)
		e.op("CSEL", "LE", candidate, p, p)
	})
}

// narrow halves the n members at each cursor until they are at most window, which
// they must exceed at first. No branch depends on the values.
func (e *emitter) narrow(n operand, window int, cursors, values []operand) {
	e.label("halve")
	e.temporarily(func() {
		half := e.compute("LSR", imm(1), n)
		e.op("SUB", half, n)
		for k, p := range cursors {
			e.step(p, half, values[k])
		}
	})
	e.branch(n, "HI", imm(window), "halve")
}

// hits compares needle with the leading and the trailing vectors of the n members at p,
// which overlap in the middle. The result has a lane set if any is equal.
func (e *emitter) hits(needle vector, p, n operand, vectors int) vector {
	results := e.loadVectors(p, 0, vectors)
	e.temporarily(func() {
		results = append(results, e.loadVectors(e.compute("ADD", e.bytesOf(n), p), -vectors*vectorBytes, vectors)...)
		for _, v := range results {
			e.equal(v, needle, v)
		}
		for i := len(results) - 1; i > 0; i-- {
			e.either(results[i/2], results[i])
		}
	})
	return results[0]
}

// contains compares v with all of a tiny set, or else narrows to four vectors first.
func (e *emitter) contains() {
	e.declareKernel("is " + e.width.Name("Contains") + " for a block that is not the zero Block.")
	p := e.header()
	v := e.compute("MOVD", slot(e.param("v")))
	n := e.compute("MOVWU", at(p, 4))
	e.op("ADD", imm(8), p)
	needle := e.broadcast(v)
	last := e.compute("SUB", imm(1), n)
	e.branch(last, "HS", imm(kernels.Few), "more")
	e.containsAmong(needle, p, n, kernels.Few, "oneByOne")

	e.label("more")
	e.branch(n, "HI", imm(e.held()), "many")
	e.op("CBZ", n, "oneByOne")
	e.containsAmong(needle, p, n, e.held(), "oneByOne")

	e.label("many")
	e.narrow(n, 4*e.lanes(), []operand{p}, []operand{v})
	e.temporarily(func() { e.returnWhetherAny(e.hits(needle, p, n, 2)) })

	e.label("oneByOne")
	e.compareEach(p, n, v, func() {})
	e.op("RET")
}

// search narrows to four vectors, or fewer, and counts their members below v.
func (e *emitter) search() {
	e.declareKernel("implements " + e.width.Name("Search") + ".")
	start, n := e.slice("members")
	v := e.loadMember(slot(e.param("v")))
	lanes := e.lanes()
	p := e.compute("MOVD", start)
	needle := e.broadcast(v)
	// answer needs n to be from the lanes of that many vectors to twice as many.
	answer := func(vectors int) {
		e.temporarily(func() {
			e.op("SUB", imm(vectors*lanes), n)
			e.step(p, n, v)
			below := e.loadVectors(p, 0, vectors)
			var hits []vector
			for _, members := range below {
				hits = append(hits, e.equal(members, needle, e.vector()))
				e.greater(needle, members, members)
			}
			for i := vectors - 1; i > 0; i-- {
				e.vectorOp("ADD", bytewise, below[i/2], below[i], below[i/2])
				e.either(hits[i/2], hits[i])
			}
			e.comment("Each byte of a member below v adds -1.")
			e.op("SUB", start, p)
			e.op("SUB", e.sumOfLanes(below[0], bytewise)+".SXTB", p)
			e.op("LSR", imm(log2(e.width)), p)
			e.op("MOVD", p, e.result("i"))
			e.returnWhetherAny(hits[0])
		})
	}
	e.branch(n, "LS", imm(4*lanes), "few")
	e.branch(n, "LS", imm(8*lanes), "eightVectors")
	e.narrow(n, 8*lanes, []operand{p}, []operand{v})
	e.label("eightVectors")
	answer(4)

	e.label("few")
	e.branch(n, "LS", imm(2*lanes), "twoVectors")
	answer(2)

	e.label("twoVectors")
	e.branch(n, "LO", imm(lanes), "underOneVector")
	answer(1)

	e.label("underOneVector")
	below := e.compute("MOVD", "ZR")
	e.compareEach(p, n, v, func() { e.op("CINC", "LT", below, below) })
	e.op("MOVD", below, e.result("i"))
	e.op("RET")
}

// returnWhetherAny returns with found set to whether a lane of hits is.
func (e *emitter) returnWhetherAny(hits vector) {
	found := e.compute("FMOVD", e.vectorOp("UMAXP", 4, hits, hits, hits).whole())
	e.op("CMP", imm(0), found)
	e.op("CSET", "NE", found)
	e.op("MOVB", found, e.result("found"))
	e.op("RET")
}

// compareEach sets found by comparing each of the n members at p with v, and emits
// also after each comparison. It uses up n.
func (e *emitter) compareEach(p, n, v operand, also func()) {
	found := e.compute("MOVD", "ZR")
	e.op("CBZ", n, "done")
	e.label("member")
	e.op("SUB", imm(1), n)
	e.op("CMP", v, e.loadMember(e.indexed(p, n)))
	e.op("CSINC", "NE", found, "ZR", found)
	also()
	e.op("CBNZ", n, "member")
	e.label("done")
	e.op("MOVB", found, e.result("found"))
}
