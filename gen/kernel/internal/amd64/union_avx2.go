package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// throughFrame takes two vectors at a step. A store may pass the step's members by half a vector,
// which later steps cover. So only the last two go through the frame.
func (u union) throughFrame() {
	step := 2 * u.lanes()
	table := u.address(global("pack16"))
	gathered, sink := u.asm.AllocLocal(4*vectorBytes), u.asm.AllocLocal(sinkBytes)
	resume := u.field("dst", "p")
	out := u.address(gathered)
	total := u.asm.AllocLocal(8)
	u.asm.CMPQ(u.left, imm(step))
	u.asm.CMOVQHI(resume, out)
	u.asm.MOVQ(u.left, total)
	front, back := u.vector(), u.vector()
	u.takeLowest(u.loadNext(u.a, u.n, step), u.loadNext(u.b, u.m, step), front, back)

	u.asm.Label("step")
	first, second := u.halvesApart(front, back)
	u.asm.SUBQ(imm(step), u.left)
	u.asm.JLE(label("sort"))
	u.asm.Comment("The next step starts before this one is sorted, since it takes long to get its addresses.")
	u.asm.CMPQ(u.least(u.n, u.m), imm(plainSteps*step))
	u.asm.JCS(label("nearEnd"))
	u.takeLowest(u.loadPlainly(u.next(u.a, u.n)), u.loadPlainly(u.next(u.b, u.m)), front, back)
	u.asm.JMP(label("sort"))
	u.asm.Label("nearEnd")
	u.takeLowest(u.loadNext(u.a, u.n, step), u.loadNext(u.b, u.m, step), front, back)
	u.asm.CMPQ(u.left, imm(step))
	u.asm.CMOVQLE(out, resume)
	u.asm.CMOVQLE(u.address(gathered), out)
	u.asm.Label("sort")
	first, second = u.sortQuarters(first, second)
	u.storeDistinct(first, second, table, out)
	u.asm.TESTQ(u.left, u.left)
	u.asm.JGT(label("step"))

	u.asm.Comment("These bounds matter only for operands out of order: the result covers every store, and fits.")
	start := u.address(gathered)
	n := u.copyOf(resume)
	least := u.zero()
	room := u.copyOf(total)
	u.membersBetween(start, out)
	u.membersBetween(u.field("dst", "p"), n)
	u.asm.CMOVQNE(u.copyOf(imm(u.lanes()/2)), least)
	u.asm.CMPQ(out, least)
	u.asm.CMOVQCS(least, out)
	u.asm.SUBQ(n, room)
	out = u.least(room, out)
	u.copyExactly(resume, gathered, out, sink, u.width)
	u.asm.ADDQ(out, n)
	u.finish(n)
}

// plainSteps is how many steps' worth each operand must have left for plain loads. Short operands
// never have, which spares them a mispredicted branch.
const plainSteps = 2

func (u union) loadPlainly(m operand.Mem) []reg.VecVirtual {
	u.prefetchAhead(m)
	return []reg.VecVirtual{u.flipped(m, u.flips), u.flipped(m.Offset(vectorBytes), u.flips)}
}

// takeLowest moves the operands on by a step in all, and leaves what they passed in a bitonic order.
func (u union) takeLowest(a, b []reg.VecVirtual, lowest ...reg.VecVirtual) {
	var fromB [2]reg.VecVirtual
	for k, lesser := range lowest {
		ours := a[k]
		theirs := u.reversed(b[1-k])
		fromB[k] = u.apply(u.greater, theirs, ours)
		if u.hasMinMax() {
			u.min(theirs, ours, lesser)
		} else {
			u.asm.VBLENDVPD(fromB[k], theirs, ours, lesser)
		}
	}
	taken := u.wordBits(fromB[0], fromB[1])
	u.asm.POPCNTL(taken.As32(), taken.As32())
	if u.width > 2 {
		u.asm.SHRL(imm8(u.log2Width()-1), taken.As32())
	}
	u.moveOn(taken, 2*u.lanes())
}

func (e *emitter) reversed(v reg.VecVirtual) reg.VecVirtual {
	v = e.apply(e.asm.VPSHUFD, byWidth[imm8](e, 0x1B, 0x1B, 0x4E), e.swapped(v, halfBytes))
	if e.width == 2 {
		return e.swapped(v, 2)
	}
	return v
}

// wordBits returns a bit for each two bytes of two comparisons' results: those of the lower
// halves, and then those of the upper ones.
func (e *emitter) wordBits(first, second reg.VecVirtual) reg.GPVirtual {
	bits := e.asm.GP64()
	e.asm.VPMOVMSKB(e.apply(e.asm.VPACKSSWB, second, first), bits.As32())
	return bits
}

// halvesApart splits two vectors that are bitonic as a whole. The lower halves of the two that
// it returns have the lesser members, and the upper halves the greater.
func (e *emitter) halvesApart(front, back reg.VecVirtual) (first, second reg.VecVirtual) {
	low := e.split(front, back)
	first, second = e.vector(), e.vector()
	e.asm.VINSERTI128(imm8(1), back.AsX(), low, first)
	e.asm.VPERM2I128(imm8(0x31), back, low, second)
	return first, second
}

// sortQuarters finishes that sort. The first vector comes back with the first and the third
// quarter of the result, and the second with the others.
func (e *emitter) sortQuarters(first, second reg.VecVirtual) (_, _ reg.VecVirtual) {
	for lanes := e.lanes(); lanes > 1; lanes /= 2 {
		low := e.split(first, second)
		first = e.apply(byWidth(e, e.asm.VPUNPCKLWD, e.asm.VPUNPCKLDQ, e.asm.VPUNPCKLQDQ), second, low)
		second = e.apply(byWidth(e, e.asm.VPUNPCKHWD, e.asm.VPUNPCKHDQ, e.asm.VPUNPCKHQDQ), second, low)
	}
	return first, second
}

// storeDistinct stores the lanes of sorted quarters that differ from their predecessors.
// previous is the second of the step before, and becomes this one's.
func (u union) storeDistinct(first, second reg.VecVirtual, table, out reg.GPVirtual) {
	repeats := func(v, before reg.VecVirtual) reg.VecVirtual {
		shifted := u.vector()
		u.asm.VPALIGNR(imm8(halfBytes-u.width.Bytes()), before, v, shifted)
		return u.apply(u.equal, shifted, v)
	}
	u.asm.VPERM2I128(imm8(0x21), second, u.previous, u.previous)
	keep := u.wordBits(repeats(first, u.previous), repeats(second, first))
	u.asm.NOTL(keep.As32())
	u.move(second, u.previous)
	first, second = u.flipped(first, u.flips), u.flipped(second, u.flips)
	for k, v := range []reg.VecVirtual{first, second, first, second} {
		quarter := v.AsX()
		its := u.asm.GP64()
		if k >= 2 {
			u.asm.VEXTRACTI128(imm8(1), v, quarter)
		}
		u.asm.MOVBLZX(keep.As8(), its.As32())
		if k < 3 {
			u.asm.SHRL(imm8(8), keep.As32())
		}
		u.packWords(quarter, its, table, out)
	}
}
