package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

var src = id("src")

func pickParams(w width.Width) []code {
	return group(typed(list(dst, src), sliceOfWidth(w)), marksParam)
}

// pickKernels emits the second half of intersection and difference in Go.
func pickKernels() []code {
	var declarations []code
	start, word := id("start"), id("word")
	for _, w := range width.All {
		declarations = append(declarations, function(portable("pick", w), "implements Pick for the members from index start on.",
			append(pickParams(w), typed(start, jen.Int())), nil,
			define(n, num(0)),
			jen.For(define(i, start), binary(i, "<", length(src)), assign(i, binary(jen.Parens(binary(i, "|", num(63))), "+", num(1)))).Block(
				define(word, binary(index(marks, binary(i, ">>", num(6))), ">>", jen.Parens(binary(i, "&", num(63))))),
				jen.For(jen.Empty(), binary(word, "!=", num(0)), binary(word, "&=", binary(word, "-", num(1)))).Block(
					assign(index(dst, n), index(src, binary(i, "+", bitsPkg.call("TrailingZeros64", word)))),
					jen.Add(n).Op("++"),
				),
			)))
	}
	return declarations
}
