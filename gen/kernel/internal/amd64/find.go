package amd64

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// A finder writes the part of a find kernel that takes values of one width.
type finder struct {
	*emitter          // of the members' width
	of       *emitter // of the values'
}

// find compares a few members, held in registers, with each value. Among more, it
// searches for eight values in step. Neither way branches on a value, and small sizes
// share one path, since a mispredicted branch would cost more than the spare compares.
func (e *emitter) find() {
	e.declareKernel("for members of its width, and at least one value and one member")
	others := slices.DeleteFunc(slices.Clone(width.All), func(w width.Width) bool { return w == e.width })
	valueWidth := e.field("values", "width")
	e.asm.CMPQ(valueWidth, imm(e.width.Bytes()))
	e.asm.JNE(label("mixed"))
	staging := e.asm.AllocLocal(kernels.Few * width.Widest.Bytes())
	body := func(w width.Width) { finder{e, e.at(w)}.emit(staging) }
	body(e.width)

	e.asm.Label("mixed")
	e.asm.CMPQ(valueWidth, imm(others[1].Bytes()))
	e.asm.JEQ(label(others[1].Name("values")))
	body(others[0])
	e.asm.Label(others[1].Name("values"))
	body(others[1])
}

// field loads a field of a span.
func (e *emitter) field(span, name string) reg.GPVirtual {
	r := e.asm.GP64()
	e.asm.Load(e.asm.Param(span).Field(name), r)
	return r
}

func (f finder) label(name string) string { return f.of.width.Name(name) }

// A shape is how many values are compared at a time, with up to how many members.
type shape struct{ values, members int }

var fewest = shape{4, 8}

// held is the most members that a kernel keeps in registers.
func (e *emitter) held() int { return min(kernels.MaxTiny, 6*e.lanes()) }

func (f finder) emit(staging operand.Mem) {
	n, m := f.field("values", "n"), f.field("members", "n")
	f.asm.CMPQ(m, imm(f.held()))
	f.asm.JHI(label(f.label("search")))
	f.asm.CMPQ(n, imm(fewest.values))
	f.asm.JHI(label(f.label("held")))
	f.asm.CMPQ(m, imm(fewest.members))
	f.asm.JHI(label(f.label("fewValues")))
	f.compareHeld(fewest, n, m)

	f.asm.Label(f.label("fewValues"))
	f.compareHeld(shape{fewest.values, f.held()}, n, m)

	f.asm.Label(f.label("held"))
	f.asm.Comment("For a few members, turns of four values are the quicker, unless one turn of eight will do.")
	size := f.copyOf(m)
	f.asm.CMPQ(n, imm(kernels.Few))
	f.asm.CMOVQLS(f.copyOf(imm(f.held())), size)
	f.asm.CMPQ(size, imm(fewest.members))
	f.asm.JHI(label(f.label("manyOfBoth")))
	f.compareInTurns(fewest, n, m)

	f.asm.Label(f.label("manyOfBoth"))
	f.compareInTurns(shape{kernels.Few, f.held()}, n, m)

	f.asm.Label(f.label("search"))
	f.search(staging)
}

// compareHeld takes one group of values.
func (f finder) compareHeld(s shape, n, m reg.GPVirtual) {
	members := f.loadCovering(f.member(f.field("members", "p"), 0), m, s.members)
	values := f.field("values", "p")
	hits := f.compareGroup(operand.Mem{Base: values}, n, s.values, members)
	f.finishHits(hits, s.values, func() []reg.VecVirtual { return f.of.loadMasked(values, n, s.values) })
	f.finish(hits, n)
}

func (f finder) compareInTurns(s shape, n, m reg.GPVirtual) {
	members := f.loadCovering(f.member(f.field("members", "p"), 0), m, s.members)
	values := f.field("values", "p")
	marks, i := f.zero(), f.zero()
	turn := f.label(fmt.Sprint("groupOf", s.values, "Values"))

	f.asm.Label(turn)
	left := f.copyOf(n)
	f.asm.SUBQ(i, left)
	left = f.least(left, f.copyOf(imm(s.values)))
	hits := f.compareGroup(operand.Mem{Base: values}, left, s.values, members)
	f.finishHits(hits, s.values, func() []reg.VecVirtual { return f.of.loadMasked(values, left, s.values) })
	f.asm.SHLXQ(i, hits, hits)
	f.asm.ORQ(hits, marks)
	f.asm.ADDQ(imm(s.values*f.of.width.Bytes()), values)
	f.asm.ADDQ(imm(s.values), i)
	f.asm.CMPQ(i, n)
	f.asm.JCS(label(turn))
	f.finish(marks, n)
}

// compareGroup shifts in a hit for each of n values. The last is repeated to fill the group.
func (f finder) compareGroup(first operand.Mem, n reg.GPVirtual, group int, members []reg.VecVirtual) reg.GPVirtual {
	indexAt := f.clampedIndexes(n)
	hits := f.zero()
	vectors := operands(members)
	for k := group - 1; k > 0; k-- {
		f.shiftInHit(hits, f.needle(first.Idx(indexAt(k), uint8(f.of.width))), vectors...)
	}
	f.shiftInHit(hits, f.needle(first), vectors...)
	return hits
}

// clampedIndexes returns a function that loads the lesser of k and n-1, for k below eight.
func (e *emitter) clampedIndexes(n reg.Register) func(k int) reg.GPVirtual {
	row := operand.Mem{Base: e.address(global("clampedIndexes"))}.Idx(n, 8)
	return func(k int) reg.GPVirtual {
		index := e.asm.GP64()
		e.asm.MOVBLZX(row.Offset(k), index.As32())
		return index
	}
}

func (f finder) finish(marks, n reg.GPVirtual) {
	f.asm.BZHIQ(n, marks, marks)
	f.asm.Store(marks, f.asm.Return("marks"))
	f.leave()
}

// needle broadcasts a value at the members' width. Of a wider one it takes the low bytes.
func (f finder) needle(value operand.Mem) reg.VecVirtual {
	if f.of.width < f.width {
		return f.broadcast(f.of.loadMember(value), f.vector())
	}
	return f.broadcastMember(value)
}

// shiftInHit appends a bit to hits, through the carry, for whether the needle is in one
// of the vectors. With AVX-512 the bit is inverted.
func (f finder) shiftInHit(hits reg.GPVirtual, needle reg.VecVirtual, vectors ...op) {
	if f.avx512() {
		const notEqual = imm8(4)
		compare := byWidth(f.emitter, f.asm.VPCMPW, f.asm.VPCMPD, f.asm.VPCMPQ)
		misses := f.asm.K()
		compare(notEqual, vectors[0], needle, misses)
		for _, vector := range vectors[1:] {
			compare(notEqual, vector, needle, misses, misses)
		}
		byWidth(f.emitter, f.asm.KORTESTD, f.asm.KORTESTW, f.asm.KORTESTB)(misses, misses)
	} else {
		equal := f.apply(f.equal, vectors[0], needle)
		found := f.asm.GP32()
		for _, vector := range vectors[1:] {
			f.asm.VPOR(f.apply(f.equal, vector, needle), equal, equal)
		}
		f.asm.VPMOVMSKB(equal, found)
		f.asm.NEGL(found)
	}
	f.asm.ADCL(hits.As32(), hits.As32())
}

// finishHits turns the bits that were shifted in into marks. It may load the values.
func (f finder) finishHits(hits reg.GPVirtual, group int, load func() []reg.VecVirtual) {
	if f.avx512() {
		f.asm.XORL(operand.U32(1<<group-1), hits.As32())
	}
	if f.of.width <= f.width {
		return
	}
	f.asm.Comment("Only a value's low bytes were compared, so it must fit the width.")
	of := f.of
	bits := 8 * f.width.Bytes()
	bias := of.broadcastMember(global(fmt.Sprint("bias", bits)))
	var fits reg.GPVirtual
	for k, values := range load() {
		biased := of.apply(byWidth(of, nil, of.asm.VPADDD, of.asm.VPADDQ), bias, values)
		high := of.apply(byWidth(of, nil, of.asm.VPSRLD, of.asm.VPSRLQ), imm8(bits), biased)
		part := of.comparedLanes(of.equal, high, of.zeroVector())
		if k > 0 {
			f.asm.SHLL(imm8(k*of.lanes()), part.As32())
			f.asm.ORL(fits.As32(), part.As32())
		}
		fits = part
	}
	f.asm.ANDL(fits.As32(), hits.As32())
}
