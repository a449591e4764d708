package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

func mergeParams(w width.Width) []Code {
	return Group(Typed(List(ID("dst"), ID("a"), ID("b")), sliceOfWidth(w)))
}

// mergeKernels emits union and symmetric difference in Go.
func mergeKernels() []Code {
	a, b, k, x, y, dst := ID("a"), ID("b"), ID("k"), ID("x"), ID("y"), ID("dst")
	declarations := Group(mergeEntry("MergeUnshared", "is like Merge, for the symmetric difference.", func(w width.Width) Code {
		return Return(Builtin(portable("mergeUnshared", w), dst, a, b))
	}))
	for _, w := range width.All {
		declarations = append(declarations,
			mergeLoop(portable("merge", w), "implements Merge.", w, jen.Add(k).Op("++")),
			mergeLoop(portable("mergeUnshared", w), "implements MergeUnshared.", w, Binary(k, "+=", bit(x, "!=", y))),
		)
	}
	return declarations
}

// mergeLoop always stores the lesser member; keep decides whether it stays.
func mergeLoop(name, doc string, w width.Width, keep Code) Code {
	a, b, i, j, k, x, y, dst := ID("a"), ID("b"), ID("i"), ID("j"), ID("k"), ID("x"), ID("y"), ID("dst")
	// With copy, the slices' capacities would take the registers that the merge needs.
	rest := func(s, at Code) Code {
		return jen.For(jen.Empty(), Binary(at, "<", Len(s)), Assign(List(at, k), List(Binary(at, "+", Num(1)), Binary(k, "+", Num(1))))).
			Block(Assign(Index(dst, k), Index(s, at)))
	}
	body := append(Group(Define(k, Num(0))), twoPointers(Assign(Index(dst, k), Builtin("min", x, y)), keep)...)
	return Function(name, doc, mergeParams(w), Group(jen.Int()), append(body, rest(a, i), rest(b, j), Return(k))...)
}

// spliceEntry emits the choice of a splice kernel. There is none in Go, where
// searching and copying in runs is faster.
func (arch Architecture) spliceEntry() Code {
	dst, few, many, shared := ID("dst"), ID("few"), ID("many"), ID("shared")
	var body []Code
	if len(arch.Choices("splice", width.Widest)) > 0 {
		body = append(body, SwitchOnWidth(dst, func(w width.Width) []Code {
			return Group(
				Define(List(dst, few, many), List(elements(w, dst), elements(w, few), elements(w, many))),
				jen.Switch().BlockFunc(func(g *jen.Group) {
					for _, c := range arch.Choices("splice", w) {
						g.Case(activeAtLeast(c.Tier)).Block(Return(Builtin(c.Kernel, dst, few, many, Builtin("Bit", shared))))
					}
				}))
		}))
	}
	return Function("Splice", "starts a merge of few and many into dst, which keeps the members of both if shared. It returns how "+
		"far it got in each, which may be nowhere, and may overwrite the rest of dst. The spans must have the same width, and not overlap.",
		Group(Typed(List(dst, few, many), spanType), Typed(shared, jen.Bool())),
		Group(Typed(List(ID("written"), ID("fewRead"), ID("manyRead")), jen.Int())),
		append(body, Return(Num(0), Num(0), Num(0)))...)
}
