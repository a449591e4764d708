package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// twoPointers is a merge loop over a and b whose steps do not branch. The body
// sees the current members as x and y.
func twoPointers(body ...Code) []Code {
	a, b, i, j, x, y := ID("a"), ID("b"), ID("i"), ID("j"), ID("x"), ID("y")
	loop := append(Group(Define(List(x, y), List(Index(a, i), Index(b, j)))), body...)
	loop = append(loop, Binary(i, "+=", bit(x, "<=", y)), Binary(j, "+=", bit(y, "<=", x)))
	return Group(
		Define(List(i, j), List(Num(0), Num(0))),
		jen.For(Binary(Binary(i, "<", Len(a)), "&&", Binary(j, "<", Len(b)))).Block(loop...),
	)
}

// matchKernels emits the first half of intersection and difference in Go.
func matchKernels() []Code {
	i, x, y, marks := ID("i"), ID("x"), ID("y"), ID("marks")
	var declarations []Code
	for _, w := range width.All {
		hit := Binary(Builtin("uint64", bit(x, "==", y)), "<<", jen.Parens(Binary(i, "&", Num(63))))
		declarations = append(declarations, Function(portable("match", w), "implements Match.", matchParams(w), nil,
			twoPointers(Binary(Index(marks, Binary(i, ">>", Num(6))), "|=", hit))...))
	}
	return declarations
}

var marksParam = Typed(ID("marks"), SliceOf(jen.Uint64()))

func matchParams(w width.Width) []Code {
	return Group(marksParam, Typed(List(ID("a"), ID("b")), sliceOfWidth(w)))
}

// CommonByMarks names the function that serves the tiers with no kernel for Common.
const CommonByMarks = "commonByMarks"

func commonEntry() Code {
	return Function("Common", CommonDoc, Group(Typed(List(ID("a"), ID("b")), ID("Span"))), Group(jen.Int()), Return(Builtin(CommonByMarks, ID("a"), ID("b"))))
}
