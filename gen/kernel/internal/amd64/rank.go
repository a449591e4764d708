package amd64

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

// rank holds two vectors of values, and lets every value go by: each lane counts
// those that are below its own.
func (e *emitter) rank() {
	lanes := e.lanes()
	e.declareKernel(fmt.Sprintf("for %d or more values", e.fewestRanked()))
	ranks := e.base("ranks")
	values, n := e.slice("values")
	i := e.zero()
	var last reg.GPVirtual
	var ones reg.VecVirtual
	if e.avx512() {
		ones = e.constant(1)
	} else {
		last = e.address(e.member(n, 0).Offset(-lanes))
	}

	e.asm.Label("twoVectors")
	var own, counts [2]reg.VecVirtual
	var store [2]func()
	if e.avx512() {
		left := e.copyOf(n)
		e.asm.SUBQ(i, left)
		for k, mask := range e.masks(left, 2*lanes) {
			own[k] = e.maskedLoad(e.indexed(values, i, k*lanes), mask)
			// ranks has room for whole vectors, and a load cannot take its value from a masked store.
			store[k] = func() { e.move(counts[k], e.indexed(ranks, i, k*lanes)) }
		}
	} else {
		e.asm.Comment("A short vector is read as the last full one.")
		for k := range own {
			at := e.least(e.address(e.member(i, 0).Offset(k*lanes)), last)
			own[k] = e.load(e.indexed(values, at, 0))
			store[k] = func() { e.move(counts[k], e.indexed(ranks, at, 0)) }
		}
	}
	counts = [2]reg.VecVirtual{e.zeroVector(), e.zeroVector()}
	j := e.copyOf(n)

	e.asm.Label("value")
	v := e.broadcastMember(e.indexed(values, j, -1))
	for k, count := range counts {
		if e.avx512() {
			below := e.asm.K()
			e.greater(v, own[k], below)
			e.add(ones, count, below, count)
		} else {
			byWidth(e, e.asm.VPSUBW, e.asm.VPSUBD, e.asm.VPSUBQ)(e.apply(e.greater, v, own[k]), count, count)
		}
	}
	e.asm.DECQ(j)
	e.asm.JNE(label("value"))

	store[0]()
	store[1]()
	e.asm.ADDQ(imm(2*lanes), i)
	e.asm.CMPQ(i, n)
	e.asm.JCS(label("twoVectors"))
	e.leave()
}

func (e *emitter) fewestRanked() int {
	if e.avx512() {
		return 1
	}
	return e.lanes()
}
