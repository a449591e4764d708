package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A union is a kernel that writes a step's worth of members at a time. The lesser of each of a's
// next members and of b's, in reverse, are the lowest of both, and are bitonic. So one comparison
// says how far each operand goes on, and the sorting of one step overlaps the next.
//
// Past its end, each operand goes on with the greatest member of both. The number of steps
// follows from the lengths alone, so disorder cannot make a result longer than they are.
type union struct {
	pair                                    // whose pointers are to the operands' ends
	left                      reg.GPVirtual // the members that no step has taken
	flips, greatest, previous reg.VecVirtual
}

func (e *emitter) union() {
	p := e.pair(false)
	p.leaveIfApart()
	u := union{pair: p, left: e.address(operand.Mem{Base: p.n}.Idx(p.m, 1)), flips: p.flips()}
	ordinals := func(m operand.Mem) reg.VecVirtual { return e.flipped(e.broadcastMember(m), u.flips) }

	e.asm.Comment("The first member's predecessor must differ from it.")
	u.previous = ordinals(e.member(p.a, 0))
	e.lower(u.previous, ordinals(e.member(p.b, 0)))
	u.previous = e.flipped(u.previous, e.constant(-1))

	e.asm.LEAQ(e.indexed(p.a, p.n, 0), p.a)
	e.asm.LEAQ(e.indexed(p.b, p.m, 0), p.b)
	u.greatest = ordinals(e.member(p.a, -1))
	e.raise(u.greatest, ordinals(e.member(p.b, -1)))
	u.greatest = e.flipped(u.greatest, u.flips)
	if e.avx512() {
		u.withMasks()
	} else {
		u.throughFrame()
	}
}

// next addresses the n members that are left before an end.
func (u union) next(end, n reg.GPVirtual) operand.Mem {
	back := u.copyOf(n)
	u.asm.NEGQ(back)
	return u.member(u.address(u.indexed(end, back, 0)), 0)
}

// loadNext returns the ordinals of up to a step's members.
func (u union) loadNext(end, n reg.GPVirtual, step int) []reg.VecVirtual {
	first := u.next(end, n)
	for offset := 0; offset < step*u.width.Bytes(); offset += cacheLine {
		u.prefetchAhead(first.Offset(offset))
	}
	vectors := u.loadFilled(first, u.atMost(n, step), step, u.greatest)
	for k, v := range vectors {
		vectors[k] = u.flipped(v, u.flips)
	}
	return vectors
}

// moveOn takes how many of a step's members were b's, and uses that up.
func (u union) moveOn(fromB reg.GPVirtual, step int) {
	none := u.zero()
	u.asm.SUBQ(fromB, u.m)
	u.asm.CMOVQLT(none, u.m)
	u.asm.SUBQ(imm(step), u.n)
	u.asm.ADDQ(fromB, u.n)
	u.asm.CMOVQLT(none, u.n)
}

// withMasks takes two vectors at a step, since the wait for its addresses is as long as the sorting of two.
func (u union) withMasks() {
	lanes := u.lanes()
	network := u.network()
	out := u.field("dst", "p")
	step := 2 * lanes
	reversal := u.flipped(u.apply(u.extendBytes, global("bitPositions")), u.constant(lanes-1))
	lowest := []reg.VecVirtual{u.vector(), u.vector()}
	take := func() {
		a, b := u.loadNext(u.a, u.n, step), u.loadNext(u.b, u.m, step)
		fromB := u.zero()
		for k, lesser := range lowest {
			ours, theirs := a[k], b[1-k]
			byWidth(u.emitter, u.asm.VPERMW, u.asm.VPERMD, u.asm.VPERMQ)(theirs, reversal, theirs)
			u.min(theirs, ours, lesser)
			taken := u.comparedLanes(u.greater, theirs, ours)
			u.asm.POPCNTL(taken.As32(), taken.As32())
			u.asm.ADDQ(taken, fromB)
		}
		u.moveOn(fromB, step)
	}
	take()

	u.asm.Label("step")
	halves := []reg.VecVirtual{u.apply(u.min, lowest[0], lowest[1]), u.apply(u.max, lowest[0], lowest[1])}
	u.asm.CMPQ(u.left, imm(step))
	u.asm.JLE(label("sort"))
	u.asm.Comment("The next step starts before this one is sorted, since it takes long to get its addresses.")
	take()
	u.asm.Label("sort")
	for _, half := range halves {
		network.sort(half)
		keep := u.differsFromPredecessor(half, u.previous)
		u.asm.BZHIQ(u.atMost(u.left, lanes), keep, keep)
		u.move(half, u.previous)
		u.storeLanes(u.flipped(half, u.flips), keep, lanes, u.member(out, 0), u.width)
		u.asm.LEAQ(u.indexed(out, keep, 0), out)
		none := u.zero()
		u.asm.SUBQ(imm(lanes), u.left)
		u.asm.CMOVQLT(none, u.left)
	}
	u.asm.JGT(label("step"))
	u.membersBetween(u.field("dst", "p"), out)
	u.finish(out)
}

// differsFromPredecessor returns a bit for each lane of v that is not equal to the one before.
// Lane 0 follows the last lane of previous.
func (e *emitter) differsFromPredecessor(v, previous reg.VecVirtual) reg.GPVirtual {
	keep := e.comparedLanes(e.equal, e.predecessors(v, previous), v)
	e.asm.NOTL(keep.As32())
	return keep
}
