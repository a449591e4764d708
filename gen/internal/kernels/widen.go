package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// A widening is a kind of kernel that appends members to a slice of wider integers.
type widening struct {
	kind, entry, doc string
	to               width.Width
	params, args     []Code // after dst; the first has the members
}

func widenings() []widening {
	b, src, marks := ID("b"), ID("src"), ID("marks")
	return []widening{
		{"widen", "Widen", WidenDoc, width.Widest, Group(Typed(b, ID("Block"))), Group(b)},
		{"widenHalf", "WidenHalf", WidenHalfDoc, width.All[1], Group(Typed(b, ID("Block"))), Group(b)},
		{"widenMarked", "WidenMarked", WidenMarkedDoc, width.Widest, Group(Typed(src, ID("Span")), Typed(marks, jen.Uint64())), Group(src, marks)},
	}
}

func (k widening) function(name, doc string, body ...Code) Code {
	return Function(name, doc, append(Group(Typed(ID("dst"), Unary("*", sliceOfWidth(k.to)))), k.params...), nil, body...)
}

func (k widening) call(name string) Code {
	return Builtin(name, append(Group(ID("dst")), k.args...)...)
}

func (k widening) marked() bool { return k.kind == "widenMarked" }

func marksCount() Code { return BitsPkg.Call("OnesCount64", ID("marks")) }

// widenKernels emits the conversions in Go.
func widenKernels() (declarations []Code) {
	for _, w := range width.All {
		for _, k := range widenings() {
			if w <= k.to {
				declarations = append(declarations, k.function(portable(k.kind, w), "implements "+k.entry+".", k.inGo(w)...))
			}
		}
	}
	return declarations
}

func (k widening) inGo(w width.Width) []Code {
	i, v, marks, members, added := ID("i"), ID("v"), ID("marks"), ID("members"), ID("added")
	widened := func(x Code) Code {
		if w == k.to {
			return x
		}
		return Builtin(k.to.Type(), x)
	}
	source, count := BlockPkg.Generic("Members", ID(w.Type()), ID("b")), Len(members)
	var fill Code = jen.For(Define(List(i, v), jen.Range().Add(members))).Block(Assign(Index(added, i), widened(v)))
	switch {
	case k.marked():
		source, count = elements(w, ID("src")), marksCount()
		fill = jen.For(Define(i, jen.Range().Add(added))).Block(
			Assign(Index(added, i), widened(Index(members, BitsPkg.Call("TrailingZeros64", marks)))),
			Binary(marks, "&=", Binary(marks, "-", Num(1))))
	case w == k.to:
		fill = jen.Copy(added, members)
	}
	dst, n, slice := ID("dst"), ID("n"), Unary("*", ID("dst"))
	return Group(
		Define(members, source),
		Define(n, count),
		When(Binary(n, ">", Binary(jen.Cap(slice), "-", Len(slice))), Builtin("grow", dst, n)),
		Define(added, Builtin("extend", dst, n)),
		fill,
	)
}

// Growing names the function to which a widening in assembly leaves a slice that lacks room.
func Growing(kind string) string { return kind + "Growing" }

func growingWidenings() (declarations []Code) {
	for _, k := range widenings() {
		count := Invoke(k.args[0], "Len")
		if k.marked() {
			count = marksCount()
		}
		declarations = append(declarations, k.function(Growing(k.kind), "implements "+k.entry+" for a dst that lacks room.",
			Builtin("grow", ID("dst"), count), k.call(k.entry)))
	}
	return declarations
}

func widenEntries() (declarations []Code) {
	for _, k := range widenings() {
		run := func(w width.Width) Code { return k.call(portable(k.kind, w)) }
		body := Group(SwitchOnWidth(k.args[0], func(w width.Width) []Code { return Group(run(w)) }))
		if k.to != width.Widest {
			body = Group(jen.If(Binary(Invoke(k.args[0], "Width"), "==", Num(2))).Block(run(width.All[0])).Else().Block(run(k.to)))
		}
		declarations = append(declarations, k.function(k.entry, k.doc, body...))
	}
	return declarations
}
