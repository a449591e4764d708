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
	byWidth(e, e.VPCOMPRESSW, e.VPCOMPRESSD, e.VPCOMPRESSQ)(operands...)
}

func (e *emitter) packer() packer {
	advance := func(keep, out reg.GPVirtual) {
		e.POPCNTL(keep.As32(), keep.As32())
		e.LEAQ(e.indexed(out, keep, 0), out)
	}
	table := e.address(global(e.width.Name("pack")))
	if e.width > 2 {
		return func(v reg.VecVirtual, keep, out reg.GPVirtual) {
			order := e.apply(e.VPMOVZXBD, operand.Mem{Base: table}.Idx(keep, 8))
			e.move(e.apply(e.VPERMD, v, order), e.member(out, 0))
			advance(keep, out)
		}
	}
	// VPSHUFB stays within 128 bits, so the halves go one after the other.
	return func(v reg.VecVirtual, keep, out reg.GPVirtual) {
		upper, keepLower := e.XMM(), e.GP64()
		e.VEXTRACTI128(imm8(1), v, upper)
		e.MOVBLZX(keep.As8(), keepLower.As32())
		e.SHRL(imm8(8), keep.As32())
		e.packWords(v.AsX(), keepLower, table, out)
		e.packWords(upper, keep, table, out)
	}
}

// packWords is a packer for half a vector, with a bit for each two bytes. table is kernel.pack16.
func (e *emitter) packWords(half reg.Register, keep, table, out reg.GPVirtual) {
	packed := e.XMM()
	e.ADDL(keep.As32(), keep.As32())
	e.VPSHUFB(operand.Mem{Base: table}.Idx(keep, 8), half, packed)
	e.VMOVDQU(packed, operand.Mem{Base: out})
	e.POPCNTL(keep.As32(), keep.As32())
	e.LEAQ(operand.Mem{Base: out}.Idx(keep, 2), out)
}
