package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A packer is for AVX2. It stores the lanes of v that have a bit in keep at out, and moves out
// past them. It overwrites up to a whole vector there, and uses up keep.
type packer func(v reg.VecVirtual, keep, out reg.GPVirtual)

// compress is always given a register: compressing to memory is microcoded on Zen 4.
func (e *emitter) compress(operands ...op) {
	byWidth(e, e.asm.VPCOMPRESSW, e.asm.VPCOMPRESSD, e.asm.VPCOMPRESSQ)(operands...)
}

func (e *emitter) packer() packer {
	advance := func(keep, out reg.GPVirtual) {
		e.asm.POPCNTL(keep.As32(), keep.As32())
		e.asm.LEAQ(e.indexed(out, keep, 0), out)
	}
	table := e.address(global(e.width.Name("pack")))
	if e.width > 2 {
		return func(v reg.VecVirtual, keep, out reg.GPVirtual) {
			order := e.apply(e.asm.VPMOVZXBD, operand.Mem{Base: table}.Idx(keep, 8))
			e.move(e.apply(e.asm.VPERMD, v, order), e.member(out, 0))
			advance(keep, out)
		}
	}
	// VPSHUFB stays within 128 bits, so the halves go one after the other.
	return func(v reg.VecVirtual, keep, out reg.GPVirtual) {
		upper := e.asm.XMM()
		keepLower := e.asm.GP64()
		e.asm.VEXTRACTI128(imm8(1), v, upper)
		e.asm.MOVBLZX(keep.As8(), keepLower.As32())
		e.asm.SHRL(imm8(8), keep.As32())
		e.packWords(v.AsX(), keepLower, table, out)
		e.packWords(upper, keep, table, out)
	}
}

// packWords is a packer for half a vector, with a bit for each two bytes. table is kernel.pack16.
func (e *emitter) packWords(half reg.Register, keep, table, out reg.GPVirtual) {
	packed := e.asm.XMM()
	e.asm.ADDL(keep.As32(), keep.As32())
	e.asm.VPSHUFB(operand.Mem{Base: table}.Idx(keep, 8), half, packed)
	e.asm.VMOVDQU(packed, operand.Mem{Base: out})
	e.asm.POPCNTL(keep.As32(), keep.As32())
	e.asm.LEAQ(operand.Mem{Base: out}.Idx(keep, 2), out)
}
