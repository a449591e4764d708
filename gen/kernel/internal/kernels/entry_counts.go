package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

var counts, base = ID("counts"), ID("base")

func (arch Architecture) descents() Code {
	members, order := ID("members"), ID("order")
	run := func(kernel string) Code { return Return(Builtin(kernel, members, order)) }
	byLength := func(w width.Width) []Code { return Group(arch.byLength(Descents, w, Len(members), run)) }
	return Function(Descents.Entry, Descents.Doc, Group(spans(members), Typed(order, ID("Order"))), Group(jen.Int()),
		asSlices(Group(members), byLength))
}

func (arch Architecture) histogram() Code {
	members := ID("members")
	run := func(kernel string) Code { return Builtin(kernel, counts, base, members) }
	byLength := func(w width.Width) []Code { return Group(arch.byLength(Histogram, w, Len(members), run)) }
	return Function(Histogram.Entry, Histogram.Doc,
		Group(Typed(counts, SliceOf(jen.Byte())), Typed(base, jen.Int64()), spans(members)), nil,
		asSlices(Group(members), byLength))
}

func (arch Architecture) markCounts() Code {
	least := ID("least")
	run := func(kernel string) Code { return Return(Builtin(kernel, marks, counts, least)) }
	return Function(MarkCounts.Entry, MarkCounts.Doc,
		Group(marksParam, Typed(counts, SliceOf(jen.Byte())), Typed(least, jen.Byte())), Group(jen.Int()),
		Assign(counts, Before(counts, Binary(Num(64), "*", Len(marks)))),
		arch.byLength(MarkCounts, width.Widest, Len(marks), run))
}

func (arch Architecture) maxCounts() Code {
	greatest := ID("greatest")
	wholeRows := Before(counts, Binary(Len(counts), "&^", Num(63)))
	run := func(kernel string) Code { return Builtin(kernel, greatest, counts) }
	return Function(MaxCounts.Entry, MaxCounts.Doc, Group(Typed(List(greatest, counts), SliceOf(jen.Byte()))), nil,
		Assign(List(greatest, counts), List(Before(greatest, Num(64)), wholeRows)),
		arch.byLength(MaxCounts, width.Widest, Len(counts), run))
}

func (arch Architecture) expand() Code {
	run := func(kernel string) Code { return Builtin(kernel, dst, marks, base) }
	isSparse := Binary(Len(dst), "<", Binary(Len(marks), "/", Num(3)))
	return Function(Expand.Entry, Expand.Doc, Group(spans(dst), marksParam, Typed(base, jen.Int64())), nil,
		asSlices(Group(dst), func(w width.Width) []Code {
			return Group(When(isSparse, run("expandSparse"), Return()), arch.byLength(Expand, w, Len(marks), run))
		}))
}
