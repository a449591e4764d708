package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// gatheredBytes is how much of a result gathers in the frame before it is copied.
const gatheredBytes = 1024

// A cursor is at a vector or a window. The short one of an operand comes first, and is
// read from a padded copy, so that every step has plain loads.
type cursor struct {
	from, end reg.GPVirtual // where to read it, and where it ends in the operand
	last      operand.Mem   // has the operand's end
	size      int
}

// cursor uses up the operand's registers, and also returns the number of members that come first.
func (f filter) cursor(members, n reg.GPVirtual, size int) (cursor, reg.GPVirtual) {
	c := cursor{f.alignedLocal(size * f.width.Bytes()), members, f.asm.AllocLocal(8), size}
	f.asm.MOVQ(f.address(f.indexed(members, n, 0)), c.last)
	f.asm.DECQ(n)
	f.asm.ANDL(imm8(size-1), n.As32())
	f.asm.INCL(n.As32())
	for k, v := range f.loadPadded(f.member(members, 0), n, size) {
		f.move(v, f.member(c.from, k*f.lanes()))
	}
	f.asm.LEAQ(f.indexed(members, n, 0), c.end)
	return c, n
}

func (f filter) moveOn(c cursor, moveIf func(op, op)) {
	moveIf(c.end, c.from)
	moveIf(f.address(f.member(c.end, c.size)), c.end)
}

// A comparer returns a bit for each member of a vector that is in the window at b.
type comparer func(members reg.VecVirtual, b operand.Mem) reg.GPVirtual

func (f filter) throughFrame() {
	if f.width != 4 {
		f.leaveUnless(f.asm.JLS, f.n, f.mostUnmarked(), f.job.Kernel(f.width, tier.Go), "notLong")
	}
	f.leaveIfApart()
	window := 16
	compare := comparer(f.compareWithPairs)
	if f.width == 2 {
		window = shortWindow
		compare = f.shuffleSearch(f.flips())
	}
	a, first := f.cursor(f.a, f.n, f.lanes())
	b, _ := f.cursor(f.b, f.m, window)
	f.asm.MOVQ(imm(-1), f.open)
	f.asm.BZHIQ(first, f.open, f.open)
	step := func(keep func(members reg.VecVirtual, staying reg.GPVirtual)) {
		f.asm.Label("step")
		f.prefetchAhead(f.member(a.end, 0), f.member(b.end, 0))
		members := f.load(f.member(a.from, 0))
		hits := compare(members, f.member(b.from, 0))
		aEnd, bEnd := f.ordinalAt(f.member(a.end, -1)), f.ordinalAt(f.member(b.end, -1))
		f.asm.CMPQ(b.end, b.last)
		f.asm.CMOVQEQ(aEnd, bEnd)
		staying := f.decide(hits, aEnd, bEnd)
		f.moveOn(a, f.asm.CMOVQGE)
		f.moveOn(b, f.asm.CMOVQLT)
		keep(members, staying)
		f.asm.CMPQ(a.end, a.last)
		f.asm.JLS(label("step"))
	}
	if !f.writes() {
		n := f.zero()
		step(func(_ reg.VecVirtual, staying reg.GPVirtual) { f.count(staying, n) })
		f.finish(n)
		return
	}

	gathered, sink := f.asm.AllocLocal(gatheredBytes+vectorBytes), f.asm.AllocLocal(sinkBytes)
	out, full := f.address(gathered), f.address(gathered.Offset(gatheredBytes))
	pack := f.packer()
	f.asm.MOVQ(imm(0), f.result("n"))
	step(func(members reg.VecVirtual, staying reg.GPVirtual) {
		pack(members, staying, out)
		f.asm.CMPQ(out, full)
		f.asm.JCC(label("copy"))
	})

	f.asm.Label("copy")
	f.membersBetween(f.address(gathered), out)
	f.forEachDstWidth("copy", func(to width.Width) {
		dst := f.field("dst", "p")
		f.asm.LEAQ(f.at(to).indexed(dst, f.copyOf(f.result("n")), 0), dst)
		f.copyExactly(dst, gathered, out, sink, to)
		f.asm.JMP(label("copied"))
	})
	f.asm.Label("copied")
	f.asm.ADDQ(f.result("n"), out)
	f.asm.CMPQ(a.end, a.last)
	f.asm.JHI(label("done"))
	f.asm.MOVQ(out, f.result("n"))
	f.asm.LEAQ(gathered, out)
	f.asm.LEAQ(gathered.Offset(gatheredBytes), full)
	f.asm.JMP(label("step"))
	f.asm.Label("done")
	f.finish(out)
}
