package kernels

import (
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// MeetBySpans names the function that takes what Meet's kernels do not.
const MeetBySpans = "meetBySpans"

var meetParams = Group(Typed(List(ID("x"), ID("y")), ID("Block")))

// meetKernels emits the comparison of two tiny sets in Go.
func meetKernels() []Code {
	a, b, i, x, y, marks := ID("a"), ID("b"), ID("i"), ID("x"), ID("y"), ID("marks")
	declarations := Group(Function(MeetBySpans, "implements Meet for any blocks.", meetParams, Group(jen.Uint64()),
		Return(Builtin("Find", Invoke(x, "Span"), Invoke(y, "Span")))))
	for _, w := range width.All {
		members := func(block Code) Code { return BlockPkg.Generic("Members", ID(w.Type()), block) }
		hit := Binary(Builtin("uint64", bit(x, "==", y)), "<<", jen.Parens(Binary(i, "&", Num(63))))
		declarations = append(declarations, Function(portable("meet", w), "implements Meet for blocks of its width.", meetParams, findResults, slices.Concat(
			Group(Define(List(a, b), List(members(x), members(y))),
				When(Binary(Len(b), ">", ID("mostMerged")), Return(Builtin(MeetBySpans, x, y)))),
			twoPointers(Binary(marks, "|=", hit)),
			Group(Return(marks)))...))
	}
	return declarations
}

func meetEntry() Code {
	x, y := ID("x"), ID("y")
	return Function("Meet", MeetDoc, meetParams, Group(jen.Uint64()),
		When(Binary(Invoke(x, "Width"), "!=", Invoke(y, "Width")), Return(Builtin(MeetBySpans, x, y))),
		SwitchOnWidth(x, func(w width.Width) []Code { return Group(Return(Builtin(portable("meet", w), x, y))) }))
}
