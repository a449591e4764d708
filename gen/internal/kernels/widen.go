package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

var (
	widenParams       = Group(Typed(ID("dst"), SliceOf(jen.Int64())), Typed(ID("src"), ID("Span")))
	widenHalfParams   = Group(Typed(ID("dst"), SliceOf(jen.Int32())), Typed(ID("src"), ID("Span")))
	copyToHalf        = BlockPkg.Call("Copy", BlockPkg.Call("SpanOf", ID("dst")), ID("src"))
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
			Function(portable("widen", w), "implements Widen.", widenParams, nil, all),
			Function(portable("widenMarked", w), "implements widenMarked.", widenMarkedParams, nil,
				Define(List(wide, members), List(elements(width.Widest, dst), elements(w, src))),
				jen.For(Define(i, jen.Range().Add(wide))).Block(
					Assign(Index(wide, i), Widened(w, Index(members, BitsPkg.Call("TrailingZeros64", marks)))),
					Binary(marks, "&=", Binary(marks, "-", Num(1))),
				)))
		if w != width.Widest {
			declarations = append(declarations, Function(portable("widenHalf", w), "implements WidenHalf.", widenHalfParams, nil, copyToHalf))
		}
	}
	return declarations
}

func widenEntries() []Code {
	entry := func(name, kind, doc string, params []Code, args ...Code) Code {
		return Function(name, doc, params, nil, SwitchOnWidth(ID("src"), func(w width.Width) []Code {
			return Group(Builtin(portable(kind, w), args...))
		}))
	}
	half := func(w width.Width) Code { return Builtin(portable("widenHalf", w), ID("dst"), ID("src")) }
	return Group(
		entry("Widen", "widen", WidenDoc, widenParams, ID("dst"), ID("src")),
		Function("WidenHalf", WidenHalfDoc, widenHalfParams, nil,
			jen.If(Binary(Invoke(ID("src"), "Width"), "==", Num(2))).Block(half(width.All[0])).Else().Block(half(width.All[1]))),
		entry("widenMarked", "widenMarked", WidenMarkedDoc, widenMarkedParams, ID("dst"), ID("src"), ID("marks")),
	)
}
