package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// pick packs the marked members of each group to the front of a vector.
func (e *emitter) pick() {
	group := max(e.lanes(), markGroup)
	doc := "and returns how far it got in dst and src"
	if !e.avx512() {
		doc += fmt.Sprintf(". It stops where either has fewer than %d members left", group)
	}
	e.declareKernel(doc)
	dst, room := e.slice("dst")
	src, n := e.slice("src")
	marks := e.base("marks")
	out := e.copyOf(dst)
	i := e.zero()
	var pack packer
	if !e.avx512() {
		pack = e.packer()
		e.asm.LEAQ(e.indexed(dst, room, -group), room)
		e.asm.SUBQ(imm(group-1), n)
	}
	e.asm.JMP(label("more"))

	e.asm.Label("group")
	keep := e.asm.GP64()
	map[int]func(op, op){8: e.asm.MOVBLZX, 16: e.asm.MOVWLZX, 32: e.asm.MOVL}[group](operand.Mem{Base: marks}, keep.As32())
	switch {
	case e.avx512():
		e.pickMasked(e.indexed(src, i, 0), keep, out)
	case group == e.lanes():
		pack(e.load(e.indexed(src, i, 0)), keep, out)
	default:
		lower, upper := e.load(e.indexed(src, i, 0)), e.load(e.indexed(src, i, e.lanes()))
		keepUpper := e.copyOf(keep)
		e.asm.ANDL(imm8(0x0F), keep.As32())
		e.asm.SHRL(imm8(4), keepUpper.As32())
		pack(lower, keep, out)
		pack(upper, keepUpper, out)
	}
	e.asm.ADDQ(imm(group/8), marks)
	e.asm.ADDQ(imm(group), i)

	e.asm.Label("more")
	if !e.avx512() {
		e.asm.CMPQ(out, room)
		e.asm.JGT(label("done"))
	}
	e.asm.CMPQ(i, n)
	e.asm.JLT(label("group"))

	e.asm.Label("done")
	e.membersBetween(dst, out)
	e.asm.Store(out, e.asm.Return("written"))
	if e.avx512() {
		i = n
	}
	e.asm.Store(i, e.asm.Return("read"))
	e.leave()
}

// pickMasked reads and writes only the lanes to keep, so it needs no tail.
func (e *emitter) pickMasked(from operand.Mem, keep, out reg.GPVirtual) {
	e.storeLanes(e.maskedLoad(from, e.opmask(keep)), keep, e.lanes(), e.member(out, 0), e.width)
	e.asm.LEAQ(e.indexed(out, keep, 0), out)
}
