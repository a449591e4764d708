package amd64

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/kernels"
	"github.com/intset/intset/gen/internal/width"
)

// probe searches for eight values in step, so that their loads overlap, until two
// vectors cover what is left for each.
func (e *emitter) probe() {
	for _, of := range kernels.ProbeWidths(e.width) {
		e.probeFor(&emitter{Context: e.Context, width: of, tier: e.tier})
	}
}

// linesPerValue is how much of the members one search repays prefetching.
const linesPerValue = 8

// probeFor takes an emitter of the values' width.
func (e *emitter) probeFor(of *emitter) {
	const group = kernels.ProbeGroup
	kind := kernels.ProbeKind(e.width, of.width)
	name, lanes := e.name(kind), e.lanes()
	e.declare(name, kind,
		fmt.Sprintf("%s implements Probe for at least %d values and %d members.", name, group, lanes))
	var fitting func(operand.Mem) reg.GPVirtual
	if of.width > e.width {
		fitting = of.rangeCheck(e.width)
	}
	length := func(slice string) reg.GPVirtual {
		n := e.GP64()
		e.Load(e.Param(slice).Len(), n)
		return n
	}
	e.Comment("Members that many searches will share are fetched at once, not a level at a time.")
	size, budget := length("members"), length("values")
	e.SHLQ(imm8(e.log2Width()), size)
	e.IMUL3Q(operand.U32(linesPerValue*cacheLine), budget, budget)
	e.CMPQ(size, budget)
	e.JHI(label("search"))
	line := e.base("members")
	e.ADDQ(line, size)
	e.Label("fetch")
	for k := range 4 {
		e.PREFETCHT0(operand.Mem{Base: line, Disp: k * cacheLine})
	}
	e.ADDQ(imm(4*cacheLine), line)
	e.CMPQ(line, size)
	e.JCS(label("fetch"))

	e.Label("search")
	i := e.zero()
	// The eight cursors leave no register to hold this in.
	groupStart := func() reg.GPVirtual {
		start := length("values")
		e.SUBQ(imm8(group), start)
		e.CMPQ(i, start)
		e.CMOVQCS(i, start)
		return start
	}

	e.Label("group")
	e.Comment("A short group is read as the last full one, overlapping its predecessor.")
	values := e.address(of.indexed(e.base("values"), groupStart(), 0))
	cursors := []reg.GPVirtual{e.base("members")}
	for len(cursors) < group {
		cursors = append(cursors, e.copyOf(cursors[0]))
	}
	n := length("members")
	e.CMPQ(n, imm(2*lanes))
	e.JLS(label("compare"))

	e.Label("halve")
	half := e.copyOf(n)
	e.SHRQ(imm8(1), half)
	e.SUBQ(half, n)
	for k, p := range cursors {
		candidate := e.address(e.indexed(p, half, 0))
		e.compareMember(e.member(candidate, 0), of.loadMember(of.member(values, k)))
		e.CMOVQLE(candidate, p)
	}
	e.CMPQ(n, imm(2*lanes))
	e.JHI(label("halve"))

	e.Label("compare")
	e.Comment("Each hit is shifted in through the carry.")
	hits := e.zero()
	for k, p := range slices.Backward(cursors) {
		needle, found := e.broadcastMember(of.member(values, k)), e.GP32()
		if e.avx512() {
			front, back := e.K(), e.K()
			e.equal(e.member(p, 0), needle, front)
			e.equal(e.indexed(p, n, -lanes), needle, back)
			e.KORD(front, back, back)
			e.KMOVD(back, found)
		} else {
			front, back := e.apply(e.equal, e.member(p, 0), needle), e.apply(e.equal, e.indexed(p, n, -lanes), needle)
			e.VPOR(front, back, back)
			e.VPMOVMSKB(back, found)
		}
		e.NEGL(found)
		e.ADCL(hits.As32(), hits.As32())
	}
	if fitting != nil {
		e.Comment("Only a value's low bytes were compared, so it must fit the width.")
		e.ANDL(fitting(of.member(values, 0)).As32(), hits.As32())
	}
	overlap := e.copyOf(i)
	e.SUBQ(groupStart(), overlap)
	e.SHRXQ(overlap, hits, hits)
	offset := e.copyOf(i)
	e.SHRQ(imm8(3), offset)
	e.ORB(hits.As8(), operand.Mem{Base: e.base("marks")}.Idx(offset, 1))
	e.ADDQ(imm8(group), i)
	e.CMPQ(i, length("values"))
	e.JCS(label("group"))
	e.leave()
}

// rangeCheck returns a function that gives a bit for each of eight 64-bit values
// that fits the narrow width.
func (e *emitter) rangeCheck(narrow width.Width) func(operand.Mem) reg.GPVirtual {
	bits, bias := 8*narrow.Bytes(), e.GP64()
	e.MOVL(operand.U32(1<<(bits-1)), bias.As32())
	biases, zeros := e.broadcast(bias, e.vector()), e.zeroVector()
	check := func(m operand.Mem) reg.GPVirtual {
		return e.comparedLanes(e.equal, e.apply(e.VPSRLQ, imm8(bits), e.apply(e.VPADDQ, m, biases)), zeros)
	}
	return func(m operand.Mem) reg.GPVirtual {
		fits := check(m)
		if !e.avx512() {
			upper := check(m.Offset(32))
			e.SHLL(imm8(4), upper.As32())
			e.ORL(upper.As32(), fits.As32())
		}
		return fits
	}
}
