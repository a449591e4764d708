package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// shiftKernels emits, in Go, the insertion and removal that do not branch on v.
func shiftKernels() []Code {
	i, n, v, x, y, members := ID("i"), ID("n"), ID("v"), ID("x"), ID("y"), ID("members")
	at := func(i Code) Code { return Index(members, i) }
	previous := at(Binary(i, "-", Num(1)))
	var declarations []Code
	for _, w := range width.All {
		declarations = append(declarations,
			Function(ShiftIn.Kernel(w, tier.Go),
				"implements "+w.Name("ShiftIn")+". It carries the greater of each pair upward.",
				searchParams(w), nil,
				Define(n, Binary(Len(members), "-", Num(1))),
				jen.For(Define(List(i, x), jen.Range().Add(Before(members, n)))).Block(
					Assign(List(at(i), v), List(Builtin("min", x, v), Builtin("max", x, v))),
				),
				Assign(at(n), v)),
			Function(ShiftOut.Kernel(w, tier.Go), "implements "+w.Name("ShiftOut")+".", searchParams(w), nil,
				jen.For(Define(i, Num(1)), Binary(i, "<", Len(members)), jen.Add(i).Op("++")).Block(
					Define(List(x, y), List(previous, at(i))),
					When(Binary(x, ">=", v), Assign(x, y)),
					Assign(previous, x),
				)),
		)
	}
	return declarations
}
