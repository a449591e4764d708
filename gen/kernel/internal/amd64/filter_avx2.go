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
	c := cursor{f.alignedLocal(size * f.width.Bytes()), members, f.AllocLocal(8), size}
	f.MOVQ(f.address(f.indexed(members, n, 0)), c.last)
	f.DECQ(n)
	f.ANDL(imm8(size-1), n.As32())
	f.INCL(n.As32())
	for k, v := range f.loadPadded(f.member(members, 0), n, size) {
		f.move(v, f.member(c.from, k*f.lanes()))
	}
	f.LEAQ(f.indexed(members, n, 0), c.end)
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
		f.leaveUnless(f.JLS, f.n, f.mostUnmarked(), f.kind.Kernel(f.width, tier.Go), "notLong")
	}
	f.leaveIfApart()
	window, compare := 16, comparer(f.compareWithPairs)
	if f.width == 2 {
		window, compare = shortWindow, f.shuffleSearch(f.flips())
	}
	a, first := f.cursor(f.a, f.n, f.lanes())
	b, _ := f.cursor(f.b, f.m, window)
	f.MOVQ(imm(-1), f.open)
	f.BZHIQ(first, f.open, f.open)
	step := func(keep func(members reg.VecVirtual, staying reg.GPVirtual)) {
		f.Label("step")
		f.prefetchAhead(f.member(a.end, 0), f.member(b.end, 0))
		members := f.load(f.member(a.from, 0))
		hits := compare(members, f.member(b.from, 0))
		aEnd, bEnd := f.ordinalAt(f.member(a.end, -1)), f.ordinalAt(f.member(b.end, -1))
		f.CMPQ(b.end, b.last)
		f.CMOVQEQ(aEnd, bEnd)
		staying := f.decide(hits, aEnd, bEnd)
		f.moveOn(a, f.CMOVQGE)
		f.moveOn(b, f.CMOVQLT)
		keep(members, staying)
		f.CMPQ(a.end, a.last)
		f.JLS(label("step"))
	}
	if !f.writes() {
		n := f.zero()
		step(func(_ reg.VecVirtual, staying reg.GPVirtual) { f.count(staying, n) })
		f.finish(n)
		return
	}

	gathered, sink := f.AllocLocal(gatheredBytes+vectorBytes), f.AllocLocal(sinkBytes)
	out, full, pack := f.address(gathered), f.address(gathered.Offset(gatheredBytes)), f.packer()
	f.MOVQ(imm(0), f.result("n"))
	step(func(members reg.VecVirtual, staying reg.GPVirtual) {
		pack(members, staying, out)
		f.CMPQ(out, full)
		f.JCC(label("copy"))
	})

	f.Label("copy")
	f.membersBetween(f.address(gathered), out)
	f.forEachDstWidth("copy", func(to width.Width) {
		dst := f.field("dst", "p")
		f.LEAQ(f.at(to).indexed(dst, f.copyOf(f.result("n")), 0), dst)
		f.copyExactly(dst, gathered, out, sink, to)
		f.JMP(label("copied"))
	})
	f.Label("copied")
	f.ADDQ(f.result("n"), out)
	f.CMPQ(a.end, a.last)
	f.JHI(label("done"))
	f.MOVQ(out, f.result("n"))
	f.LEAQ(gathered, out)
	f.LEAQ(gathered.Offset(gatheredBytes), full)
	f.JMP(label("step"))
	f.Label("done")
	f.finish(out)
}
