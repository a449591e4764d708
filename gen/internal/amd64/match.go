package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// minGroup is a byte of marks. Where AVX2's group is longer, a matchShort kernel
// takes this many.
const minGroup = 8

// groupOf returns how many members match and pick take at a time.
func groupOf(w width.Width, t tier.Tier) int { return max(lanesOf(w, t), minGroup) }

// match compares a group of a with a group of b, all against all, and then
// leaves behind the group that ends lower. That choice reads only the two last
// members, so the vector work of several steps overlaps.
func (e *emitter) match() {
	e.matchGroups(e.name("match"), groupOf(e.width, e.tier))
	if groupOf(e.width, e.tier) > minGroup && !e.avx512() {
		e.matchGroups(e.name("matchShort"), minGroup)
	}
}

func (e *emitter) matchGroups(name string, group int) {
	declare(e.Context, name, fmt.Sprintf("func(marks []uint64, a, b []%s)", e.width.Type()),
		fmt.Sprintf("%s implements Match. Each operand needs at least %d members.", name, group))
	marks := e.base("marks")
	a, aLast := e.slice("a")
	b, bLast := e.slice("b")
	e.Comment("The indexes at which the last full groups start.")
	e.SUBQ(imm(group), aLast)
	e.SUBQ(imm(group), bLast)
	i, j := e.zero(), e.zero()

	compare := e.compareAllPairs
	if e.avx512() {
		compare = e.compareBySearch()
	} else if group < e.lanes() {
		compare = e.compareHalfVectors
	}
	record := func(hits reg.GPVirtual) {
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
	advance := func(aAt, bAt reg.Register) {
		iNext, jNext := e.address(operand.Mem{Base: i, Disp: group}), e.address(operand.Mem{Base: j, Disp: group})
		e.compareMember(e.indexed(a, aAt, group-1), e.loadMember(e.indexed(b, bAt, group-1)))
		e.CMOVQLE(iNext, i)
		e.CMOVQGE(jNext, j)
	}

	e.Label("fullGroups")
	e.prefetchAhead(e.indexed(a, i, 0), e.indexed(b, j, 0))
	record(compare(e.indexed(a, i, 0), e.indexed(b, j, 0)))
	advance(i, j)
	e.CMPQ(i, aLast)
	e.JHI(label("lastGroups"))
	e.CMPQ(j, bLast)
	e.JLS(label("fullGroups"))

	e.Label("lastGroups")
	e.Comment("A short group is read as the last full one, overlapping its predecessor.")
	aAt, bAt := e.least(i, aLast), e.least(j, bLast)
	aOverlap, bOverlap := e.copyOf(i), e.copyOf(j)
	e.SUBQ(aAt, aOverlap)
	e.SUBQ(bAt, bOverlap)
	e.ORQ(aOverlap, bOverlap)
	e.CMPQ(bOverlap, imm(group))
	e.JCC(label("done"))
	hits := compare(e.indexed(a, aAt, 0), e.indexed(b, bAt, 0))
	e.SHRXQ(aOverlap, hits, hits)
	record(hits)
	advance(aAt, bAt)
	e.JMP(label("lastGroups"))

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
		sides = append(sides, e.load(a.Offset(32)))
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

// compareBySearch returns AVX-512's counterpart of compareAllPairs, in which
// each lane of a does a binary search of the register that holds b.
func (e *emitter) compareBySearch() func(a, b operand.Mem) reg.GPVirtual {
	const lessOrEqual = imm8(2)
	var steps []reg.VecVirtual
	for step := e.lanes() / 2; step > 0; step /= 2 {
		steps = append(steps, e.broadcast(e.copyOf(imm(step)), e.vector()))
	}
	permute := byWidth(e, e.VPERMW, e.VPERMD, e.VPERMQ)
	return func(a, b operand.Mem) reg.GPVirtual {
		needles, haystack := e.load(a), e.load(b)
		at, k := e.vector(), e.K()
		e.VPXOR(at.AsX(), at.AsX(), at.AsX())
		for _, step := range steps {
			probe := e.apply(e.VPORQ, step, at)
			byWidth(e, e.VPCMPW, e.VPCMPD, e.VPCMPQ)(lessOrEqual, needles, e.apply(permute, haystack, probe), k)
			e.maskedMove(probe, k, at)
		}
		e.equal(needles, e.apply(permute, haystack, at), k)
		return e.laneBits(k)
	}
}
