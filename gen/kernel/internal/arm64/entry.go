package arm64

import (
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// Lookups and shifts choose their kernel in assembly. A Go function that chose between
// calls would be too large to inline, and would add a call to each of them.

// chooseTier jumps to the active tier's kernel, which has the same frame.
func (e *emitter) chooseTier() {
	portable := operand(e.width.Name("goFor"))
	e.temporarily(func() { e.op("CBZ", e.compute("MOVBU", "·active(SB)"), portable) })
	e.op("JMP", operand("·"+e.job.Kernel(e.width, tier.NEON)+"(SB)"))
	e.label(portable)
	e.op("JMP", operand("·"+e.job.Kernel(e.width, tier.Go)+"(SB)"))
}

func (e *emitter) header() operand { return e.compute("MOVD", slot(e.param("b").Field("p"))) }

// containsEntry declares a function that answers false for the zero Block, and
// wherever choose jumps to "absent".
func (e *emitter) containsEntry(name, doc string, choose func(header operand)) {
	e.declare(name, doc)
	header := e.header()
	e.op("CBZ", header, "absent")
	choose(header)
	e.label("absent")
	e.op("MOVB", "ZR", e.result("found"))
	e.op("RET")
}

// compareExtended sets the flags to equal if v fits the width.
func (e *emitter) compareExtended(v operand) {
	e.op("CMP", v+byWidth[operand](e.width, ".SXTH", ".SXTW"), v)
}

func (e *emitter) containsEntries() {
	e.width = width.Widest
	e.containsEntry(e.job.Entry, e.job.Doc, func(header operand) {
		v := e.compute("MOVD", slot(e.param("v")))
		e.op("MOVBU", at(header, 0), header)
		e.op("TBNZ", imm(2), header, "width32")
		e.op("TBNZ", imm(3), header, "width64")
		for _, e.width = range width.All {
			e.label(operand(e.width.Name("width")))
			if e.width != width.Widest {
				e.compareExtended(v)
				e.op("BNE", "absent")
			}
			e.chooseTier()
		}
	})
	for _, e.width = range width.All {
		e.containsEntry(e.width.Name(e.job.Entry), kernels.FixedContainsDoc, func(operand) { e.chooseTier() })
	}
}

// widthEntries emits one for each width.
func (e *emitter) widthEntries() {
	for _, e.width = range width.All {
		e.declare(e.width.Name(e.job.Entry), e.job.Doc)
		e.chooseTier()
	}
}
