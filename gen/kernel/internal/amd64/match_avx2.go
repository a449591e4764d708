package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// matchByGroups compares a group of a with a window of b at each step. It serves 16 and 64 bits, for which one
// pass is the slower on long operands.
func (e *emitter) matchByGroups(marks, a, aLen, b, bLen reg.GPVirtual) {
	e.prefetchStart(a, b)
	group, window, compare := markGroup, markGroup, e.compareGroups
	if e.width == 2 {
		search := e.shuffleSearch(nil)
		group = e.lanes()
		window = shortWindow
		compare = func(a, b operand.Mem) reg.GPVirtual { return search(e.load(a), b) }
	} else {
		e.asm.Comment("Choosing a run for each member pays if b is half as long again as a.")
		e.asm.CMPQ(e.address(operand.Mem{Base: bLen}.Idx(bLen, 1)), e.address(operand.Mem{Base: aLen}.Idx(aLen, 2)))
		e.asm.JCS(label("allPairs"))
		runSearch{e, marks, a, aLen, b, bLen}.emit()
		e.asm.Label("allPairs")
	}

	e.asm.Comment("A short group is read as the last full one, overlapping its predecessor.")
	aLast, bLast := e.address(operand.Mem{Base: aLen, Disp: -group}), e.address(operand.Mem{Base: bLen, Disp: -window})
	i, j := e.zero(), e.zero()
	step := func(aAt, bAt reg.GPVirtual) {
		e.prefetchAhead(e.indexed(a, aAt, 0), e.indexed(b, bAt, 0))
		found := compare(e.indexed(a, aAt, 0), e.indexed(b, bAt, 0))
		if aAt != i {
			overlap := e.copyOf(i)
			e.asm.SUBQ(aAt, overlap)
			e.asm.SHRXQ(overlap, found, found)
		}
		e.record(found, marks, i, group)
		iNext, jNext := e.address(operand.Mem{Base: i, Disp: group}), e.address(operand.Mem{Base: j, Disp: window})
		e.compareMember(e.indexed(a, aAt, group-1), e.loadMember(e.indexed(b, bAt, window-1)))
		e.asm.CMOVQLE(iNext, i)
		e.asm.CMOVQGE(jNext, j)
	}
	e.asm.Label("fullGroups")
	step(i, j)
	e.asm.CMPQ(i, aLast)
	e.asm.JHI(label("lastGroups"))
	e.asm.CMPQ(j, bLast)
	e.asm.JLS(label("fullGroups"))
	e.asm.Label("lastGroups")
	e.asm.CMPQ(i, aLen)
	e.asm.JCC(label("done"))
	e.asm.CMPQ(j, bLen)
	e.asm.JCC(label("done"))
	step(e.least(i, aLast), e.least(j, bLast))
	e.asm.JMP(label("lastGroups"))
	e.asm.Label("done")
}

// compareGroups compares all pairs of two groups of 64-bit members.
func (e *emitter) compareGroups(a, b operand.Mem) reg.GPVirtual {
	sides := []reg.VecVirtual{e.load(a), e.load(a.Offset(vectorBytes))}
	var hits []reg.VecVirtual
	for k := range markGroup {
		hits = e.addHits(hits, sides, e.broadcastMember(b.Offset(k*e.width.Bytes())))
	}
	found, upper := e.laneBits(hits[0]), e.laneBits(hits[1])
	e.asm.SHLL(imm8(e.lanes()), upper.As32())
	e.asm.ORL(upper.As32(), found.As32())
	return found
}
