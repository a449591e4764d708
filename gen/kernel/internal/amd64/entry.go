package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// Jobs for tiny operands choose their kernel in assembly. A Go function that chose between
// calls would be too large to inline, and would add a call to every use.

// global addresses a variable or function of package kernel.
func global(name string) operand.Mem {
	return operand.NewDataAddr(operand.Symbol{Name: "·" + name}, 0)
}

// tailCall jumps to a function with the same frame. avo's JMP takes only labels.
func (e *emitter) tailCall(name string) {
	e.asm.Instruction(&ir.Instruction{Opcode: "JMP", Operands: []op{global(name)}, IsTerminal: true})
}

func (e *emitter) jumpToKernel(t tier.Tier) { e.tailCall(e.job.Kernel(e.width, t)) }

// chooseTier jumps to the active tier's kernel.
func (e *emitter) chooseTier() {
	other, portable := e.width.Name("notAVX2For"), e.width.Name("goFor")
	e.asm.CMPB(global("active"), imm8(tier.AVX2))
	e.asm.JNE(label(other))
	e.jumpToKernel(tier.AVX2)
	e.asm.Label(other)
	e.asm.JCS(label(portable))
	if e.hasKernel(tier.VP2INTERSECT) {
		e.asm.CMPB(global("active"), imm8(tier.AVX512))
		e.asm.JEQ(label(e.width.Name("avx512For")))
		e.jumpToKernel(tier.VP2INTERSECT)
		e.asm.Label(e.width.Name("avx512For"))
	}
	e.jumpToKernel(tier.AVX512)
	e.asm.Label(portable)
	e.jumpToKernel(tier.Go)
}

// chooseWidth emits then for each of the widths, to one of which it jumps. That was just compared with 4.
func (e *emitter) chooseWidth(widths []width.Width, then func()) {
	if slices.Contains(widths, width.Widest) {
		e.asm.JHI(label("width64"))
	}
	e.asm.JEQ(label("width32"))
	for _, e.width = range widths {
		e.asm.Label(e.width.Name("width"))
		then()
	}
}

// chooseKernel jumps to the active tier's kernel for a width that was just compared with 4.
func (e *emitter) chooseKernel() { e.chooseWidth(width.All, e.chooseTier) }

func (e *emitter) header() reg.GPVirtual { return e.field("b", "p") }

// containsEntry declares a function that answers false for the zero Block, and
// wherever choose jumps to "absent".
func (e *emitter) containsEntry(name, doc string, choose func(header reg.Register)) {
	e.declare(name, doc)
	header := e.header()
	e.asm.TESTQ(header, header)
	e.asm.JEQ(label("absent"))
	choose(header)
	e.asm.Label("absent")
	e.asm.MOVB(imm8(0), e.result("found"))
	e.asm.RET()
}

func (e *emitter) containsEntries() {
	e.containsEntry(e.job.Entry, e.job.Doc, func(header reg.Register) {
		v := e.asm.GP64()
		e.asm.Load(e.asm.Param("v"), v)
		e.asm.CMPB(operand.Mem{Base: header}, imm8(4))
		e.chooseWidth(width.All, func() {
			if e.width != width.Widest {
				narrowed := e.asm.GP64()
				byWidth(e, e.asm.MOVWQSX, e.asm.MOVLQSX)(e.sized(v), narrowed)
				e.asm.CMPQ(narrowed, v)
				e.asm.JNE(label("absent"))
			}
			e.chooseTier()
		})
	})
	for _, e.width = range width.All {
		e.containsEntry(e.width.Name(e.job.Entry), kernels.FixedContainsDoc, func(reg.Register) { e.chooseTier() })
	}
}

func (e *emitter) findEntry() {
	e.declareEntry()
	e.asm.CMPQ(e.field("values", "n"), imm(0))
	e.asm.JEQ(label("none"))
	e.asm.CMPQ(e.field("members", "n"), imm(0))
	e.asm.JEQ(label("none"))
	e.asm.CMPQ(e.field("members", "width"), imm(4))
	e.chooseKernel()
	e.asm.Label("none")
	e.asm.MOVQ(imm(0), e.result("marks"))
	e.asm.RET()
}

func (e *emitter) searchEntries() {
	for _, e.width = range width.All {
		e.declareEntry()
		e.chooseTier()
	}
}

// shiftEntries sends AVX-512 to the AVX2 kernels: the sets are too small to gain
// from wider vectors.
func (e *emitter) shiftEntries() {
	for _, e.width = range width.All {
		e.declareEntry()
		e.asm.CMPB(global("active"), imm8(tier.AVX2))
		e.asm.JCS(label("portable"))
		e.jumpToKernel(tier.AVX2)
		e.asm.Label("portable")
		e.jumpToKernel(tier.Go)
	}
}
