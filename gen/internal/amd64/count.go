package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// countMembers is scalar. It is assembly because Go spends three instructions on an increment
// in memory, and cannot clamp an index without a branch.
func (e *emitter) countMembers() {
	e.declare(e.name("count"), "count", e.name("count")+" implements Count for at least one member.")
	counts, size := e.slice("counts")
	members, left := e.slice("members")
	base := e.GP64()
	e.Load(e.Param("base"), base)
	offsets := func(n int, at func(i int) operand.Mem) (all []reg.GPVirtual) {
		for i := range n {
			offset := e.loadMember(at(i))
			e.SUBQ(base, offset)
			e.CMPQ(offset, size)
			e.JCC(label("done"))
			all = append(all, offset)
		}
		return all
	}
	counter := func(offset reg.Register) operand.Mem { return operand.Mem{Base: counts}.Idx(offset, 1) }

	e.SUBQ(imm8(8), left)
	e.JLE(label("rest"))
	e.Label("eight")
	for _, offset := range offsets(8, func(i int) operand.Mem { return e.member(members, i) }) {
		e.INCB(counter(offset))
	}
	e.ADDQ(imm8(8*e.width.Bytes()), members)
	e.SUBQ(imm8(8), left)
	e.JGT(label("eight"))

	e.Label("rest")
	e.Comment("One to eight are left. Past the last, it is read again and nothing is added.")
	last := e.address(operand.Mem{Base: left, Disp: 7})
	for i := range 8 {
		index := e.least(last, e.copyOf(imm(i)))
		offset := offsets(1, func(int) operand.Mem { return e.indexed(members, index, 0) })[0]
		e.CMPQ(last, imm8(i))
		e.SBBB(imm8(0xFF), counter(offset))
	}
	e.Label("done")
	e.RET()
}
