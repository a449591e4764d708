package amd64

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/kernels"
)

func (e *emitter) header(name string) reg.GPVirtual { return e.field(name, "p") }

// count loads the number of a block's members.
func (e *emitter) count(header reg.Register) reg.GPVirtual {
	n := e.GP64()
	e.MOVL(operand.Mem{Base: header, Disp: 4}, n.As32())
	return n
}

func members(header reg.Register) operand.Mem { return operand.Mem{Base: header, Disp: 8} }

// meetEntry takes blocks of one width to its kernel.
func meetEntry(c *build.Context) {
	e := &emitter{Context: c}
	declareEntry(c, "Meet", "meet", kernels.MeetDoc)
	x, y, own := e.header("x"), e.header("y"), e.GP32()
	for _, header := range []reg.Register{x, y} {
		c.TESTQ(header, header)
		c.JEQ(label("other"))
	}
	c.MOVBLZX(operand.Mem{Base: y}, own)
	c.CMPB(operand.Mem{Base: x}, own.As8())
	c.JNE(label("other"))
	c.CMPL(own, imm8(4))
	e.chooseKernel("meet")
	c.Label("other")
	tailCall(c, kernels.MeetBySpans)
}

// meet is one turn of find, straight from the headers.
func (e *emitter) meet() {
	name, f := e.name("meet"), finder{e, e}
	e.declare(name, "meet", name+" implements Meet for blocks of its width.")
	x, y := e.header("x"), e.header("y")
	n, m := e.count(x), e.count(y)
	lastOfX, lastOfY := e.address(operand.Mem{Base: n, Disp: -1}), e.address(operand.Mem{Base: m, Disp: -1})
	compare := func(s shape) {
		hits := f.compareGroup(members(x), n, s.values, f.loadPadded(members(y), m, s.members))
		if e.avx512() {
			e.NOTL(hits.As32())
		}
		f.finish(hits, n)
	}
	e.Comment("One branch tests both sizes. An empty set's last index fails every test.")
	both := e.address(operand.Mem{Base: lastOfX}.Idx(lastOfX, 1))
	e.ORQ(lastOfY, both)
	e.CMPQ(both, imm(fewest.members))
	e.JCC(label("more"))
	compare(fewest)

	e.Label("more")
	e.CMPQ(lastOfX, imm(kernels.FindGroup))
	e.JCC(label("other"))
	e.CMPQ(lastOfY, imm(e.held()))
	e.JCC(label("other"))
	compare(shape{kernels.FindGroup, e.held()})

	e.Label("other")
	tailCall(e.Context, kernels.MeetBySpans)
}
