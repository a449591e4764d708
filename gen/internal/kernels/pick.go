package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

func pickParams(w width.Width) []Code {
	dst, src := ID("dst"), ID("src")
	return Group(Typed(List(dst, src), sliceOfWidth(w)), marksParam)
}

// pickKernels emits the second half of intersection and difference in Go.
func pickKernels() []Code {
	i, n, dst, src, marks := ID("i"), ID("n"), ID("dst"), ID("src"), ID("marks")
	var declarations []Code
	start, word := ID("start"), ID("word")
	for _, w := range width.All {
		declarations = append(declarations, Function(portable("pick", w), "implements Pick for the members from index start on.",
			append(pickParams(w), Typed(start, jen.Int())), nil,
			Define(n, Num(0)),
			jen.For(Define(i, start), Binary(i, "<", Len(src)), Assign(i, Binary(jen.Parens(Binary(i, "|", Num(63))), "+", Num(1)))).Block(
				Define(word, Binary(Index(marks, Binary(i, ">>", Num(6))), ">>", jen.Parens(Binary(i, "&", Num(63))))),
				jen.For(jen.Empty(), Binary(word, "!=", Num(0)), Binary(word, "&=", Binary(word, "-", Num(1)))).Block(
					Assign(Index(dst, n), Index(src, Binary(i, "+", BitsPkg.Call("TrailingZeros64", word)))),
					jen.Add(n).Op("++"),
				),
			)))
	}
	return declarations
}
