package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// A windowComparer returns a bit for each member of a vector that is in a window.
type windowComparer func(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual

// A method is a way to compare so many members with a window of so many.
type method struct {
	name            string
	members, window int
	compare         windowComparer
	takesLong       bool // and so has a loop of whole loads too
}

// withMasks compares all pairs, unless the operands are long enough for a search, which takes long to finish.
func (f filter) withMasks() {
	f.leaveIfLong()
	f.leaveIfApart()
	n := f.zero()
	if f.tier == tier.AVX512 {
		f.asm.CMPQ(f.longer(), imm(byWidth(f.emitter, 64, 64, 32)))
		f.asm.JLS(label("pairs"))
		f.steps(n, f.searchMethod())
		f.asm.Label("pairs")
	}
	f.steps(n, f.pairsMethod())
	f.asm.Label("done")
	f.finish(n)
}

// leaveIfLong goes to a kernel that is quicker on long operands, if there is one.
func (f filter) leaveIfLong() {
	const mostWidened = 128
	switch {
	case f.tier == tier.VP2INTERSECT && f.width == 2:
		f.leaveUnless(f.asm.JLS, f.longer(), mostWidened, f.job.Kernel(f.width, tier.AVX512), "notLong")
	case f.tier == tier.AVX512 && f.writes():
		f.leaveUnless(f.asm.JLS, f.n, f.mostUnmarked(), f.job.Kernel(f.width, tier.Go), "notLong")
	}
}

func (f filter) longer() reg.GPVirtual {
	length := f.copyOf(f.n)
	f.asm.CMPQ(length, f.m)
	f.asm.CMOVQCS(f.m, length)
	return length
}

func (e *emitter) searchMethod() method {
	prepare := e.registerSearch()
	flips := e.flips()
	compare := func(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
		for _, v := range window {
			e.asm.VPXORQ(flips, v, v)
		}
		return prepare(window)(e.flipped(members, flips))
	}
	return method{"search", e.lanes(), window * e.lanes(), compare, true}
}

// pairsMethod widens 16-bit members, of which a vector has too many pairs.
func (e *emitter) pairsMethod() method {
	wide := e.at(max(e.width, 4))
	m := method{"pairs", wide.lanes(), 16, wide.compareRotations, false}
	if e.tier == tier.VP2INTERSECT {
		m.window = 32
		m.compare = wide.intersectPairs
		m.takesLong = e.width > 2
	}
	compare := m.compare
	if e.width == 2 {
		m.compare = func(members reg.VecVirtual, window []reg.VecVirtual) reg.GPVirtual {
			halves := []reg.VecVirtual{e.apply(e.asm.VPMOVZXWD, window[0].AsY())}
			if m.window > wide.lanes() {
				halves = append(halves, e.apply(e.asm.VPMOVZXWD, e.swapped(window[0], vectorBytes).AsY()))
			}
			return compare(e.apply(e.asm.VPMOVZXWD, members.AsY()), halves)
		}
	}
	return m
}

// steps emits a method's loops, which count the result in n, and jump to "done".
func (f filter) steps(n reg.GPVirtual, m method) {
	f.asm.MOVL(operand.U32(1<<m.members-1), f.open.As32())
	f.forEachDstWidth(m.name, func(to width.Width) {
		whole, masked := to.Name(m.name+"WholeInto"), to.Name(m.name+"Into")
		if m.takesLong {
			f.asm.Label(whole)
			f.asm.CMPQ(f.m, imm(max(m.window, mostMasked)))
			f.asm.JLS(label(masked))
			f.asm.CMPQ(f.n, imm(m.members))
			f.asm.JLS(label(masked))
			f.wholeStep(n, m, to)
			f.asm.JMP(label(whole))
		}
		f.asm.Label(masked)
		f.maskedStep(n, m, to)
		f.asm.JNE(label(masked))
		f.asm.JMP(label("done"))
	})
}

// mostMasked is how many members of b go by masked loads alone, which spares them a mispredicted branch.
const mostMasked = 128

func (f filter) wholeStep(n reg.GPVirtual, m method, to width.Width) {
	var window []reg.VecVirtual
	for start := 0; start < m.window; start += f.lanes() {
		window = append(window, f.load(f.member(f.b, start)))
	}
	members := f.load(f.member(f.a, 0))
	hits := m.compare(members, window)
	staying := f.decide(hits, f.ordinalAt(f.member(f.a, m.members-1)), f.ordinalAt(f.member(f.b, m.window-1)))
	f.keepAndMoveOn(n, members, staying, f.copyOf(imm(m.members)), f.copyOf(imm(m.window)), m, to)
}

func (f filter) maskedStep(n reg.GPVirtual, m method, to width.Width) {
	inVector, inWindow := f.atMost(f.n, m.members), f.atMost(f.m, m.window)
	f.asm.BZHIQ(inVector, f.open, f.open)
	members := f.maskedLoad(f.member(f.a, 0), f.firstLanes(inVector))
	hits := m.compare(members, f.loadPadded(f.member(f.b, 0), inWindow, m.window))
	aEnd, bEnd := f.ordinalAt(f.indexed(f.a, inVector, -1)), f.ordinalAt(f.indexed(f.b, inWindow, -1))
	f.asm.CMPQ(f.m, inWindow)
	f.asm.CMOVQEQ(aEnd, bEnd)
	f.keepAndMoveOn(n, members, f.decide(hits, aEnd, bEnd), inVector, inWindow, m, to)
}

// keepAndMoveOn takes the flags that decide leaves, and leaves flags that say whether a has ended.
func (f filter) keepAndMoveOn(
	n reg.GPVirtual, members reg.VecVirtual, staying, inVector, inWindow reg.GPVirtual, m method, to width.Width,
) {
	none := f.copyOf(imm(0))
	f.asm.CMOVQLT(none, inVector)
	f.asm.CMOVQGE(none, inWindow)
	f.prefetchAhead(f.member(f.a, 0))
	for start := 0; start < m.window; start += f.lanes() {
		f.prefetchAhead(f.member(f.b, start))
	}
	if f.writes() {
		f.storeLanes(members, staying, m.members, f.at(to).indexed(f.field("dst", "p"), n, 0), to)
		f.asm.ADDQ(staying, n)
	} else {
		f.count(staying, n)
	}
	f.asm.LEAQ(f.indexed(f.a, inVector, 0), f.a)
	f.asm.LEAQ(f.indexed(f.b, inWindow, 0), f.b)
	f.asm.SUBQ(inWindow, f.m)
	f.asm.SUBQ(inVector, f.n)
}

// storeLanes stores the lanes of v that have a bit in keep, up to most, and nothing else. keep becomes their number.
func (e *emitter) storeLanes(v reg.VecVirtual, keep reg.GPVirtual, most int, dst operand.Mem, to width.Width) {
	e.compress(v, e.opmask(keep), v)
	e.asm.POPCNTL(keep.As32(), keep.As32())
	wide := e.at(to)
	for k, mask := range wide.masks(keep, most) {
		part := v
		if to != e.width {
			if k > 0 {
				e.asm.VALIGNQ(imm8(e.width), v, v, v) // eight members are as many words as one has bytes
			}
			part = e.apply(e.extension(to), byWidth(e, v.AsX(), v.AsY()))
		}
		wide.maskedMove(part, mask, dst.Offset(64*k))
	}
}
