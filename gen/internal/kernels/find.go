package kernels

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// FindGroup is how many values a vector kernel searches for in step: a byte of marks.
const FindGroup = 8

// FindWidths returns the widths of the values that w's kernels take where they are not
// for every width: its own, and the widest, which is dispatch's.
func FindWidths(w width.Width) []width.Width { return slices.Compact([]width.Width{w, width.Widest}) }

// FindKind names those kernels.
func FindKind(w, of width.Width) string {
	if of == w {
		return "findOwn"
	}
	return "findWide"
}

var (
	findParams  = Group(Typed(List(ID("values"), ID("members")), ID("Span")))
	findResults = Group(Typed(ID("marks"), jen.Uint64()))
)

// findKernels emits the lookups of many values in Go.
func findKernels() []Code {
	values, members := ID("values"), ID("members")
	var declarations []Code
	for _, w := range width.All {
		declarations = append(declarations, Function(portable("find", w), "implements Find for members of its width, of which there must be one.",
			findParams, Group(jen.Uint64()), SwitchOnWidth(values, func(of width.Width) []Code {
				return Group(Return(Builtin(w.Name("searchInStep"), elements(of, values), elements(w, members))))
			})), searchInStep(w))
	}
	return declarations
}

func searchInStep(w width.Width) Code {
	const inStep = 4
	marks, values, members, last := ID("marks"), ID("values"), ID("members"), ID("last")
	i, n, half, hits := ID("i"), ID("n"), ID("half"), ID("hits")
	peek := func(p, offset Code) Code { return Widened(w, Builtin("peek", p, offset)) }
	var starts, steps, records []Code
	for k := range inStep {
		p, v, at := ID(fmt.Sprint("p", k)), ID(fmt.Sprint("v", k)), i
		record := Define(hits, bit(peek(p, Num(0)), "==", v))
		if k > 0 {
			at = Builtin("min", Binary(i, "+", Num(k)), last)
			record = Binary(hits, "|=", Binary(bit(peek(p, Num(0)), "==", v), "<<", Num(k)))
		}
		starts = append(starts, Define(List(p, v), List(Unary("&", Index(members, Num(0))), Builtin("int64", Index(values, at)))))
		steps = append(steps, Assign(p, Builtin("advance", p, Binary(half, "&", Unary("-", bit(peek(p, half), "<=", v))))))
		records = append(records, record)
	}
	body := slices.Concat(starts,
		Group(jen.For(Define(n, Len(members)), Binary(n, ">", Num(1)), Binary(n, "-=", Binary(n, ">>", Num(1)))).Block(
			append(Group(Define(half, Binary(n, ">>", Num(1)))), steps...)...)),
		records,
		Group(Binary(marks, "|=", Binary(Builtin("uint64", hits), "<<", jen.Parens(Binary(i, "&", Num(63)))))))
	name := w.Name("searchInStep")
	head := Documented(name + " looks for four values at a time, so that their loads overlap.").Func().Id(name).Types(Typed(ID("V"), BlockPkg.ID("Member")))
	return Signed(head, Group(Typed(values, SliceOf(ID("V"))), Typed(members, sliceOfWidth(w))), findResults).Block(
		jen.For(Define(List(i, last), List(Num(0), Binary(Len(values), "-", Num(1)))), Binary(i, "<=", last), Binary(i, "+=", Num(inStep))).Block(body...),
		Return(Binary(marks, "&", Builtin("AllMarks", Len(values)))))
}

// findEntry emits the choice of a kernel.
func (arch Architecture) findEntry() Code {
	values, members := ID("values"), ID("members")
	return Function("Find", FindDoc, findParams, Group(jen.Uint64()),
		When(Binary(Invoke(members, "Len"), "==", Num(0)), Return(Num(0))),
		SwitchOnWidth(members, func(w width.Width) (cases []Code) {
			for _, of := range FindWidths(w) {
				for _, c := range arch.Choices(FindKind(w, of), w) {
					suits := jen.Add(activeAtLeast(c.Tier)).Op("&&").Add(Binary(Invoke(values, "Width"), "==", Num(of.Bytes()))).
						Op("&&").Add(Binary(Invoke(values, "Len"), ">=", Num(FindGroup))).Op("&&").Add(Binary(Invoke(members, "Len"), ">=", Num(c.Needs)))
					cases = append(cases, When(suits, Return(Builtin(c.Kernel, elements(of, values), elements(w, members)))))
				}
			}
			return append(cases, Return(Builtin(portable("find", w), values, members)))
		}))
}
