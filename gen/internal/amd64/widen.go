package amd64

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/kernels"
	"github.com/intset/intset/gen/internal/width"
)

func widenEntries(c *build.Context) {
	e := &emitter{Context: c}
	for _, entry := range [][3]string{{"widen", "Widen", kernels.WidenDoc}, {"widenMarked", "widenMarked", kernels.WidenMarkedDoc}} {
		declare(c, entry[1], kernels.Signature(entry[0], width.Widest), entry[1]+" "+entry[2])
		c.CMPQ(e.field("src", "width"), imm(4))
		e.chooseKernel(entry[0])
	}
	declare(c, "WidenHalf", kernels.Signature("widenHalf", width.Widest), "WidenHalf "+kernels.WidenHalfDoc)
	c.CMPQ(e.field("src", "width"), imm(4))
	c.JEQ(label("width32"))
	for _, e.width = range width.All[:2] {
		e.Label(e.width.Name("width"))
		e.chooseTier("widenHalf")
	}
}

func (e *emitter) widenings() {
	e.widen("widen", width.Widest)
	e.widenMarked()
	if e.width != width.Widest {
		e.widen("widenHalf", width.All[1])
	}
}

// widen has one or two paths for up to 32 members, where memmove has five.
func (e *emitter) widen(kind string, to width.Width) {
	name, wide := e.name(kind), &emitter{Context: e.Context, width: to, tier: e.tier}
	e.declare(name, kind, name+" implements W"+kind[1:]+".")
	dst, src, n := e.base("dst"), e.field("src", "p"), e.field("src", "n")
	lanes, extend := wide.lanes(), func(o ...op) { wide.move(o[0], o[1]) }
	maskedLoad := e.maskedLoad
	switch to {
	case e.width:
	case width.Widest:
		extend, maskedLoad = byWidth(e, e.VPMOVSXWQ, e.VPMOVSXDQ), e.maskedWidened
	default:
		extend, maskedLoad = e.VPMOVSXWD, func(m operand.Mem, mask reg.Register) reg.VecVirtual {
			v := e.vector()
			e.VPMOVSXWD_Z(m, mask, v)
			return v
		}
	}
	last := e.address(operand.Mem{Base: n, Disp: -lanes})
	copyAt := func(i reg.Register) { e.move(e.apply(extend, e.indexed(src, i, 0)), wide.indexed(dst, i, 0)) }

	e.CMPQ(n, imm(32))
	e.JHI(label("many"))
	if e.avx512() {
		for k, mask := range wide.masks(n, 32) {
			wide.maskedMove(maskedLoad(e.member(src, k*lanes), mask), mask, wide.member(dst, k*lanes))
		}
	} else {
		e.CMPQ(n, imm(8))
		e.JLS(label("few"))
		for i := 0; i < 32; i += lanes {
			copyAt(e.least(last, e.copyOf(imm(i))))
		}
	}
	e.leave()

	e.Label("many")
	i := e.zero()
	e.Label("vector")
	copyAt(i)
	e.ADDQ(imm(lanes), i)
	e.CMPQ(i, last)
	e.JCS(label("vector"))
	copyAt(last)
	e.leave()

	if !e.avx512() {
		e.Label("few")
		e.TESTQ(n, n)
		e.JEQ(label("done"))
		indexes := e.clampedIndexes(n)
		for k := range 8 {
			index := e.GP64()
			e.MOVBLZX(indexes.Offset(k), index.As32())
			wide.storeMember(e.loadMember(e.indexed(src, index, 0)), wide.indexed(dst, index, 0))
		}
		e.Label("done")
		e.RET()
	}
}

func (e *emitter) maskedWidened(m operand.Mem, mask reg.Register) reg.VecVirtual {
	v := e.vector()
	byWidth(e, e.VPMOVSXWQ_Z, e.VPMOVSXDQ_Z, e.VMOVDQU64_Z)(m, mask, v)
	return v
}

// widenMarked does not branch on the marks until there are many.
func (e *emitter) widenMarked() {
	name, wide := e.name("widenMarked"), &emitter{Context: e.Context, width: width.Widest, tier: e.tier}
	e.declare(name, "widenMarked", name+" implements widenMarked.")
	dst, src, marks := e.field("dst", "p"), e.field("src", "p"), e.GP64()
	e.Load(e.Param("marks"), marks)
	if e.avx512() {
		e.Label("eight")
		keep := e.GP64()
		e.MOVBLZX(marks.As8(), keep.As32())
		mask := e.opmask(keep)
		v := e.maskedWidened(e.member(src, 0), mask)
		wide.compress(v, mask, v)
		e.POPCNTL(keep.As32(), keep.As32())
		wide.maskedMove(v, e.firstLanes(keep), e.member(dst, 0))
		e.LEAQ(wide.indexed(dst, keep, 0), dst)
		e.ADDQ(imm(8*e.width.Bytes()), src)
		e.SHRQ(imm8(8), marks)
		e.JNE(label("eight"))
	} else {
		e.Comment("Once the marks run out, the first member goes to a spare word.")
		spare := e.address(e.AllocLocal(8))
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
	e.leave()
}
