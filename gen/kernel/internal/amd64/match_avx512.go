package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// window is how many vectors of b are searched at a time.
const window = 4

// searchWindows has each lane of a vector of a search a window of b. It gives found the
// hits, and where in a the vector starts. No member is found twice. Masks serve the last
// groups, so the operands may be of any length but zero.
func (e *emitter) searchWindows(a, aLen, b, bLen reg.GPVirtual, found func(hits, i reg.GPVirtual)) {
	lanes := e.lanes()
	prepare := e.registerSearch()
	i, j := e.zero(), e.zero()
	iNext, jNext := e.asm.GP64(), e.asm.GP64()
	paddedWindow := func(first operand.Mem, n, end reg.GPVirtual) searchFunc {
		e.asm.Comment("The last member fills the missing lanes, which keeps them in order.")
		return prepare(e.loadBlended(first, n, window*lanes, e.broadcastMember(e.indexed(b, end, -1))))
	}
	groupEnd := func(end, start, length reg.GPVirtual, size int) (n reg.GPVirtual) {
		e.asm.LEAQ(operand.Mem{Base: start, Disp: size}, end)
		e.asm.CMPQ(end, length)
		e.asm.CMOVQHI(length, end)
		n = e.copyOf(end)
		e.asm.SUBQ(start, n)
		return n
	}
	searchShortGroup := func(search searchFunc) {
		n := groupEnd(iNext, i, aLen, lanes)
		hits := search(e.maskedLoad(e.indexed(a, i, 0), e.firstLanes(n)))
		e.asm.BZHIQ(n, hits, hits)
		found(hits, i)
	}
	advance := func() {
		e.compareMember(e.indexed(a, iNext, -1), e.loadMember(e.indexed(b, jNext, -1)))
		e.asm.CMOVQLE(iNext, i)
		e.asm.CMOVQGE(jNext, j)
	}

	e.asm.CMPQ(bLen, imm(window*lanes))
	e.asm.JHI(label("severalWindows"))
	only := paddedWindow(e.member(b, 0), bLen, bLen)
	e.asm.Label("oneWindow")
	e.prefetchAhead(e.indexed(a, i, 0))
	searchShortGroup(only)
	e.asm.ADDQ(imm8(lanes), i)
	e.asm.CMPQ(i, aLen)
	e.asm.JCS(label("oneWindow"))
	e.asm.JMP(label("done"))

	e.asm.Label("severalWindows")
	e.prefetchStart(a, b)
	e.asm.Label("groups")
	e.asm.LEAQ(operand.Mem{Base: i, Disp: lanes}, iNext)
	e.asm.LEAQ(operand.Mem{Base: j, Disp: window * lanes}, jNext)
	e.asm.CMPQ(iNext, aLen)
	e.asm.JHI(label("shortGroups"))
	e.asm.CMPQ(jNext, bLen)
	e.asm.JHI(label("shortGroups"))
	e.prefetchAhead(e.indexed(a, i, 0))
	var vectors []reg.VecVirtual
	for k := range window {
		e.prefetchAhead(e.indexed(b, j, k*lanes))
		vectors = append(vectors, e.load(e.indexed(b, j, k*lanes)))
	}
	found(prepare(vectors)(e.load(e.indexed(a, i, 0))), i)
	advance()
	e.asm.JMP(label("groups"))

	e.asm.Label("shortGroups")
	e.asm.CMPQ(i, aLen)
	e.asm.JCC(label("done"))
	e.asm.CMPQ(j, bLen)
	e.asm.JCC(label("done"))
	searchShortGroup(paddedWindow(e.indexed(b, j, 0), groupEnd(jNext, j, bLen, window*lanes), jNext))
	advance()
	e.asm.JMP(label("shortGroups"))

	e.asm.Label("done")
}

// A searchFunc gives a bit for each of the needles that is in a window.
type searchFunc func(needles reg.VecVirtual) reg.GPVirtual

// registerSearch returns a function that prepares the search of a window's ascending lanes.
// The steps wait for each other, so there are few: one chooses the vector, the next ones
// a pair in it, and the last compares both of those.
func (e *emitter) registerSearch() func(vectors []reg.VecVirtual) searchFunc {
	const lessOrEqual = imm8(2)
	pairs := e.lanes() / 2
	var steps []reg.VecVirtual
	starts := []reg.VecVirtual{e.constant(pairs), e.constant(2 * pairs), e.constant(3 * pairs)}
	for step := pairs / 2; step > 0; step /= 2 {
		steps = append(steps, e.constant(step))
	}
	evens := e.apply(e.extendBytes, global("bitPositions"))
	e.add(evens, evens, evens)
	odds := e.apply(e.asm.VPORQ, steps[len(steps)-1], evens)

	lookUp := func(indexes reg.VecVirtual, table ...reg.VecVirtual) reg.VecVirtual {
		found := e.vector()
		e.asm.VMOVDQA64(indexes, found)
		byWidth(e, e.asm.VPERMI2W, e.asm.VPERMI2D, e.asm.VPERMI2Q)(table[1], table[0], found)
		return found
	}
	return func(vectors []reg.VecVirtual) searchFunc {
		gather := func(indexes reg.VecVirtual) []reg.VecVirtual {
			return []reg.VecVirtual{lookUp(indexes, vectors[:2]...), lookUp(indexes, vectors[2:]...)}
		}
		var leaders []reg.VecVirtual
		for _, v := range vectors[1:] {
			leaders = append(leaders, e.apply(byWidth(e, e.asm.VPBROADCASTW, e.asm.VPBROADCASTD, e.asm.VPBROADCASTQ), v.AsX()))
		}
		firsts, seconds := gather(evens), gather(odds)
		return func(needles reg.VecVirtual) reg.GPVirtual {
			at := e.zeroVector()
			moveIfReached := func(member, indexes reg.VecVirtual) {
				k := e.asm.K()
				byWidth(e, e.asm.VPCMPW, e.asm.VPCMPD, e.asm.VPCMPQ)(lessOrEqual, needles, member, k)
				e.maskedMove(indexes, k, at)
			}
			for k, start := range starts {
				moveIfReached(leaders[k], start)
			}
			for _, step := range steps {
				further := e.apply(e.asm.VPORQ, step, at)
				moveIfReached(lookUp(further, firsts...), further)
			}
			first, second := e.asm.K(), e.asm.K()
			e.equal(needles, lookUp(at, firsts...), first)
			e.equal(needles, lookUp(at, seconds...), second)
			e.asm.KORD(first, second, first)
			return e.laneBits(first)
		}
	}
}
