package arm64

import (
	"fmt"
	"math/bits"
)

// merge keeps the highest members seen so far in a register. Each step loads a vector
// from the operand whose next member is lower, splits the two into a low and a high
// half with a bitonic network, and stores the low one without repeats.
func (e *emitter) merge() {
	e.declareKernel(fmt.Sprintf("implements Merge. Each operand needs at least %d members.", e.lanes()))
	out := e.base("dst")
	a, aLast := e.slice("a")
	b, bLast := e.slice("b")
	e.comment("The addresses of the last full vectors.")
	for _, r := range [][2]operand{{a, aLast}, {b, bLast}} {
		e.op("ADD", e.bytesOf(r[1]), r[0], r[1])
		e.op("SUB", imm(vectorBytes), r[1])
	}
	pack := e.packer()
	weights, reversal := e.constant(e.width.Name("laneWeights")), e.constant(e.width.Name("reversal"))

	e.comment("The first member's predecessor must differ from it.")
	x, y := e.loadMember(at(a, 0)), e.loadMember(at(b, 0))
	e.op("CMP", y, x)
	e.op("CSEL", "LT", x, y, x)
	e.op("MVN", x, x)
	previous := e.broadcast(x)
	store := func(sorted vector) {
		e.temporarily(func() {
			repeats := e.vector()
			lastLane := imm(vectorBytes - e.width.Bytes())
			e.op("VEXT", lastLane, sorted.as(bytewise), previous.as(bytewise), repeats.as(bytewise))
			e.vectorOp("AND", bytewise, e.equal(repeats, sorted, repeats), weights, repeats)
			keep := e.sumOfLanes(repeats, e.width)
			e.op("EOR", imm(1<<e.lanes()-1), keep)
			pack(sorted, keep, out)
		})
	}
	next, high := e.load(at(a, 0)), e.load(at(b, 0))
	from := e.register()
	e.op("ADD", imm(vectorBytes), a)
	e.op("ADD", imm(vectorBytes), b)

	e.label("step")
	e.op("VTBL", reversal.as(bytewise), "["+next.as(bytewise)+"]", next.as(bytewise))
	e.sortBitonic(next, high)
	store(next)
	e.op("VMOV", next.as(bytewise), previous.as(bytewise))
	e.op("CMP", aLast, a)
	e.op("CCMP", "LS", b, bLast, imm(2))
	e.op("BHI", "nearEnd")
	compareHeads := func() {
		e.op(move(e.width), at(a, 0), x)
		e.op(move(e.width), at(b, 0), y)
		e.op("CMP", y, x)
	}
	compareHeads()
	e.op("CSEL", "LE", a, b, from)
	e.op("ADD", imm(vectorBytes), from, x)
	e.op("CSEL", "LE", x, a, a)
	e.op("CSEL", "GT", x, b, b)
	e.op("FMOVQ", at(from, 0), next.whole())
	e.op("B", "step")

	e.label("nearEnd")
	usedUp := func(p, last, label operand) {
		e.op("SUB", last, p, x)
		e.branch(x, "GE", imm(vectorBytes), label)
	}
	usedUp(a, aLast, "onlyB")
	usedUp(b, bLast, "fromA")
	compareHeads()
	e.op("BGT", "fromB")
	take := func(label, p, last operand) {
		e.label(label)
		e.comment("Lanes that were merged before become repeats of the first that was not.")
		e.temporarily(func() { e.max(e.load(at(e.least(p, last, from), 0)), e.broadcastMembers(p, 1, false)[0], next) })
		e.op("ADD", imm(vectorBytes), p)
		e.op("B", "step")
	}
	take("fromA", a, aLast)
	e.label("onlyB")
	usedUp(b, bLast, "done")
	take("fromB", b, bLast)

	e.label("done")
	store(high)
	e.membersBetween(e.base("dst"), out)
	e.op("MOVD", out, e.result("n"))
	e.op("RET")
}

// sortBitonic takes one descending and one ascending vector, and leaves their lower
// lanes in low and the others in high, ascending. Each round compares the two lane by
// lane and interleaves them, which brings the next round's pairs into line.
func (e *emitter) sortBitonic(low, high vector) {
	e.temporarily(func() {
		lesser, greater := e.vector(), e.vector()
		for range bits.Len(uint(e.lanes())) {
			e.min(low, high, lesser)
			e.max(low, high, greater)
			e.vectorOp("ZIP1", e.width, lesser, greater, low)
			e.vectorOp("ZIP2", e.width, lesser, greater, high)
		}
	})
}
