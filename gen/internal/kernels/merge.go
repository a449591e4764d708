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
	body := append(Group(Define(k, Num(0))), twoPointers(Assign(Index(dst, k), Builtin("min", x, y)), keep)...)
	return Function(name, doc, mergeParams(w), Group(jen.Int()), append(body,
		Binary(k, "+=", Builtin("copy", From(dst, k), From(a, i))),
		Return(Binary(k, "+", Builtin("copy", From(dst, k), From(b, j)))),
	)...)
}
