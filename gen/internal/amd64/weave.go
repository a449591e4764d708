package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/kernels"
)

func weaveEntry(c *build.Context) {
	e := &emitter{Context: c}
	declareEntry(c, "Weave", "weave", kernels.WeaveDoc)
	c.CMPQ(e.field("members", "width"), imm(4))
	e.chooseKernel("weave")
}

// weave inserts into registers as shiftIn does into memory: each lane becomes the greater
// of its predecessor, and the lesser of itself and the value.
func (e *emitter) weave() {
	name := e.name("weave")
	e.declare(name, "weave", name+" implements Weave.")
	dst := e.header("dst")
	n := e.count(dst)
	if few := 3 * e.lanes(); kernels.MaxWoven > 4*e.lanes() {
		e.CMPQ(n, imm(few))
		e.JHI(label("more"))
		e.weaveUpTo(few, "fourValuesIntoFew", dst, n)
		e.Label("more")
	}
	e.weaveUpTo(kernels.MaxWoven, "fourValues", dst, n)
}

func (e *emitter) weaveUpTo(most int, turn string, dst, n reg.GPVirtual) {
	e.Comment("The greatest value fills the spare lanes, and is inserted once the marks run out.")
	greatest, least := e.GP64(), e.GP64()
	e.MOVQ(operand.U64(1<<(8*e.width.Bytes()-1)-1), greatest)
	e.LEAQ(operand.Mem{Base: greatest, Disp: 1}, least)
	vectors := e.loadFilled(e.member(e.field("members", "p"), 0), e.field("members", "n"), most, e.broadcast(greatest, e.vector()))
	previous := append([]reg.VecVirtual{e.broadcast(least, e.vector())}, vectors...)
	values, marks, network := e.field("values", "p"), e.GP64(), network{emitter: e}
	e.Load(e.Param("marks"), marks)

	e.Label(turn)
	for range 4 {
		index := e.GP64()
		e.TZCNTQ(marks, index)
		e.ANDL(imm8(63), index.As32())
		v := e.loadMember(e.indexed(values, index, 0))
		e.BLSRQ(marks, marks)
		e.CMOVQCS(greatest, v)
		needle := e.broadcast(v, e.vector())
		for k, vector := range slices.Backward(vectors) {
			floor := e.predecessors(vector, previous[k])
			network.lower(vector, needle)
			network.raise(vector, floor)
		}
	}
	e.JNE(label(turn))

	if e.avx512() {
		for k, mask := range e.masks(n, most) {
			e.maskedMove(vectors[k], mask, members(dst).Offset(64*k))
		}
	} else {
		e.Comment("A block ends with a whole word.")
		perWord := 8 / e.width.Bytes()
		words := e.address(operand.Mem{Base: n, Disp: perWord - 1})
		e.ANDQ(imm(-perWord), words)
		for k, mask := range e.byteMasks(words, most) {
			e.VPMASKMOVQ(vectors[k], mask, members(dst).Offset(32*k))
		}
	}
	e.leave()
}
