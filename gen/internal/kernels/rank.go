package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// rankKernels emits the heart of the small sort in Go.
func rankKernels() []Code {
	ranks, values, i, j, v, x, y, m, n := ID("ranks"), ID("values"), ID("i"), ID("j"), ID("v"), ID("x"), ID("y"), ID("m"), ID("n")
	var declarations []Code
	for _, w := range width.All {
		declarations = append(declarations, Function(portable("rank", w), "implements Rank, for two values at a time.",
			Group(Typed(List(ranks, values), sliceOfWidth(w))), nil,
			jen.For(Define(List(i, j), List(Num(0), Binary(Len(values), "-", Num(1)))), Binary(i, "<=", j),
				Assign(List(i, j), List(Binary(i, "+", Num(1)), Binary(j, "-", Num(1))))).Block(
				Define(List(x, y, m, n), List(Index(values, i), Index(values, j), Num(0), Num(0))),
				jen.For(Define(List(ID("_"), v), jen.Range().Add(values))).Block(
					Binary(m, "+=", bit(v, "<", x)),
					Binary(n, "+=", bit(v, "<", y)),
				),
				Assign(List(Index(ranks, i), Index(ranks, j)), List(Builtin(w.Type(), m), Builtin(w.Type(), n))),
			)))
	}
	return declarations
}

// rankEntry emits the choice of a rank kernel.
func (arch Architecture) rankEntry() Code {
	ranks, values := ID("ranks"), ID("values")
	return spanEntry("Rank", "sets each of the ranks to the number of values that are below the one at its index, in O(n²) "+
		"time. The spans must have the same width. There may be MaxRanked values, and ranks needs RankRoom.",
		Group(Typed(List(ranks, values), spanType)), nil, Group(ranks, values),
		Assign(ranks, Invoke(Invoke(ranks, "Head", Builtin("RankRoom", values)), "Head", Invoke(values, "Len"))),
		func(w width.Width) []Code {
			return Group(byLength(Len(values), arch.Choices("rank", w), portable("rank", w), func(kernel string) Code {
				return Builtin(kernel, ranks, values)
			}))
		})
}
