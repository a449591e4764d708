package amd64

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

func (f filter) withMasks() {
	var compare func(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual
	size := window * f.lanes()
	if f.tier == tier.VP2INTERSECT {
		size, compare = 32, f.intersectPairs
	} else {
		f.Comment("A search takes long to finish, so short operands go to AVX2.")
		longer := f.copyOf(f.n)
		f.CMPQ(longer, f.m)
		f.CMOVQCS(f.m, longer)
		f.leaveUnless(f.JHI, longer, byWidth(f.emitter, 32, 24, 16), f.kind.Kernel(f.width, tier.AVX2), "notShort")
		f.leaveUnless(f.JLS, longer, 2*mostUnmarked, f.kind.Kernel(f.width, tier.Go), "notLong")
		prepare, flips := f.registerSearch(), f.flips()
		compare = func(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
			for _, v := range window {
				f.VPXORQ(flips, v, v)
			}
			return prepare(window)(f.flipped(members, flips))
		}
	}
	f.leaveIfApart()
	f.MOVQ(imm(-1), f.open)
	n := f.zero()
	f.forEachDstWidth(func(to width.Width) {
		step := to.Name("stepInto")
		f.Label(step)
		f.prefetchAhead(f.member(f.a, 0))
		for start := 0; start < size; start += f.lanes() {
			f.prefetchAhead(f.member(f.b, start))
		}
		inVector, inWindow := f.atMost(f.n, f.lanes()), f.atMost(f.m, size)
		f.BZHIQ(inVector, f.open, f.open)
		members := f.maskedLoad(f.member(f.a, 0), f.firstLanes(inVector))
		hits := compare(members, f.loadPadded(f.member(f.b, 0), inWindow, size))
		aEnd, bEnd := f.ordinalAt(f.indexed(f.a, inVector, -1)), f.ordinalAt(f.indexed(f.b, inWindow, -1))
		f.CMPQ(f.m, inWindow)
		f.CMOVQEQ(aEnd, bEnd)
		staying, none := f.decide(hits, aEnd, bEnd), f.copyOf(imm(0))
		f.CMOVQLT(none, inVector)
		f.CMOVQGE(none, inWindow)
		if f.writes() {
			f.storeLanes(members, staying, f.at(to).indexed(f.field("dst", "p"), n, 0), to)
			f.ADDQ(staying, n)
		} else {
			f.count(staying, n)
		}
		f.LEAQ(f.indexed(f.a, inVector, 0), f.a)
		f.LEAQ(f.indexed(f.b, inWindow, 0), f.b)
		f.SUBQ(inWindow, f.m)
		f.SUBQ(inVector, f.n)
		f.JNE(label(step))
		f.JMP(label("done"))
	})
	f.Label("done")
	f.finish(n)
}

// storeLanes stores the lanes of v that have a bit in keep, and nothing else. keep becomes their number.
func (e *emitter) storeLanes(v reg.VecVirtual, keep reg.GPVirtual, dst operand.Mem, to width.Width) {
	e.compress(v, e.opmask(keep), v)
	e.POPCNTL(keep.As32(), keep.As32())
	wide := e.at(to)
	for k, mask := range wide.masks(keep, e.lanes()) {
		part := v
		if to != e.width {
			if k > 0 {
				e.VALIGNQ(imm8(e.width), v, v, v) // eight members are as many words as one has bytes
			}
			part = e.apply(e.extension(to), byWidth(e, v.AsX(), v.AsY()))
		}
		wide.maskedMove(part, mask, dst.Offset(64*k))
	}
}

// intersectPairs compares all pairs by VP2INTERSECT, which neither avo nor Go's assembler knows. So its
// registers are fixed: K2 gets the lanes of Z0 that Z1 has, and K3 those of Z1 that Z0 has.
func (e *emitter) intersectPairs(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
	hits := e.K()
	e.move(members, reg.Z0)
	for k, v := range window {
		e.move(v, reg.Z1)
		e.Comment(byWidth(e, "", "VP2INTERSECTD", "VP2INTERSECTQ") + " Z1, Z0, K2")
		e.Instruction(&ir.Instruction{Opcode: "LONG", Operands: []op{byWidth[operand.U32](e, 0, 0x487ff262, 0x48fff262)}})
		e.Instruction(&ir.Instruction{
			Opcode: "WORD", Operands: []op{operand.U16(0xd168)},
			Inputs: []op{reg.Z0, reg.Z1}, Outputs: []op{reg.K2, reg.K3}, ISA: []string{"AVX512VP2INTERSECT"},
		})
		if k == 0 {
			e.KMOVD(reg.K2, hits)
		} else {
			e.KORD(reg.K2, hits, hits)
		}
	}
	return e.laneBits(hits)
}
