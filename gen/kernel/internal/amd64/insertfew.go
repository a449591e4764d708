package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

func (e *emitter) insertFewEntry() {
	e.declareEntry()
	e.asm.CMPQ(e.field("members", "width"), imm(4))
	e.chooseKernel()
}

// insertFew inserts into registers as shiftIn does into memory: each lane becomes the greater
// of its predecessor, and the lesser of itself and the value.
func (e *emitter) insertFew() {
	e.declareKernel("")
	n := e.field("dst", "n")
	few := 3 * e.lanes()
	if kernels.MaxTiny > 4*e.lanes() {
		e.asm.CMPQ(n, imm(few))
		e.asm.JHI(label("more"))
		e.insertUpTo(few, "fourValuesIntoFew", n)
		e.asm.Label("more")
	}
	e.insertUpTo(kernels.MaxTiny, "fourValues", n)
}

func (e *emitter) insertUpTo(most int, turn string, n reg.GPVirtual) {
	e.asm.Comment("The greatest value fills the spare lanes, and is inserted once the marks run out.")
	greatest, least := e.asm.GP64(), e.asm.GP64()
	e.asm.MOVQ(operand.U64(1<<(8*e.width.Bytes()-1)-1), greatest)
	e.asm.LEAQ(operand.Mem{Base: greatest, Disp: 1}, least)
	members := e.member(e.field("members", "p"), 0)
	vectors := e.loadFilled(members, e.field("members", "n"), most, e.broadcast(greatest, e.vector()))
	previous := append([]reg.VecVirtual{e.broadcast(least, e.vector())}, vectors...)
	values := e.field("values", "p")
	marks := e.asm.GP64()
	e.asm.Load(e.asm.Param("marks"), marks)

	e.asm.Label(turn)
	for range 4 {
		index := e.asm.GP64()
		e.asm.TZCNTQ(marks, index)
		e.asm.ANDL(imm8(63), index.As32())
		v := e.loadMember(e.indexed(values, index, 0))
		e.asm.BLSRQ(marks, marks)
		e.asm.CMOVQCS(greatest, v)
		needle := e.broadcast(v, e.vector())
		for k, vector := range slices.Backward(vectors) {
			floor := e.predecessors(vector, previous[k])
			e.lower(vector, needle)
			e.raise(vector, floor)
		}
	}
	e.asm.JNE(label(turn))

	e.storeFirst(vectors, e.field("dst", "p"), n)
	e.leave()
}

// storeFirst stores the first n lanes of the vectors, and no more.
func (e *emitter) storeFirst(vectors []reg.VecVirtual, dst, n reg.GPVirtual) {
	most := len(vectors) * e.lanes()
	if e.avx512() {
		for k, mask := range e.masks(n, most) {
			e.maskedMove(vectors[k], mask, e.member(dst, k*e.lanes()))
		}
		return
	}
	perWord := 8 / e.width.Bytes()
	words := e.copyOf(n)
	if perWord > 1 {
		e.asm.Comment("A masked store costs by the lane, so it takes whole words, and the rest go one by one.")
		copies := e.asm.AllocLocal(vectorBytes * len(vectors))
		for k, v := range vectors {
			e.move(v, copies.Offset(vectorBytes*k))
		}
		for back := 1; back < perWord; back++ {
			i := e.excess(n, back)
			e.storeMember(e.loadMember(copies.Idx(i, uint8(e.width))), e.indexed(dst, i, 0))
		}
		e.asm.ANDQ(imm(-perWord), words)
	}
	for k, mask := range e.byteMasks(words, most) {
		e.asm.VPMASKMOVQ(vectors[k], mask, e.member(dst, k*e.lanes()))
	}
}
