package amd64

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A runSearch matches with AVX2, whose shuffles across a vector are slow.
// It sees a window of b as runs of a vector each. A group of a is compared with the runs' last
// members, and then each of its members with the one run that can have it.
type runSearch struct {
	*emitter
	marks, a, aLen, b, bLen reg.GPVirtual
}

// runs is how many make a window. Each one costs every step a comparison.
func (w runSearch) runs() int { return 8 }

func (w runSearch) window() int { return w.runs() * w.lanes() }

// emit needs a group of each operand, and ends at "done".
func (w runSearch) emit() {
	w.asm.Comment("The start of each member's run goes through memory, which is aligned for a vector.")
	starts := w.address(w.asm.AllocLocal(markGroup*w.width.Bytes() + vectorBytes).Offset(vectorBytes - 1))
	w.asm.ANDQ(imm(-vectorBytes), starts)
	aLast := w.address(operand.Mem{Base: w.aLen, Disp: -markGroup})
	i := w.zero()
	w.asm.CMPQ(w.bLen, imm(w.window()))
	w.asm.JHI(label("severalWindows"))
	w.oneWindow(starts, aLast, i)
	w.asm.JMP(label("done"))
	w.asm.Label("severalWindows")
	w.severalWindows(starts, aLast, i)
	w.asm.JMP(label("done"))
}

func (w runSearch) oneWindow(starts, aLast, i reg.GPVirtual) {
	w.asm.Comment("Runs that would pass the end of b are all its last one.")
	last := w.address(operand.Mem{Base: w.bLen, Disp: -w.lanes()})
	lastStart := w.broadcast(last, w.vector())
	var ends []reg.VecVirtual
	for run := range w.runs() - 1 {
		ends = append(ends, w.broadcastMember(w.indexed(w.b, w.least(imm(run*w.lanes()), last), w.lanes()-1)))
	}

	w.asm.Label("oneWindow")
	w.searchGroup(starts, aLast, i, ends, func(v reg.VecVirtual) { w.asm.VPMINUD(lastStart, v, v) })
	w.asm.ADDQ(imm8(markGroup), i)
	w.asm.CMPQ(i, w.aLen)
	w.asm.JCS(label("oneWindow"))
}

func (w runSearch) severalWindows(starts, aLast, i reg.GPVirtual) {
	end := w.address(w.indexed(w.b, w.bLen, 0))

	w.asm.Label("window")
	w.asm.Comment("A short window is read as the last full one, overlapping its predecessor.")
	lastWindow := w.address(w.member(end, -w.window()))
	w.asm.CMPQ(w.b, lastWindow)
	w.asm.CMOVQHI(lastWindow, w.b)
	w.prefetchAhead(w.indexed(w.a, i, 0))
	for ahead := 0; ahead < w.window(); ahead += cacheLine / w.width.Bytes() {
		w.prefetchAhead(w.member(w.b, ahead))
	}
	var ends []reg.VecVirtual
	for run := range w.runs() - 1 {
		ends = append(ends, w.broadcastMember(w.member(w.b, (run+1)*w.lanes()-1)))
	}
	group, lastStart := w.searchGroup(starts, aLast, i, ends, func(reg.VecVirtual) {})

	w.asm.Comment("The next window starts with the last run that was searched, or after this one.")
	iNext, after := w.address(operand.Mem{Base: i, Disp: markGroup}), w.address(w.member(w.b, w.window()))
	w.asm.LEAQ(w.indexed(w.b, lastStart, 0), w.b)
	w.compareMember(w.member(group, markGroup-1), w.loadMember(w.member(after, -1)))
	w.asm.CMOVQLE(iNext, i)
	w.asm.CMOVQGE(after, w.b)
	w.asm.CMPQ(i, w.aLen)
	w.asm.JCC(label("done"))
	w.asm.CMPQ(w.b, end)
	w.asm.JCS(label("window"))
}

// searchGroup marks the group at i, given the ends of all runs but the last. It returns the
// address that it read the group from, and the start of the run of its last member.
func (w runSearch) searchGroup(
	starts, aLast, i reg.GPVirtual, ends []reg.VecVirtual, clamp func(reg.VecVirtual),
) (group, start reg.GPVirtual) {
	at := w.least(i, aLast)
	group = w.address(w.indexed(w.a, at, 0))
	for first := 0; first < markGroup; first += w.lanes() {
		members := w.load(w.member(group, first))
		run := w.zeroVector()
		for _, end := range ends {
			w.asm.VPSUBQ(w.apply(w.greater, end, members), run, run)
		}
		w.asm.VPSLLD(imm8(bits.TrailingZeros(uint(w.lanes()))), run, run)
		clamp(run)
		w.move(run, w.member(starts, first))
	}
	hits := w.anyLanes(func(k int) reg.VecVirtual {
		start = w.asm.GP64()
		w.asm.MOVL(w.member(starts, k), start.As32())
		return w.apply(w.equal, w.indexed(w.b, start, 0), w.broadcastMember(w.member(group, k)))
	})
	overlap := w.copyOf(i)
	w.asm.SUBQ(at, overlap)
	w.asm.SHRXQ(overlap, hits, hits)
	w.record(hits, w.marks, i, markGroup)
	return group, start
}

// anyLanes returns a bit for each of eight AVX2 comparisons that holds in some lane. Packing
// halves the bytes of each, and leaves nothing zero that was not.
func (e *emitter) anyLanes(compare func(k int) reg.VecVirtual) reg.GPVirtual {
	var packed func(first, n int) reg.VecVirtual
	packed = func(first, n int) reg.VecVirtual {
		if n == 1 {
			return compare(first)
		}
		lower, upper := packed(first, n/2), packed(first+n/2, n/2)
		return e.apply(e.asm.VPACKSSWB, upper, lower)
	}
	halves := packed(0, 8)
	words := e.asm.XMM()
	none := e.zeroVector().AsX()
	hits := e.asm.GP64()
	e.asm.VEXTRACTI128(imm8(1), halves, words)
	e.asm.VPOR(halves.AsX(), words, words)
	e.asm.VPCMPEQW(none, words, words)
	e.asm.VPACKSSWB(none, words, words)
	e.asm.VPMOVMSKB(words, hits.As32())
	e.asm.XORL(operand.U32(0xFF), hits.As32())
	return hits
}
