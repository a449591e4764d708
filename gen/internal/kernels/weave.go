package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// MaxWoven is the most members that weave's result may have.
const MaxWoven = 32

var weaveParams = Group(Typed(ID("dst"), ID("Block")), Typed(List(ID("members"), ID("values")), ID("Span")), Typed(ID("marks"), jen.Uint64()))

// weaveKernels emits the insertion of a few values in Go.
func weaveKernels() []Code {
	i, k, v, dst, marks := ID("i"), ID("k"), ID("v"), ID("dst"), ID("marks")
	out, old, added, top := ID("out"), ID("old"), ID("added"), ID("top")
	previous := Index(old, Binary(i, "-", Num(1)))
	declarations := Group(Documented("MaxWoven is the most members that Weave's result may have.").Const().Add(Assign(ID("MaxWoven"), Num(MaxWoven))))
	for _, w := range width.All {
		declarations = append(declarations, Function(portable("weave", w), "implements Weave, from the top down.", weaveParams, nil,
			Define(List(out, old, added), List(BlockPkg.Generic("Members", ID(w.Type()), dst), elements(w, ID("members")), elements(w, ID("values")))),
			Define(i, Len(old)),
			jen.For(Define(k, Binary(Len(out), "-", Num(1))), Binary(marks, "!=", Num(0)), jen.Add(k).Op("--")).Block(
				Define(top, Binary(BitsPkg.Call("Len64", marks), "-", Num(1))),
				Define(v, Index(added, top)),
				jen.For(jen.Empty(), Binary(Binary(i, ">", Num(0)), "&&", Binary(previous, ">", v)),
					Assign(List(i, k), List(Binary(i, "-", Num(1)), Binary(k, "-", Num(1))))).Block(Assign(Index(out, k), previous)),
				Assign(List(Index(out, k), marks), List(v, Binary(marks, "&^", jen.Parens(Binary(Num(1), "<<", top))))),
			),
			jen.Copy(out, Before(old, i))))
	}
	return declarations
}

func weaveEntry() Code {
	return Function("Weave", WeaveDoc, weaveParams, nil, SwitchOnWidth(ID("members"), func(w width.Width) []Code {
		return Group(Builtin(portable("weave", w), ID("dst"), ID("members"), ID("values"), ID("marks")))
	}))
}
