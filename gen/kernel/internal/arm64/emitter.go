package arm64

import (
	"bytes"
	"fmt"
	"math/bits"
	"strings"

	"github.com/mmcloughlin/avo/gotypes"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// An operand is written as the assembler reads it.
type operand string

func imm(n int) operand { return operand(fmt.Sprint("$", n)) }

// at addresses the byte that is offset after p.
func at(p operand, offset int) operand {
	if offset == 0 {
		return "(" + p + ")"
	}
	return operand(fmt.Sprint(offset, "(", p, ")"))
}

// general are the registers that a kernel may use. R16 and R17 belong to the linker,
// R18 to macOS and Windows, and those from R26 on to Go.
var general = strings.Fields("R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15 R19 R20 R21 R22 R23 R24 R25")

// An emitter writes the functions of one file, and their declarations.
type emitter struct {
	text, stubs *bytes.Buffer
	job         kernels.Job
	width       width.Width
	signature   *gotypes.Signature
	inUse       struct{ general, vectors int }
}

// declare starts a function with the job's signature. Its doc comment follows its name.
func (e *emitter) declare(name, doc string) {
	e.signature = e.job.Signature(e.width)
	e.inUse.general, e.inUse.vectors = 0, 0
	fmt.Fprintf(e.text, "\n// func %s%s\n", name, e.signature)
	fmt.Fprintf(e.text, "TEXT ·%s(SB), NOSPLIT, $0-%d\n", name, e.signature.Bytes())
	comment := strings.Join(syntax.CommentLines(name+" "+doc), "\n")
	fmt.Fprintf(e.stubs, "\n%s\n//\n//go:noescape\nfunc %s%s\n", comment, name, e.signature)
}

// declareKernel starts the NEON kernel.
func (e *emitter) declareKernel(doc string) { e.declare(e.job.Kernel(e.width, tier.NEON), doc) }

func (e *emitter) op(mnemonic string, operands ...operand) {
	words := make([]string, len(operands))
	for i, o := range operands {
		words[i] = string(o)
	}
	fmt.Fprintln(e.text, strings.TrimRight(fmt.Sprintf("\t%-7s %s", mnemonic, strings.Join(words, ", ")), " "))
}

func (e *emitter) label(name operand) { fmt.Fprintf(e.text, "\n%s:\n", name) }

func (e *emitter) comment(text string) {
	if !bytes.HasSuffix(e.text.Bytes(), []byte(":\n")) {
		e.text.WriteByte('\n')
	}
	fmt.Fprintf(e.text, "\t// %s\n", text)
}

// register returns one that is not in use.
func (e *emitter) register() operand {
	e.inUse.general++
	return operand(general[e.inUse.general-1])
}

// temporarily frees the registers that emit takes.
func (e *emitter) temporarily(emit func()) {
	before := e.inUse
	emit()
	e.inUse = before
}

// compute emits an instruction whose last operand is a new register.
func (e *emitter) compute(mnemonic string, operands ...operand) operand {
	r := e.register()
	e.op(mnemonic, append(operands, r)...)
	return r
}

// branch jumps if x is in a relation, such as "HI", to y.
func (e *emitter) branch(x operand, condition string, y, label operand) {
	e.op("CMP", y, x)
	e.op("B"+condition, label)
}

// least sets dst to the lesser of two indexes or addresses.
func (e *emitter) least(x, y, dst operand) operand {
	e.op("CMP", y, x)
	e.op("CSEL", "LO", x, y, dst)
	return dst
}

func slot(c gotypes.Component) operand {
	resolved, err := c.Resolve()
	if err != nil {
		panic(err) // names are constants of this package
	}
	return operand(resolved.Addr.Asm())
}

func (e *emitter) param(name string) gotypes.Component { return e.signature.Params().Lookup(name) }

func (e *emitter) result(name string) operand { return slot(e.signature.Results().Lookup(name)) }

func (e *emitter) base(name string) operand { return e.compute("MOVD", slot(e.param(name).Base())) }

// slice loads the base and the length of a slice parameter.
func (e *emitter) slice(name string) (base, length operand) {
	return e.base(name), e.compute("MOVD", slot(e.param(name).Len()))
}

func log2(w width.Width) int { return bits.TrailingZeros(uint(w)) }

// byWidth chooses among the 16-, 32- and 64-bit forms of something.
func byWidth[T any](w width.Width, forms ...T) T { return forms[log2(w)-1] }

// move is the instruction that stores a member, or loads one with its sign.
func move(w width.Width) string { return byWidth(w, "MOVH", "MOVW", "MOVD") }

func (e *emitter) loadMember(from operand) operand { return e.compute(move(e.width), from) }

// bytesOf scales a number of members, as the first operand of ADD or SUB.
func (e *emitter) bytesOf(n operand) operand { return operand(fmt.Sprint(n, "<<", log2(e.width))) }

// indexed addresses member i after p.
func (e *emitter) indexed(p, i operand) operand { return "(" + p + ")(" + e.bytesOf(i) + ")" }

// membersBetween turns end into its distance in members from start.
func (e *emitter) membersBetween(start, end operand) {
	e.op("SUB", start, end)
	e.op("LSR", imm(log2(e.width)), end)
}
