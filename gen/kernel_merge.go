package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

func mergeParams(w width.Width) []code { return group(typed(list(dst, a, b), sliceOfWidth(w))) }

// mergeKernels emits union and symmetric difference in Go.
func mergeKernels() []code {
	room := binary(binary(invoke(a, "Len"), "+", invoke(b, "Len")), "+", builtin("MergeSlack", invoke(dst, "Width")))
	entry := func(name, doc string, kernel func(width.Width) string) code {
		return function(name, doc, group(typed(list(dst, a, b), spanType)), group(jen.Int()),
			assign(dst, invoke(dst, "Head", room)),
			switchOnWidth(dst, func(w width.Width) []code {
				return group(ret(builtin(kernel(w), elements(w, dst), elements(w, a), elements(w, b))))
			}))
	}
	declarations := group(
		entry("Merge", "writes the union of a and b to dst and returns its length. The spans must have the same width, "+
			"and dst needs room for both operands and MergeSlack more.",
			func(w width.Width) string { return w.Name("merge") }),
		entry("MergeUnshared", "is like Merge, for the symmetric difference.",
			func(w width.Width) string { return portable("mergeUnshared", w) }),
	)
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
