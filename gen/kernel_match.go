package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

var (
	marks      = id("marks")
	marksParam = typed(marks, sliceOf(jen.Uint64()))
	x, y       = id("x"), id("y")
)

func matchParams(w width.Width) []code { return group(marksParam, typed(list(a, b), sliceOfWidth(w))) }

// twoPointers is a merge loop over a and b whose steps do not branch. The body
// sees the current members as x and y.
func twoPointers(body ...code) []code {
	loop := append(group(define(list(x, y), list(index(a, i), index(b, j)))), body...)
	loop = append(loop, binary(i, "+=", bit(x, "<=", y)), binary(j, "+=", bit(y, "<=", x)))
	return group(
		define(list(i, j), list(num(0), num(0))),
		jen.For(binary(binary(i, "<", length(a)), "&&", binary(j, "<", length(b)))).Block(loop...),
	)
}

// matchKernels emits the first half of intersection and difference in Go.
func matchKernels() []code {
	var declarations []code
	for _, w := range width.All {
		hit := binary(builtin("uint64", bit(x, "==", y)), "<<", jen.Parens(binary(i, "&", num(63))))
		declarations = append(declarations, function(portable("match", w), "implements Match.", matchParams(w), nil,
			twoPointers(binary(index(marks, binary(i, ">>", num(6))), "|=", hit))...))
	}
	return declarations
}
