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
	if e.kind == kernels.WidenHalf {
		return width.All[1]
	}
	return width.Widest
}

func (e *emitter) widenEntry() {
	e.declareEntry()
	header := e.header()
	e.TESTQ(header, header)
	e.JEQ(label("none"))
	e.CMPB(operand.Mem{Base: header}, imm8(4))
	e.chooseWidth(width.All[:e.at(e.widenedTo()).log2Width()], e.chooseTier)
	e.Label("none")
	e.RET()
}

func (e *emitter) pickWideEntry() {
	e.declareEntry()
	e.CMPQ(e.field("src", "width"), imm(4))
	e.chooseKernel()
}

// extend lengthens *dst by n, and returns where it ended. It goes to "grow" unless they fit.
func (e *emitter) extend(n reg.Register) reg.GPVirtual {
	slice, end, length := e.Dereference(e.Param("dst")), e.GP64(), e.GP64()
	e.Load(slice.Base(), end)
	e.Load(slice.Len(), length)
	e.LEAQ(e.indexed(end, length, 0), end)
	e.ADDQ(n, length)
	e.CMPQ(length, e.Load(slice.Cap(), e.GP64()))
	e.JHI(label("grow"))
	e.Store(length, slice.Len())
	return end
}

// widen has one or two paths for up to 32 members, where memmove has five.
func (e *emitter) widen() {
	e.declareKernel("")
	to := e.widenedTo()
	wide, src, n := e.at(to), e.header(), e.GP64()
	e.MOVL(operand.Mem{Base: src, Disp: 4}, n.As32())
	e.Comment("Even a store of no lanes is slow if dst is nil.")
	e.TESTQ(n, n)
	e.JEQ(label("done"))
	e.Comment("Go takes the longest, since it can be preempted.")
	e.CMPQ(n, imm(1<<20))
	e.JHI(label("grow"))
	dst := wide.extend(n)
	e.ADDQ(imm8(8), src)
	lanes, extend := wide.lanes(), func(o ...op) { wide.move(o[0], o[1]) }
	if to != e.width {
		extend = e.extension(to)
	}
	copyAt := func(i reg.Register) { e.move(e.apply(extend, e.indexed(src, i, 0)), wide.indexed(dst, i, 0)) }

	e.CMPQ(n, imm(32))
	e.JHI(label("many"))
	if e.avx512() {
		for k, mask := range wide.masks(n, 32) {
			wide.maskedMove(e.maskedWidened(e.member(src, k*lanes), mask, to), mask, wide.member(dst, k*lanes))
		}
	} else {
		e.CMPQ(n, imm(8))
		e.JLS(label("few"))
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

	e.Label("many")
	i, last := e.zero(), e.address(operand.Mem{Base: n, Disp: -lanes})
	e.Label("vector")
	copyAt(i)
	e.ADDQ(imm(lanes), i)
	e.CMPQ(i, last)
	e.JCS(label("vector"))
	copyAt(last)
	e.leave()

	if !e.avx512() {
		e.Label("few")
		indexAt := e.clampedIndexes(n)
		wide.storeMember(e.loadMember(e.member(src, 0)), wide.member(dst, 0))
		for k := 1; k < 7; k++ {
			index := indexAt(k)
			wide.storeMember(e.loadMember(e.indexed(src, index, 0)), wide.indexed(dst, index, 0))
		}
		wide.storeMember(e.loadMember(e.indexed(src, n, -1)), wide.indexed(dst, n, -1))
	}
	e.Label("done")
	e.RET()

	e.Label("grow")
	e.jumpToKernel(tier.Go)
}

// extension returns the instruction that takes members to a greater width.
func (e *emitter) extension(to width.Width) func(...op) {
	if to == width.Widest {
		return byWidth(e, e.VPMOVSXWQ, e.VPMOVSXDQ)
	}
	return e.VPMOVSXWD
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
	wide, dst, src, marks := e.at(width.Widest), e.field("dst", "p"), e.field("src", "p"), e.GP64()
	e.Load(e.Param("marks"), marks)
	if e.avx512() {
		e.Label("eight")
		keep := e.GP64()
		e.MOVBLZX(marks.As8(), keep.As32())
		mask := e.opmask(keep)
		v := e.maskedWidened(e.member(src, 0), mask, width.Widest)
		wide.compress(v, mask, v)
		e.POPCNTL(keep.As32(), keep.As32())
		wide.maskedMove(v, e.firstLanes(keep), e.member(dst, 0))
		e.LEAQ(wide.indexed(dst, keep, 0), dst)
		e.ADDQ(imm(8*e.width.Bytes()), src)
		e.SHRQ(imm8(8), marks)
		e.JNE(label("eight"))
		e.VZEROUPPER()
	} else {
		e.Comment("Once the marks run out, the first member goes to their argument's slot.")
		spare := e.address(slotOf(e.Param("marks")))
		e.Label("four")
		for range 4 {
			index := e.GP64()
			e.TZCNTQ(marks, index)
			e.CMOVQCS(spare, dst)
			e.ANDL(imm8(63), index.As32())
			e.MOVQ(e.loadMember(e.indexed(src, index, 0)), e.member(dst, 0))
			e.ADDQ(imm8(8), dst)
			e.BLSRQ(marks, marks)
		}
		e.JNE(label("four"))
	}
	e.RET()
}
