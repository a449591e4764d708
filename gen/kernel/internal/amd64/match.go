package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// minGroup is a byte of marks. Where AVX2's group is longer, a matchShort kernel
// takes this many.
const minGroup = 8

// groupOf returns how many members match and pick take at a time.
func groupOf(w width.Width, t tier.Tier) int { return max(lanesOf(w, t), minGroup) }

// match compares a group of a with a group of b, and then leaves behind the group
// that ends lower. That choice reads only the two last members, so the vector work
// of several steps overlaps.
func (e *emitter) match() {
	if e.avx512() {
		e.matchBySearch()
		return
	}
	e.matchGroups(e.kind.Kernel(e.width, e.tier), groupOf(e.width, e.tier))
	if groupOf(e.width, e.tier) > minGroup {
		e.matchGroups(shortMatch(e.width), minGroup)
	}
}

func (e *emitter) declareMatch(name string, needs int) {
	e.declare(name, fmt.Sprintf("implements Match. Each operand needs %d or more members.", needs))
}

func (e *emitter) fewestMatched() int {
	if e.avx512() {
		return 1
	}
	return groupOf(e.width, e.tier)
}

// record adds the marks of the group that starts at member i.
func (e *emitter) record(hits, marks, i reg.GPVirtual, group int) {
	offset := e.copyOf(i)
	e.SHRQ(imm8(3), offset)
	m := operand.Mem{Base: marks}.Idx(offset, 1)
	switch group {
	case 8:
		e.ORB(hits.As8(), m)
	case 16:
		e.ORW(hits.As16(), m)
	default:
		e.ORL(hits.As32(), m)
	}
}

// matchGroups is for AVX2. It compares all against all, unless b is long enough to search.
func (e *emitter) matchGroups(name string, group int) {
	e.declareMatch(name, group)
	marks := e.base("marks")
	a, aLen := e.slice("a")
	b, bLen := e.slice("b")
	walk := func(what string, bGroup int, compare func(a, b operand.Mem) reg.GPVirtual) {
		e.Comment("The indexes at which the last full ones start.")
		aLast := e.address(operand.Mem{Base: aLen, Disp: -group})
		bLast := e.address(operand.Mem{Base: bLen, Disp: -bGroup})
		i, j, full, last := e.zero(), e.zero(), "full"+what, "last"+what
		advance := func(aAt, bAt reg.Register) {
			iNext, jNext := e.address(operand.Mem{Base: i, Disp: group}), e.address(operand.Mem{Base: j, Disp: bGroup})
			e.compareMember(e.indexed(a, aAt, group-1), e.loadMember(e.indexed(b, bAt, bGroup-1)))
			e.CMOVQLE(iNext, i)
			e.CMOVQGE(jNext, j)
		}

		e.Label(full)
		e.prefetchAhead(e.indexed(a, i, 0))
		for ahead := 0; ahead < bGroup; ahead += cacheLine / e.width.Bytes() {
			e.prefetchAhead(e.indexed(b, j, ahead))
		}
		e.record(compare(e.indexed(a, i, 0), e.indexed(b, j, 0)), marks, i, group)
		advance(i, j)
		e.CMPQ(i, aLast)
		e.JHI(label(last))
		e.CMPQ(j, bLast)
		e.JLS(label(full))

		e.Label(last)
		e.Comment("A short one is read as the last full one, overlapping its predecessor.")
		e.CMPQ(i, aLen)
		e.JCC(label("done"))
		e.CMPQ(j, bLen)
		e.JCC(label("done"))
		aAt, bAt, overlap := e.least(i, aLast), e.least(j, bLast), e.copyOf(i)
		e.SUBQ(aAt, overlap)
		hits := compare(e.indexed(a, aAt, 0), e.indexed(b, bAt, 0))
		e.SHRXQ(overlap, hits, hits)
		e.record(hits, marks, i, group)
		advance(aAt, bAt)
		e.JMP(label(last))
	}

	e.CMPQ(bLen, imm8(2*e.lanes()))
	e.JCS(label("allPairs"))
	e.prefetchStart(a, b)
	twiceB := e.address(operand.Mem{Base: bLen}.Idx(bLen, 1))
	if e.width == 2 {
		e.CMPQ(twiceB, aLen)
		e.JCS(label("allPairs"))
		walk("Windows", shortWindow, e.shuffleSearch(group))
	} else {
		e.Comment("Choosing a run for each member pays if b is half as long again as a.")
		e.CMPQ(twiceB, e.address(operand.Mem{Base: aLen}.Idx(aLen, 2)))
		e.JCS(label("allPairs"))
		runWalk{e, marks, a, aLen, b, bLen}.emit()
	}
	e.Label("allPairs")
	if group < e.lanes() {
		walk("Groups", group, e.compareHalfVectors)
	} else {
		walk("Groups", group, e.compareAllPairs)
	}

	e.Label("done")
	e.leave()
}

// compareAllPairs returns a bit for each member of the group at a that is in
// the group at b. It broadcasts b from memory, which takes no shuffle port.
func (e *emitter) compareAllPairs(a, b operand.Mem) reg.GPVirtual {
	sides := []reg.VecVirtual{e.load(a)}
	broadcast, stride := e.VPBROADCASTD, 4
	switch e.width {
	case 2: // b goes by in pairs, so a must meet them both ways round
		sides = append(sides, e.swapped(sides[0], 2))
	case 8: // a group is two vectors
		sides = append(sides, e.load(a.Offset(vectorBytes)))
		broadcast, stride = e.VPBROADCASTQ, 8
	}
	hits := make([]reg.VecVirtual, len(sides))
	for k := range 8 {
		needle := e.apply(broadcast, b.Offset(k*stride))
		for s, side := range sides {
			if hit := e.apply(e.equal, needle, side); k == 0 {
				hits[s] = hit
			} else {
				e.VPOR(hit, hits[s], hits[s])
			}
		}
	}
	if e.width == 2 {
		e.VPOR(e.swapped(hits[1], 2), hits[0], hits[0])
	}
	mask := e.laneBits(hits[0])
	if e.width == 8 {
		upper := e.laneBits(hits[1])
		e.SHLL(imm8(4), upper.As32())
		e.ORL(upper.As32(), mask.As32())
	}
	return mask
}

// compareHalfVectors is compareAllPairs for eight 16-bit members. The upper half
// of the register holds them with their neighbours exchanged.
func (e *emitter) compareHalfVectors(a, b operand.Mem) reg.GPVirtual {
	both := e.vector()
	e.VBROADCASTI128(a, both)
	e.VPBLENDD(imm8(0xF0), e.swapped(both, 2), both, both)
	hits := e.apply(e.equal, e.apply(e.VPBROADCASTD, b), both)
	for k := 1; k < 4; k++ {
		e.VPOR(e.apply(e.equal, e.apply(e.VPBROADCASTD, b.Offset(4*k)), both), hits, hits)
	}
	e.VPOR(e.swapped(e.swapped(hits, 2), 16), hits, hits)
	mask := e.laneBits(hits)
	e.MOVBLZX(mask.As8(), mask.As32())
	return mask
}

// shortMatch names the AVX2 kernel whose group is minGroup.
func shortMatch(w width.Width) string { return w.Name("matchShort") + kernels.TierName(tier.AVX2) }
