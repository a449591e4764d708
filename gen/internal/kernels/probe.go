package kernels

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// ProbeGroup is how many values a vector kernel searches for in step: a byte of marks.
const ProbeGroup = 8

// ProbeWidths returns the widths of the values that w's probe kernels take: its
// own, and the widest, which is dispatch's.
func ProbeWidths(w width.Width) []width.Width { return slices.Compact([]width.Width{w, width.Widest}) }

// ProbeKind names the kernels that look for values of one width among members of w.
func ProbeKind(w, of width.Width) string {
	if of == w {
		return "probe"
	}
	return "probeWide"
}

// probeKernels emits the batch lookups in Go.
func probeKernels() []Code {
	var declarations []Code
	for _, w := range width.All {
		for _, of := range ProbeWidths(w) {
			declarations = append(declarations, probeKernel(w, of))
		}
	}
	return declarations
}

func probeKernel(w, of width.Width) Code {
	const inStep = 4
	marks, values, members, last := ID("marks"), ID("values"), ID("members"), ID("last")
	i, n, half, hits := ID("i"), ID("n"), ID("half"), ID("hits")
	peek := func(p, offset Code) Code {
		if of == w {
			return Builtin("peek", p, offset)
		}
		return Widened(w, Builtin("peek", p, offset))
	}
	var starts, steps, records []Code
	for k := range inStep {
		p, v, at := ID(fmt.Sprint("p", k)), ID(fmt.Sprint("v", k)), i
		record := Define(hits, bit(peek(p, Num(0)), "==", v))
		if k > 0 {
			at = Builtin("min", Binary(i, "+", Num(k)), last)
			record = Binary(hits, "|=", Binary(bit(peek(p, Num(0)), "==", v), "<<", Num(k)))
		}
		starts = append(starts, Define(List(p, v), List(Unary("&", Index(members, Num(0))), Index(values, at))))
		steps = append(steps, Assign(p, Builtin("advance", p, Binary(half, "&", Unary("-", bit(peek(p, half), "<=", v))))))
		records = append(records, record)
	}
	body := slices.Concat(starts,
		Group(jen.For(Define(n, Len(members)), Binary(n, ">", Num(1)), Binary(n, "-=", Binary(n, ">>", Num(1)))).Block(
			append(Group(Define(half, Binary(n, ">>", Num(1)))), steps...)...)),
		records,
		Group(
			Binary(hits, "&=", Binary(Binary(Num(2), "<<", Builtin("min", Binary(last, "-", i), Num(inStep-1))), "-", Num(1))),
			Binary(Index(marks, Binary(i, ">>", Num(6))), "|=", Binary(Builtin("uint64", hits), "<<", jen.Parens(Binary(i, "&", Num(63))))),
		))
	return Function(portable(ProbeKind(w, of), w), "implements Probe. It searches for four values in step, so that their loads overlap.",
		Group(marksParam, Typed(values, sliceOfWidth(of)), Typed(members, sliceOfWidth(w))), nil,
		jen.For(Define(List(i, last), List(Num(0), Binary(Len(values), "-", Num(1)))), Binary(i, "<=", last), Binary(i, "+=", Num(inStep))).Block(body...))
}

// probeEntry emits the choice of a probe kernel.
func (arch Architecture) probeEntry() Code {
	marks, values, members, n := ID("marks"), ID("values"), ID("members"), ID("n")
	run := func(w, of width.Width) Code {
		kind := ProbeKind(w, of)
		return byLength(n, arch.Choices(kind, w), portable(kind, w), func(kernel string) Code {
			return Builtin(kernel, marks, elements(of, values), elements(w, members))
		})
	}
	body := Group(checkMarks(values))
	if len(arch.Choices("probe", width.Widest)) > 0 {
		body = append(body,
			Define(n, Invoke(members, "Len")),
			When(Binary(Invoke(values, "Len"), "<", Num(ProbeGroup)), Assign(n, Num(0)).(*jen.Statement).Comment("too few for a vector kernel")))
	}
	return Function("Probe", "adds the marks of the values, in any order, that are among the members. There must be "+
		"a member, and the values must have the members' width or the widest.",
		Group(marksParam, Typed(List(values, members), spanType)), nil,
		append(body, SwitchOnWidth(members, func(w width.Width) []Code {
			if w == width.Widest {
				return Group(run(w, w))
			}
			return Group(jen.If(Binary(Invoke(values, "Width"), "==", Num(w.Bytes()))).Block(run(w, w)).Else().Block(run(w, width.Widest)))
		}))...)
}
