package amd64

import (
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/kernels"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// Lookups choose their kernel in assembly. A Go function that chose between
// calls would be too large to inline, and would add a call to every lookup.

// global addresses a variable or function of package kernel.
func global(name string) operand.Mem {
	return operand.NewDataAddr(operand.Symbol{Name: "·" + name}, 0)
}

// tailCall jumps to a function with the same frame. avo's JMP takes only labels.
func tailCall(c *build.Context, name string) {
	c.Instruction(&ir.Instruction{Opcode: "JMP", Operands: []op{global(name)}, IsTerminal: true})
}

// chooseTier jumps to the active tier's kernel.
func (e *emitter) chooseTier(kind string) {
	other, portable := e.width.Name("notAVX2For"), e.width.Name("goFor")
	e.CMPB(global("active"), imm8(tier.AVX2))
	e.JNE(label(other))
	tailCall(e.Context, kernels.Name(kind, e.width, tier.AVX2))
	e.Label(other)
	e.JCS(label(portable))
	tailCall(e.Context, kernels.Name(kind, e.width, tier.AVX512))
	e.Label(portable)
	tailCall(e.Context, kernels.Name(kind, e.width, tier.Go))
}

// chooseKernel jumps to the active tier's kernel for a width that was just compared with 4.
func (e *emitter) chooseKernel(kind string) {
	e.JHI(label("width64"))
	e.JEQ(label("width32"))
	for _, e.width = range width.All {
		e.Label(e.width.Name("width"))
		e.chooseTier(kind)
	}
}

func loadBlock(c *build.Context) reg.GPVirtual {
	header := c.GP64()
	c.Load(c.Param("b").Field("p"), header)
	return header
}

// declareEntry starts a function that takes any width. Its doc comment follows its name.
func declareEntry(c *build.Context, name, kind, doc string) {
	declare(c, name, kernels.Signature(kind, width.Widest), strings.Split(name+" "+doc, "\n")...)
}

// containsEntry declares a function that answers false for the zero Block, and
// wherever choose jumps to "absent".
func containsEntry(c *build.Context, name, doc string, choose func(header reg.Register)) {
	declareEntry(c, name, "contains", doc)
	header := loadBlock(c)
	c.TESTQ(header, header)
	c.JEQ(label("absent"))
	choose(header)
	c.Label("absent")
	c.MOVB(imm8(0), resultOf(c, "found"))
	c.RET()
}

func containsEntries(c *build.Context) {
	containsEntry(c, "Contains", kernels.ContainsDoc, func(header reg.Register) {
		v := c.GP64()
		c.Load(c.Param("v"), v)
		c.CMPB(operand.Mem{Base: header}, imm8(4))
		c.JHI(label("width64"))
		c.JEQ(label("width32"))
		for _, w := range width.All {
			e := &emitter{Context: c, width: w}
			e.Label(w.Name("width"))
			if w != width.Widest {
				narrowed := e.GP64()
				byWidth(e, e.MOVWQSX, e.MOVLQSX)(e.sized(v), narrowed)
				e.CMPQ(narrowed, v)
				e.JNE(label("absent"))
			}
			e.chooseTier("contains")
		}
	})
	for _, w := range width.All {
		e := &emitter{Context: c, width: w}
		containsEntry(c, w.Name("Contains"), kernels.FixedContainsDoc, func(reg.Register) {
			e.chooseTier("contains")
		})
	}
}

func findEntry(c *build.Context) {
	e := &emitter{Context: c}
	declareEntry(c, "Find", "find", kernels.FindDoc)
	c.CMPQ(e.field("values", "n"), imm(0))
	c.JEQ(label("none"))
	c.CMPQ(e.field("members", "n"), imm(0))
	c.JEQ(label("none"))
	c.CMPQ(e.field("members", "width"), imm(4))
	e.chooseKernel("find")
	c.Label("none")
	c.MOVQ(imm(0), resultOf(c, "marks"))
	c.RET()
}

func searchEntries(c *build.Context) {
	for _, w := range width.All {
		e := &emitter{Context: c, width: w}
		name := w.Name("Search")
		declare(c, name, kernels.Signature("search", w), name+" "+kernels.SearchDoc)
		e.chooseTier("search")
	}
}

// shiftEntries sends AVX-512 to the AVX2 kernels: the sets are too small to gain
// from wider vectors.
func shiftEntries(c *build.Context) {
	for _, w := range width.All {
		entry := func(stem, kind, doc string) {
			declare(c, w.Name(stem), kernels.Signature("shift", w), w.Name(stem)+" "+doc)
			c.CMPB(global("active"), imm8(tier.AVX2))
			c.JCS(label("portable"))
			tailCall(c, kernels.Name(kind, w, tier.AVX2))
			c.Label("portable")
			tailCall(c, kernels.Name(kind, w, tier.Go))
		}
		entry("ShiftIn", "shiftIn", kernels.ShiftInDoc)
		entry("ShiftOut", "shiftOut", kernels.ShiftOutDoc)
	}
}
