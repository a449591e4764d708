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
	of, lanes := f.of, f.lanes()
	f.prefetchMembers()

	// The eight cursors leave few registers, so the marks gather in the result.
	f.MOVQ(imm(0), f.result("marks"))
	values, start := f.field("values", "p"), f.field("values", "n")
	f.SUBQ(imm8(group), start)
	f.JCC(label(f.label("group")))
	f.Comment("Too few values for a group: the last one fills it.")
	indexAt := f.clampedIndexes(f.field("values", "n"))
	for k := range group {
		of.storeMember(of.loadMember(of.indexed(values, indexAt(k), 0)), staging.Offset(k*of.width.Bytes()))
	}
	f.LEAQ(staging, values)
	f.XORL(start.As32(), start.As32())

	f.Label(f.label("group"))
	cursors := []reg.GPVirtual{f.field("members", "p")}
	for len(cursors) < group {
		cursors = append(cursors, f.copyOf(cursors[0]))
	}
	n := f.field("members", "n")
	f.CMPQ(n, imm(2*lanes))
	f.JLS(label(f.label("compare")))

	f.Label(f.label("halve"))
	half := f.copyOf(n)
	f.SHRQ(imm8(1), half)
	f.SUBQ(half, n)
	for k, p := range cursors {
		candidate := f.address(f.indexed(p, half, 0))
		f.compareMember(f.member(candidate, 0), of.loadMember(of.indexed(values, start, k)))
		f.CMOVQLE(candidate, p)
	}
	f.CMPQ(n, imm(2*lanes))
	f.JHI(label(f.label("halve")))

	f.Label(f.label("compare"))
	hits := f.zero()
	for k, p := range slices.Backward(cursors) {
		f.shiftInHit(hits, f.needle(of.indexed(values, start, k)), f.member(p, 0), f.indexed(p, n, -lanes))
	}
	f.finishHits(hits, group, func() []reg.VecVirtual {
		return of.loadMasked(f.address(of.indexed(values, start, 0)), f.copyOf(imm(group)), group)
	})
	f.SHLXQ(start, hits, hits)
	f.ORQ(f.result("marks"), hits)
	f.TESTQ(start, start)
	f.JEQ(label(f.label("done")))
	f.MOVQ(hits, f.result("marks"))
	f.Comment("The groups go from last to first, and the first may overlap its successor.")
	f.SUBQ(f.least(start, f.copyOf(imm(group))), start)
	f.JMP(label(f.label("group")))

	f.Label(f.label("done"))
	f.finish(hits, f.field("values", "n"))
}

func (f finder) prefetchMembers() {
	f.Comment("Members that many searches will share are fetched at once, not a level at a time.")
	size, budget := f.field("members", "n"), f.field("values", "n")
	f.SHLQ(imm8(f.log2Width()), size)
	f.IMUL3Q(operand.U32(linesPerValue*cacheLine), budget, budget)
	f.CMPQ(size, budget)
	f.JHI(label(f.label("fetched")))
	line := f.field("members", "p")
	f.ADDQ(line, size)
	f.Label(f.label("fetch"))
	for k := range 4 {
		f.PREFETCHT0(operand.Mem{Base: line, Disp: k * cacheLine})
	}
	f.ADDQ(imm(4*cacheLine), line)
	f.CMPQ(line, size)
	f.JCS(label(f.label("fetch")))
	f.Label(f.label("fetched"))
}
