package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// widenedTo returns the width of dst's elements.
func (e *emitter) widenedTo() width.Width {
	if e.job == kernels.WidenHalf {
		return width.All[1]
	}
	return width.Widest
}

func (e *emitter) widenEntry() {
	e.declareEntry()
	header := e.header()
	e.asm.TESTQ(header, header)
	e.asm.JEQ(label("none"))
	e.asm.CMPB(operand.Mem{Base: header}, imm8(4))
	e.chooseWidth(width.All[:e.at(e.widenedTo()).log2Width()], e.chooseTier)
	e.asm.Label("none")
	e.asm.RET()
}

func (e *emitter) pickWideEntry() {
	e.declareEntry()
	e.asm.CMPQ(e.field("src", "width"), imm(4))
	e.chooseKernel()
}

// extend lengthens *dst by n, and returns where it ended. It goes to "grow" unless they fit.
func (e *emitter) extend(n reg.Register) reg.GPVirtual {
	slice := e.asm.Dereference(e.asm.Param("dst"))
	end, length := e.asm.GP64(), e.asm.GP64()
	e.asm.Load(slice.Base(), end)
	e.asm.Load(slice.Len(), length)
	e.asm.LEAQ(e.indexed(end, length, 0), end)
	e.asm.ADDQ(n, length)
	e.asm.CMPQ(length, e.asm.Load(slice.Cap(), e.asm.GP64()))
	e.asm.JHI(label("grow"))
	e.asm.Store(length, slice.Len())
	return end
}

// widen has one or two paths for up to 32 members, where memmove has five.
func (e *emitter) widen() {
	e.declareKernel("")
	to := e.widenedTo()
	wide := e.at(to)
	src := e.header()
	n := e.asm.GP64()
	e.asm.MOVL(operand.Mem{Base: src, Disp: 4}, n.As32())
	e.asm.Comment("Even a store of no lanes is slow if dst is nil.")
	e.asm.TESTQ(n, n)
	e.asm.JEQ(label("done"))
	e.asm.Comment("Go takes the longest, since it can be preempted.")
	e.asm.CMPQ(n, imm(1<<20))
	e.asm.JHI(label("grow"))
	dst := wide.extend(n)
	e.asm.ADDQ(imm8(8), src)
	lanes := wide.lanes()
	extend := func(o ...op) { wide.move(o[0], o[1]) }
	if to != e.width {
		extend = e.extension(to)
	}
	copyAt := func(i reg.Register) { e.move(e.apply(extend, e.indexed(src, i, 0)), wide.indexed(dst, i, 0)) }

	e.asm.CMPQ(n, imm(32))
	e.asm.JHI(label("many"))
	if e.avx512() {
		for k, mask := range wide.masks(n, 32) {
			wide.maskedMove(e.maskedWidened(e.member(src, k*lanes), mask, to), mask, wide.member(dst, k*lanes))
		}
	} else {
		e.asm.CMPQ(n, imm(8))
		e.asm.JLS(label("few"))
		last := e.address(operand.Mem{Base: n, Disp: -lanes})
		for i := 0; i < 8; i += lanes {
			e.move(e.apply(extend, e.member(src, i)), wide.member(dst, i))
		}
		for i := 8; i < 32-lanes; i += lanes {
			copyAt(e.least(imm(i), last))
		}
		copyAt(last)
	}
	e.leave()

	e.asm.Label("many")
	i := e.zero()
	last := e.address(operand.Mem{Base: n, Disp: -lanes})
	e.asm.Label("vector")
	copyAt(i)
	e.asm.ADDQ(imm(lanes), i)
	e.asm.CMPQ(i, last)
	e.asm.JCS(label("vector"))
	copyAt(last)
	e.leave()

	if !e.avx512() {
		e.asm.Label("few")
		indexAt := e.clampedIndexes(n)
		wide.storeMember(e.loadMember(e.member(src, 0)), wide.member(dst, 0))
		for k := 1; k < 7; k++ {
			index := indexAt(k)
			wide.storeMember(e.loadMember(e.indexed(src, index, 0)), wide.indexed(dst, index, 0))
		}
		wide.storeMember(e.loadMember(e.indexed(src, n, -1)), wide.indexed(dst, n, -1))
	}
	e.asm.Label("done")
	e.asm.RET()

	e.asm.Label("grow")
	e.jumpToKernel(tier.Go)
}

// extension returns the instruction that takes members to a greater width.
func (e *emitter) extension(to width.Width) func(...op) {
	if to == width.Widest {
		return byWidth(e, e.asm.VPMOVSXWQ, e.asm.VPMOVSXDQ)
	}
	return e.asm.VPMOVSXWD
}

// maskedWidened loads and extends in two steps. Bochs faults on the masked-off lanes of an
// extension from memory, which would keep the guard pages' tests from running there.
func (e *emitter) maskedWidened(m operand.Mem, mask reg.Register, to width.Width) reg.VecVirtual {
	v := e.maskedLoad(m, mask)
	switch to.Bytes() / e.width.Bytes() {
	case 2:
		e.extension(to)(v.AsY(), v)
	case 4:
		e.extension(to)(v.AsX(), v)
	}
	return v
}

// pickWide does not branch on the marks until there are many.
func (e *emitter) pickWide() {
	e.declareKernel("")
	wide := e.at(width.Widest)
	dst, src := e.field("dst", "p"), e.field("src", "p")
	marks := e.asm.GP64()
	e.asm.Load(e.asm.Param("marks"), marks)
	if e.avx512() {
		e.asm.Label("eight")
		keep := e.asm.GP64()
		e.asm.MOVBLZX(marks.As8(), keep.As32())
		mask := e.opmask(keep)
		v := e.maskedWidened(e.member(src, 0), mask, width.Widest)
		wide.compress(v, mask, v)
		e.asm.POPCNTL(keep.As32(), keep.As32())
		wide.maskedMove(v, e.firstLanes(keep), e.member(dst, 0))
		e.asm.LEAQ(wide.indexed(dst, keep, 0), dst)
		e.asm.ADDQ(imm(8*e.width.Bytes()), src)
		e.asm.SHRQ(imm8(8), marks)
		e.asm.JNE(label("eight"))
		e.asm.VZEROUPPER()
	} else {
		e.asm.Comment("Once the marks run out, the first member goes to their argument's slot.")
		spare := e.address(slotOf(e.asm.Param("marks")))
		e.asm.Label("four")
		for range 4 {
			index := e.asm.GP64()
			e.asm.TZCNTQ(marks, index)
			e.asm.CMOVQCS(spare, dst)
			e.asm.ANDL(imm8(63), index.As32())
			e.asm.MOVQ(e.loadMember(e.indexed(src, index, 0)), e.member(dst, 0))
			e.asm.ADDQ(imm8(8), dst)
			e.asm.BLSRQ(marks, marks)
		}
		e.asm.JNE(label("four"))
	}
	e.asm.RET()
}
