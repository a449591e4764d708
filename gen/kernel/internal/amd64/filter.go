package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// A filter is a kernel that compares a vector of a with a window of b at each step, and then
// leaves behind the one that ends lower. It never leaves b's last window, so it ends with a.
// That choice reads only two members, so the vector work of several steps overlaps.
type filter struct {
	pair
	open reg.GPVirtual // the lanes of the vector that have members which are not yet found
}

// mostUnmarked returns the length of a past which Match and Pick are quicker, for the widths and tiers that have Match.
func (e *emitter) mostUnmarked() int {
	if e.avx512() {
		return 512
	}
	return byWidth(e, 256, 0, 128)
}

func (e *emitter) filter() {
	f := filter{e.pair(e.job != kernels.Difference), e.asm.GP64()}
	if e.avx512() {
		f.withMasks()
	} else {
		f.throughFrame()
	}
}

func (f filter) writes() bool { return f.job != kernels.IntersectionLen }

// decide takes a step's hits, and the ordinals at which the vector and the window end. It returns the
// lanes that stay, and leaves flags that say less if b is to move on, and otherwise a.
func (f filter) decide(hits, aEnd, bEnd reg.GPVirtual) (staying reg.GPVirtual) {
	if f.job == kernels.Difference {
		f.asm.ANDNL(f.open.As32(), hits.As32(), f.open.As32())
		f.asm.XORL(hits.As32(), hits.As32())
		f.asm.CMPQ(bEnd, aEnd)
		f.asm.CMOVLGE(f.open.As32(), hits.As32())
	} else {
		f.asm.ANDL(f.open.As32(), hits.As32())
		if f.writes() { // so that not even disorder makes a result longer than a
			f.asm.XORL(hits.As32(), f.open.As32())
		}
		f.asm.CMPQ(bEnd, aEnd)
	}
	all := f.asm.GP32()
	f.asm.MOVL(operand.U32(1<<f.lanes()-1), all)
	f.asm.CMOVLGE(all, f.open.As32())
	return hits
}

// forEachDstWidth emits a part for a dst of the members' width, and one for the widest. Each must end in a jump.
func (f filter) forEachDstWidth(name string, part func(to width.Width)) {
	if f.writes() && f.width != width.Widest {
		f.asm.CMPQ(slotOf(f.asm.Param("dst").Field("width")), imm8(f.width))
		f.asm.JNE(label(name + "Widened"))
		part(f.width)
		f.asm.Label(name + "Widened")
		part(width.Widest)
	} else {
		part(f.width)
	}
}

func (f filter) count(staying, n reg.GPVirtual) {
	f.asm.POPCNTL(staying.As32(), staying.As32())
	f.asm.ADDQ(staying, n)
}
