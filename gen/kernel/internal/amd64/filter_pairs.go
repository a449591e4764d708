package amd64

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
)

// compareWithPairs is a comparer for a window of 16. Those go by in pairs, broadcast from memory,
// so the members meet them both ways round.
func (e *emitter) compareWithPairs(members reg.VecVirtual, b operand.Mem) reg.GPVirtual {
	size := e.width.Bytes()
	sides := []reg.VecVirtual{members, e.swapped(members, size)}
	var hits []reg.VecVirtual
	for at := 0; at < 16; at += 2 {
		both := e.vector()
		if e.width == width.Widest {
			e.asm.VBROADCASTI128(b.Offset(at*size), both)
		} else {
			e.asm.VPBROADCASTQ(b.Offset(at*size), both)
		}
		hits = e.addHits(hits, sides, both)
	}
	return e.laneBits(e.either(hits[0], e.swapped(hits[1], size)))
}

// addHits adds to each side's hits its lanes that equal v's.
func (e *emitter) addHits(hits, sides []reg.VecVirtual, v reg.VecVirtual) []reg.VecVirtual {
	for k, side := range sides {
		hit := e.apply(e.equal, v, side)
		if k == len(hits) {
			hits = append(hits, hit)
		} else {
			e.either(hits[k], hit)
		}
	}
	return hits
}

func (e *emitter) either(v, more reg.VecVirtual) reg.VecVirtual {
	e.asm.VPOR(more, v, v)
	return v
}

// compareRotations is a windowComparer of all pairs. The members go round by quarters of the vector, and
// the window's within theirs.
func (e *emitter) compareRotations(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
	const notEqual, quarters = imm8(4), 4
	for bytes := halfBytes / 2; bytes >= e.width.Bytes(); bytes /= 2 {
		for _, v := range window {
			window = append(window, e.swapped(v, bytes))
		}
	}
	compare := byWidth(e, nil, e.asm.VPCMPD, e.asm.VPCMPQ)
	missing := e.copyOf(imm(-1))
	for k := range quarters {
		rotated := members
		misses := e.asm.K()
		if k > 0 {
			rotated = e.apply(e.asm.VALIGNQ, imm8(2*k), members, members)
		}
		compare(notEqual, window[0], rotated, misses)
		for _, v := range window[1:] {
			compare(notEqual, v, rotated, misses, misses)
		}
		bits := e.laneBits(misses)
		if k > 0 {
			byWidth(e, nil, e.asm.ROLW, e.asm.ROLB)(imm8(k*e.lanes()/quarters), byWidth(e, nil, bits.As16(), bits.As8()))
		}
		e.asm.ANDL(bits.As32(), missing.As32())
	}
	e.asm.NOTL(missing.As32())
	return missing
}

// intersectPairs compares all pairs by VP2INTERSECT, which neither avo nor Go's assembler knows. So its
// registers are fixed: K2 gets the lanes of Z0 that Z1 has, and K3 those of Z1 that Z0 has.
func (e *emitter) intersectPairs(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
	hits := e.asm.K()
	e.move(members, reg.Z0)
	for k, v := range window {
		e.move(v, reg.Z1)
		e.asm.Comment(byWidth(e, "", "VP2INTERSECTD", "VP2INTERSECTQ") + " Z1, Z0, K2")
		e.asm.Instruction(&ir.Instruction{Opcode: "LONG", Operands: []op{byWidth[operand.U32](e, 0, 0x487ff262, 0x48fff262)}})
		e.asm.Instruction(&ir.Instruction{
			Opcode: "WORD", Operands: []op{operand.U16(0xd168)},
			Inputs: []op{reg.Z0, reg.Z1}, Outputs: []op{reg.K2, reg.K3}, ISA: []string{"AVX512VP2INTERSECT"},
		})
		if k == 0 {
			e.asm.KMOVD(reg.K2, hits)
		} else {
			e.asm.KORD(reg.K2, hits, hits)
		}
	}
	return e.laneBits(hits)
}
