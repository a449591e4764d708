package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

func mergeParams(w width.Width) []code { return group(typed(list(dst, a, b), sliceOfWidth(w))) }

// mergeKernels emits union and symmetric difference in Go.
func mergeKernels() []code {
	declarations := group(mergeEntry("MergeUnshared", "is like Merge, for the symmetric difference.", func(w width.Width) code {
		return ret(builtin(portable("mergeUnshared", w), dst, a, b))
	}))
	for _, w := range width.All {
		declarations = append(declarations,
			mergeLoop(portable("merge", w), "implements Merge.", w, jen.Add(k).Op("++")),
			mergeLoop(portable("mergeUnshared", w), "implements MergeUnshared.", w, binary(k, "+=", bit(x, "!=", y))),
		)
	}
	return declarations
}

// mergeLoop always stores the lesser member; keep decides whether it stays.
func mergeLoop(name, doc string, w width.Width, keep code) code {
	body := append(group(define(k, num(0))), twoPointers(assign(index(dst, k), builtin("min", x, y)), keep)...)
	return function(name, doc, mergeParams(w), group(jen.Int()), append(body,
		binary(k, "+=", builtin("copy", from(dst, k), from(a, i))),
		ret(binary(k, "+", builtin("copy", from(dst, k), from(b, j)))),
	)...)
}
