package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

// shiftKernels emits, in Go, the insertion and removal that do not branch on v.
func shiftKernels() []code {
	at := func(i code) code { return index(members, i) }
	previous := at(binary(i, "-", num(1)))
	var declarations []code
	for _, w := range width.All {
		declarations = append(declarations,
			function(portable("shiftIn", w), "implements "+w.Name("ShiftIn")+". It carries the greater of each pair upward.", searchParams(w), nil,
				define(n, binary(length(members), "-", num(1))),
				jen.For(define(list(i, x), jen.Range().Add(before(members, n)))).Block(
					assign(list(at(i), v), list(builtin("min", x, v), builtin("max", x, v))),
				),
				assign(at(n), v)),
			function(portable("shiftOut", w), "implements "+w.Name("ShiftOut")+".", searchParams(w), nil,
				jen.For(define(i, num(1)), binary(i, "<", length(members)), jen.Add(i).Op("++")).Block(
					define(list(x, y), list(previous, at(i))),
					when(binary(x, ">=", v), assign(x, y)),
					assign(previous, x),
				)),
		)
	}
	return declarations
}
