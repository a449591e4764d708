package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func (e *emitter) expand() {
	e.declareKernel("for at least one word")
	if e.avx512() {
		e.expandByCompress()
	} else {
		e.expandByTable()
	}
}

// expandByCompress packs the positions of a word's bits as bytes, and widens a vector of them at a time.
func (e *emitter) expandByCompress() {
	marks, left := e.slice("marks")
	dst := e.base("dst")
	scalar := e.asm.GP64()
	e.asm.Load(e.asm.Param("base"), scalar)
	base := e.broadcast(scalar, e.vector())
	positions := e.load(global("bitPositions"))
	step := e.constant(64)

	e.asm.Label("word")
	set := e.asm.K()
	n := e.asm.GP64()
	e.asm.KMOVQ(operand.Mem{Base: marks}, set)
	e.asm.POPCNTQ(operand.Mem{Base: marks}, n)
	packed := e.vector()
	e.move(positions, packed)
	e.asm.VPCOMPRESSB(packed, set, packed)
	out := e.copyOf(dst)
	e.asm.LEAQ(e.indexed(dst, n, 0), dst)

	e.asm.Label("vector")
	members := e.apply(e.extendBytes, byWidth(e, packed.AsY(), packed.AsX(), packed.AsX()))
	e.add(base, members, members)
	e.maskedMove(members, e.firstLanes(n), e.member(out, 0))
	e.asm.VALIGNQ(imm8(e.lanes()/8), packed, packed, packed)
	e.asm.ADDQ(imm8(64), out)
	e.asm.SUBQ(imm8(e.lanes()), n)
	e.asm.JGT(label("vector"))

	e.add(step, base, base)
	e.asm.ADDQ(imm8(8), marks)
	e.asm.DECQ(left)
	e.asm.JNE(label("word"))
	e.leave()
}

// expandByTable stores more values than a word has marks, so as not to branch on their
// number: the next word's overwrite them. Only near the end of dst is it exact.
func (e *emitter) expandByTable() {
	const few = 4
	marks, left := e.slice("marks")
	dst, room := e.slice("dst")
	base, word, n := e.asm.GP64(), e.asm.GP64(), e.asm.GP64()
	e.asm.Load(e.asm.Param("base"), base)
	table := e.address(global("pack32"))
	storeLowest := func(to operand.Mem) {
		v := e.asm.GP64()
		e.asm.TZCNTQ(word, v)
		e.asm.ADDQ(base, v)
		e.storeMember(v, to)
		e.asm.BLSRQ(word, word)
	}

	e.asm.Comment("Where the marks are dense, every word goes by the table: a choice would be mispredicted.")
	most := e.copyOf(imm(few))
	e.asm.CMPQ(room, e.address(operand.Mem{Base: left}.Idx(left, 1)))
	e.asm.CMOVQHI(e.copyOf(imm(-1)), most)
	limit := e.address(e.indexed(dst, room, -8))

	e.asm.Label("word")
	e.asm.MOVQ(operand.Mem{Base: marks}, word)
	e.asm.POPCNTQ(word, n)
	out := e.copyOf(dst)
	e.asm.LEAQ(e.indexed(dst, n, 0), dst)
	e.asm.CMPQ(dst, limit)
	e.asm.JGT(label("exact"))
	e.asm.CMPQ(n, most)
	e.asm.JGT(label("bytes"))
	for i := range few {
		storeLowest(e.member(out, i))
	}
	e.asm.Label("next")
	e.asm.ADDQ(imm8(64), base)
	e.asm.ADDQ(imm8(8), marks)
	e.asm.DECQ(left)
	e.asm.JNE(label("word"))
	e.leave()

	e.asm.Label("bytes")
	e.expandBytes(out, marks, table, base)
	e.asm.JMP(label("next"))

	e.asm.Label("exact")
	e.asm.TESTQ(word, word)
	e.asm.JEQ(label("next"))
	storeLowest(e.member(out, 0))
	e.asm.ADDQ(imm8(e.width.Bytes()), out)
	e.asm.JMP(label("exact"))
}

// expandBytes looks up the positions of each byte's marks, and stores eight values for it.
func (e *emitter) expandBytes(out, marks, table, base reg.GPVirtual) {
	eight := func() reg.VecVirtual { return byWidth(e, e.asm.XMM, e.asm.YMM, e.asm.YMM)() }
	first, step := e.broadcast(base, eight()), e.broadcast(e.copyOf(imm(8)), eight())
	for i := range 8 {
		if i > 0 {
			e.add(step, first, first)
		}
		b := e.asm.GP64()
		e.asm.MOVBLZX(operand.Mem{Base: marks, Disp: i}, b.As32())
		for k := 0; k < 8; k += e.lanes() {
			members := eight()
			e.extendBytes(operand.Mem{Base: table, Disp: k}.Idx(b, 8), members)
			e.add(first, members, members)
			e.move(members, e.member(out, k))
		}
		if i < 7 {
			e.asm.POPCNTL(b.As32(), b.As32())
			e.asm.LEAQ(e.indexed(out, b, 0), out)
		}
	}
}
