package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// bitwise emits the entry of And, Or or AndNot.
func (arch Architecture) bitwise(k Job) Code {
	a, b := ID("a"), ID("b")
	run := func(kernel string) Code { return Builtin(kernel, dst, a, b) }
	return Function(k.Entry, k.Doc, Group(Typed(List(dst, a, b), SliceOf(jen.Uint64()))), nil,
		Assign(List(a, b), List(Before(a, Len(dst)), Before(b, Len(dst)))),
		arch.byLength(k, width.Widest, Len(dst), run))
}

func (arch Architecture) andLen() Code {
	a, b := ID("a"), ID("b")
	run := func(kernel string) Code { return Return(Builtin(kernel, a, b)) }
	return Function(AndLen.Entry, AndLen.Doc, Group(Typed(List(a, b), SliceOf(jen.Uint64()))), Group(jen.Int()),
		Assign(b, Before(b, Len(a))),
		arch.byLength(AndLen, width.Widest, Len(a), run))
}
