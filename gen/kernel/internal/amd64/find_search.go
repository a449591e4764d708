package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// linesPerValue is how much of the members one search repays prefetching.
const linesPerValue = 8

// search looks for eight values in step, so that their loads overlap, until two vectors
// cover what is left for each. It needs a vector of members.
func (f finder) search(staging operand.Mem) {
	const group = kernels.Few
	of := f.of
	lanes := f.lanes()
	f.prefetchMembers()

	// The eight cursors leave few registers, so the marks gather in the result.
	f.asm.MOVQ(imm(0), f.result("marks"))
	values, start := f.field("values", "p"), f.field("values", "n")
	f.asm.SUBQ(imm8(group), start)
	f.asm.JCC(label(f.label("group")))
	f.asm.Comment("Too few values for a group: the last one fills it.")
	indexAt := f.clampedIndexes(f.field("values", "n"))
	for k := range group {
		of.storeMember(of.loadMember(of.indexed(values, indexAt(k), 0)), staging.Offset(k*of.width.Bytes()))
	}
	f.asm.LEAQ(staging, values)
	f.asm.XORL(start.As32(), start.As32())

	f.asm.Label(f.label("group"))
	cursors := []reg.GPVirtual{f.field("members", "p")}
	for len(cursors) < group {
		cursors = append(cursors, f.copyOf(cursors[0]))
	}
	n := f.field("members", "n")
	f.asm.CMPQ(n, imm(2*lanes))
	f.asm.JLS(label(f.label("compare")))

	f.asm.Label(f.label("halve"))
	half := f.copyOf(n)
	f.asm.SHRQ(imm8(1), half)
	f.asm.SUBQ(half, n)
	for k, p := range cursors {
		candidate := f.address(f.indexed(p, half, 0))
		f.compareMember(f.member(candidate, 0), of.loadMember(of.indexed(values, start, k)))
		f.asm.CMOVQLE(candidate, p)
	}
	f.asm.CMPQ(n, imm(2*lanes))
	f.asm.JHI(label(f.label("halve")))

	f.asm.Label(f.label("compare"))
	hits := f.zero()
	for k, p := range slices.Backward(cursors) {
		f.shiftInHit(hits, f.needle(of.indexed(values, start, k)), f.member(p, 0), f.indexed(p, n, -lanes))
	}
	f.finishHits(hits, group, func() []reg.VecVirtual {
		return of.loadMasked(f.address(of.indexed(values, start, 0)), f.copyOf(imm(group)), group)
	})
	f.asm.SHLXQ(start, hits, hits)
	f.asm.ORQ(f.result("marks"), hits)
	f.asm.TESTQ(start, start)
	f.asm.JEQ(label(f.label("done")))
	f.asm.MOVQ(hits, f.result("marks"))
	f.asm.Comment("The groups go from last to first, and the first may overlap its successor.")
	f.asm.SUBQ(f.least(start, f.copyOf(imm(group))), start)
	f.asm.JMP(label(f.label("group")))

	f.asm.Label(f.label("done"))
	f.finish(hits, f.field("values", "n"))
}

func (f finder) prefetchMembers() {
	f.asm.Comment("Members that many searches will share are fetched at once, not a level at a time.")
	size, budget := f.field("members", "n"), f.field("values", "n")
	f.asm.SHLQ(imm8(f.log2Width()), size)
	f.asm.IMUL3Q(operand.U32(linesPerValue*cacheLine), budget, budget)
	f.asm.CMPQ(size, budget)
	f.asm.JHI(label(f.label("fetched")))
	line := f.field("members", "p")
	f.asm.ADDQ(line, size)
	f.asm.Label(f.label("fetch"))
	for k := range 4 {
		f.asm.PREFETCHT0(operand.Mem{Base: line, Disp: k * cacheLine})
	}
	f.asm.ADDQ(imm(4*cacheLine), line)
	f.asm.CMPQ(line, size)
	f.asm.JCS(label(f.label("fetch")))
	f.asm.Label(f.label("fetched"))
}
