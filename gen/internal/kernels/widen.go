package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

var (
	widenParams       = Group(Typed(ID("dst"), SliceOf(jen.Int64())), Typed(ID("src"), ID("Span")))
	widenMarkedParams = Group(Typed(List(ID("dst"), ID("src")), ID("Span")), Typed(ID("marks"), jen.Uint64()))
)

// widenKernels emits the conversions to int64 in Go.
func widenKernels() []Code {
	i, v, dst, src, marks, members := ID("i"), ID("v"), ID("dst"), ID("src"), ID("marks"), ID("members")
	wide := ID("wide")
	var declarations []Code
	for _, w := range width.All {
		all := jen.For(Define(List(i, v), jen.Range().Add(elements(w, src)))).Block(Assign(Index(dst, i), Widened(w, v)))
		if w == width.Widest {
			all = jen.Copy(dst, elements(w, src))
		}
		declarations = append(declarations,
			Function(portable("widen", w), "implements widen.", widenParams, nil, all),
			Function(portable("widenMarked", w), "implements widenMarked.", widenMarkedParams, nil,
				Define(List(wide, members), List(elements(width.Widest, dst), elements(w, src))),
				jen.For(Define(i, jen.Range().Add(wide))).Block(
					Assign(Index(wide, i), Widened(w, Index(members, BitsPkg.Call("TrailingZeros64", marks)))),
					Binary(marks, "&=", Binary(marks, "-", Num(1))),
				)))
	}
	return declarations
}

func widenEntries() []Code {
	entry := func(name, doc string, params []Code, args ...Code) Code {
		return Function(name, doc, params, nil, SwitchOnWidth(ID("src"), func(w width.Width) []Code {
			return Group(Builtin(portable(name, w), args...))
		}))
	}
	return Group(
		entry("widen", WidenDoc, widenParams, ID("dst"), ID("src")),
		entry("widenMarked", WidenMarkedDoc, widenMarkedParams, ID("dst"), ID("src"), ID("marks")),
	)
}
