package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
)

// AVX2's masked stores are slow before Zen 4. So its kernels gather a result in their frame by
// whole vectors, and copy exactly that.

// sinkBytes is the most that copyExactly takes in one step, and the size of its sink.
const sinkBytes = vectorBytes

// copySome copies a power of two of members, and widens them if need be.
func (e *emitter) copySome(from, into operand.Mem, count int, to width.Width) {
	switch size := count * to.Bytes(); {
	case size < halfBytes && to == e.width:
		v := e.asm.GP64()
		as := e.at(width.Width(size))
		byWidth(as, e.asm.MOVWLZX, e.asm.MOVL, e.asm.MOVQ)(from, byWidth(as, v.As32(), v.As32(), v.As64()))
		as.storeMember(v, into)
	case size < halfBytes:
		e.at(to).storeMember(e.loadMember(from), into)
	default:
		for done := 0; done < size; done += vectorBytes {
			v := e.asm.YMM()
			part := from.Offset(done / to.Bytes() * e.width.Bytes())
			if size == halfBytes {
				v = e.asm.XMM()
			}
			if to == e.width {
				e.asm.VMOVDQU(part, v)
			} else {
				e.extension(to)(part, v)
			}
			e.asm.VMOVDQU(v, into.Offset(done))
		}
	}
}

// copyExactly copies n members. It has no branch for a few: each bit of n has a step, which copies
// zeros to a sink if the bit is clear. Reading what was just stored would stall.
func (e *emitter) copyExactly(dst reg.GPVirtual, src operand.Mem, n reg.GPVirtual, sink operand.Mem, to width.Width) {
	wide := e.at(to)
	most := sinkBytes / to.Bytes()
	start := e.address(src)
	step := func(count int) {
		into := e.copyOf(n)
		e.asm.ANDQ(imm(-2*count), into)
		from := e.address(e.indexed(start, into, 0))
		e.asm.LEAQ(wide.indexed(dst, into, 0), into)
		e.asm.TESTQ(imm(count), n)
		e.asm.CMOVQEQ(e.address(sink), into)
		e.asm.CMOVQEQ(e.address(global("onesThenZeros").Offset(kernels.Ones)), from)
		e.copySome(e.member(from, 0), e.member(into, 0), count, to)
	}

	loop, rest := to.Name("copyAs"), to.Name("copyRestAs")
	done := e.zero()
	whole := e.copyOf(n)
	e.asm.ANDQ(imm(-2*most), whole)
	e.asm.JEQ(label(rest))
	e.asm.Label(loop)
	e.copySome(e.indexed(start, done, 0), wide.indexed(dst, done, 0), 2*most, to)
	e.asm.ADDQ(imm(2*most), done)
	e.asm.CMPQ(done, whole)
	e.asm.JCS(label(loop))
	e.asm.Label(rest)
	for count := most; count > 0; count /= 2 {
		step(count)
	}
}
