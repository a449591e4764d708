package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// spanEntry declares a function that runs a kernel for the width of its spans.
// The kernel sees them under the same names, as slices.
func spanEntry(name, doc string, params, results, spans []Code, check Code, kernel func(width.Width) []Code) Code {
	return Function(name, doc, params, results, check, SwitchOnWidth(spans[0], func(w width.Width) []Code {
		var slices []Code
		for _, span := range spans {
			slices = append(slices, elements(w, span))
		}
		return append(Group(Define(List(spans...), List(slices...))), kernel(w)...)
	}))
}

// checkMarks panics unless marks covers span, since the assembly does not check.
func checkMarks(span Code) Code {
	marks := ID("marks")
	return Assign(marks, Before(marks, Builtin("MarkWords", Invoke(span, "Len"))))
}

func mergeEntry(name, doc string, kernel func(width.Width) Code) Code {
	a, b, dst := ID("a"), ID("b"), ID("dst")
	room := Binary(Binary(Invoke(a, "Len"), "+", Invoke(b, "Len")), "+", Builtin("MergeSlack", Invoke(dst, "Width")))
	return spanEntry(name, doc, Group(Typed(List(dst, a, b), spanType)), Group(jen.Int()), Group(dst, a, b),
		Assign(dst, Invoke(dst, "Head", room)), func(w width.Width) []Code { return Group(kernel(w)) })
}

func activeAtLeast(t tier.Tier) Code { return Binary(ID("active"), ">=", TierPkg.ID(TierName(t))) }

// byLength runs the first of the choices that the CPU and a length allow, or else the fallback.
func byLength(n Code, choices []Choice, fallback string, run func(kernel string) Code) Code {
	if len(choices) == 0 {
		return run(fallback)
	}
	return jen.Switch().BlockFunc(func(g *jen.Group) {
		for _, c := range choices {
			g.Case(Binary(activeAtLeast(c.Tier), "&&", Binary(n, ">=", Num(c.Needs)))).Block(run(c.Kernel))
		}
		g.Default().Block(run(fallback))
	})
}

// shorter is the length of the shorter of a and b.
func shorter() Code { return Builtin("min", Len(ID("a")), Len(ID("b"))) }

func (arch Architecture) match(w width.Width) []Code {
	return Group(byLength(shorter(), arch.Choices("match", w), portable("match", w), func(kernel string) Code {
		return Builtin(kernel, ID("marks"), ID("a"), ID("b"))
	}))
}

func (arch Architecture) merge(w width.Width) Code {
	a, b, dst := ID("a"), ID("b"), ID("dst")
	return byLength(shorter(), arch.Choices("merge", w), portable("merge", w), func(kernel string) Code {
		return Return(Builtin(kernel, dst, a, b))
	})
}

// pick runs the active tier's kernel, and does in Go what that leaves.
func (arch Architecture) pick(w width.Width) []Code {
	dst, src, marks := ID("dst"), ID("src"), ID("marks")
	choices := arch.Choices("pick", w)
	if len(choices) == 0 {
		return Group(Builtin(portable("pick", w), dst, src, marks, Num(0)))
	}
	written, read := ID("written"), ID("read")
	return Group(
		jen.Var().Add(List(written, read)).Int(),
		jen.Switch().BlockFunc(func(g *jen.Group) {
			for _, c := range choices {
				g.Case(activeAtLeast(c.Tier)).Block(Assign(List(written, read), Builtin(c.Kernel, dst, src, marks)))
			}
		}),
		Builtin(portable("pick", w), From(dst, written), src, marks, read),
	)
}

// entries emits the functions in Go that choose a kernel.
func (arch Architecture) entries() []Code {
	a, b, dst, src := ID("a"), ID("b"), ID("dst"), ID("src")
	anySize := growingWidenings()
	if !arch.TakesAnySize {
		anySize = append(widenEntries(), arch.findEntry(), meetEntry(), commonEntry(), weaveEntry(),
			Function("Prefetch", "does nothing in this build.", Group(Typed(ID("_"), ID("Block")), Typed(ID("_"), jen.Int())), nil))
	}
	return append(anySize,
		arch.countEntry(),
		arch.reachEntry(),
		arch.peaksEntry(),
		arch.expandEntry(),
		arch.rankEntry(),
		arch.spliceEntry(),
		spanEntry("Match", "adds the marks of the members of a that are in b. The spans must have the same width.",
			Group(marksParam, Typed(List(a, b), spanType)), nil, Group(a, b), checkMarks(a), arch.match),
		spanEntry("Pick", "copies the marked members of src to the front of dst, which must have room for them, and may "+
			"overwrite the rest of dst. The spans must have the same width. They may overlap if dst does not start after src.",
			Group(Typed(List(dst, src), spanType), marksParam), nil, Group(dst, src), checkMarks(src), arch.pick),
		mergeEntry("Merge", "writes the union of a and b to dst and returns its length. The spans must have the same "+
			"width, and dst needs room for both operands and MergeSlack more.", arch.merge),
	)
}

// portableEntries emits the entries for builds with no assembly, including those
// that are assembly elsewhere.
func portableEntries() []Code {
	b, v, members := ID("b"), ID("v"), ID("members")
	declarations := Group(Function("Contains", ContainsDoc, containsParams, Group(jen.Bool()),
		SwitchIfFits(b, v, func(w width.Width) Code { return Return(Builtin(portable("contains", w), b, v)) }),
		Return(False)))
	for _, w := range width.All {
		declarations = append(declarations,
			Function(w.Name("Contains"), FixedContainsDoc, containsParams, Group(jen.Bool()), Return(Builtin(portable("contains", w), b, v))),
			Function(w.Name("Search"), SearchDoc, searchParams(w), searchResults, Return(Builtin(portable("search", w), members, v))),
			Function(w.Name("ShiftIn"), ShiftInDoc, searchParams(w), nil, Builtin(portable("shiftIn", w), members, v)),
			Function(w.Name("ShiftOut"), ShiftOutDoc, searchParams(w), nil, Builtin(portable("shiftOut", w), members, v)),
		)
	}
	none := Architecture{Choices: func(string, width.Width) []Choice { return nil }}
	return append(declarations, none.entries()...)
}
