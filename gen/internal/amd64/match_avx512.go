package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// matchBySearch has each lane of a vector of a do a binary search of two vectors
// of b. Masks serve the last groups, so the operands may be of any length.
func (e *emitter) matchBySearch() {
	e.declareMatch(e.name("match"), 1)
	lanes, marks := e.lanes(), e.base("marks")
	a, aLen := e.slice("a")
	b, bLen := e.slice("b")
	e.Comment("A search takes long to finish, so operands that fill one or two of AVX2's groups go there.")
	longer := e.address(operand.Mem{Base: aLen, Disp: -minGroup})
	e.ORQ(e.address(operand.Mem{Base: bLen, Disp: -minGroup}), longer)
	e.CMPQ(longer, imm8(minGroup))
	e.JCC(label("search"))
	tailCall(e.Context, shortestMatch(e.width))

	e.Label("search")
	search := e.registerSearch()
	i, j, iNext, jNext := e.zero(), e.zero(), e.GP64(), e.GP64()
	nextGroups := func() {
		e.LEAQ(e.member(i, 0).Offset(lanes), iNext)
		e.LEAQ(e.member(j, 0).Offset(2*lanes), jNext)
	}
	advance := func() {
		e.compareMember(e.indexed(a, iNext, -1), e.loadMember(e.indexed(b, jNext, -1)))
		e.CMOVQLE(iNext, i)
		e.CMOVQGE(jNext, j)
	}

	e.Label("groups")
	nextGroups()
	e.CMPQ(iNext, aLen)
	e.JHI(label("shortGroups"))
	e.CMPQ(jNext, bLen)
	e.JHI(label("shortGroups"))
	e.prefetchAhead(e.indexed(a, i, 0), e.indexed(b, j, 0), e.indexed(b, j, lanes))
	e.record(search(e.load(e.indexed(a, i, 0)), e.load(e.indexed(b, j, 0)), e.load(e.indexed(b, j, lanes))), marks, i, lanes)
	advance()
	e.JMP(label("groups"))

	e.Label("shortGroups")
	e.CMPQ(i, aLen)
	e.JCC(label("done"))
	e.CMPQ(j, bLen)
	e.JCC(label("done"))
	nextGroups()
	for _, r := range [][2]reg.GPVirtual{{iNext, aLen}, {jNext, bLen}} {
		e.CMPQ(r[0], r[1])
		e.CMOVQHI(r[1], r[0])
	}
	aCount, bCount := e.copyOf(iNext), e.copyOf(jNext)
	e.SUBQ(i, aCount)
	e.SUBQ(j, bCount)
	e.Comment("b's last member fills its missing lanes, which keeps them in order.")
	lowerMask, upperMask := e.twoMasks(bCount)
	lower, upper := e.broadcastMember(e.indexed(b, jNext, -1)), e.vector()
	e.move(lower, upper)
	e.maskedMove(e.indexed(b, j, 0), lowerMask, lower)
	e.maskedMove(e.indexed(b, j, lanes), upperMask, upper)
	hits := search(e.maskedLoad(e.indexed(a, i, 0), e.firstLanes(aCount)), lower, upper)
	e.BZHIQ(aCount, hits, hits)
	e.record(hits, marks, i, lanes)
	advance()
	e.JMP(label("shortGroups"))

	e.Label("done")
	e.leave()
}

// registerSearch returns a function that gives a bit for each of the needles that
// is in the ascending lanes of lower and upper.
func (e *emitter) registerSearch() func(needles, lower, upper reg.VecVirtual) reg.GPVirtual {
	const lessOrEqual = imm8(2)
	var steps []reg.VecVirtual
	for step := e.lanes(); step > 0; step /= 2 {
		steps = append(steps, e.broadcast(e.copyOf(imm(step)), e.vector()))
	}
	return func(needles, lower, upper reg.VecVirtual) reg.GPVirtual {
		lookUp := func(indexes reg.VecVirtual) reg.VecVirtual {
			byWidth(e, e.VPERMI2W, e.VPERMI2D, e.VPERMI2Q)(upper, lower, indexes)
			return indexes
		}
		at, k := e.zeroVector(), e.K()
		for _, step := range steps {
			byWidth(e, e.VPCMPW, e.VPCMPD, e.VPCMPQ)(lessOrEqual, needles, lookUp(e.apply(e.VPORQ, step, at)), k)
			byWidth(e, e.VPADDW, e.VPADDD, e.VPADDQ)(step, at, k, at)
		}
		return e.comparedLanes(e.equal, needles, lookUp(at))
	}
}
