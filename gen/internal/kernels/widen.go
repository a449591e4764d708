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
	return Function(name, doc, append(Group(Typed(ID("dst"), sliceOfWidth(k.to))), k.params...), Group(jen.Int()), body...)
}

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
	i, v, n, dst, marks, members, added := ID("i"), ID("v"), ID("n"), ID("dst"), ID("marks"), ID("members"), ID("added")
	widened := func(x Code) Code {
		if w == k.to {
			return x
		}
		return Builtin(k.to.Type(), x)
	}
	source, count := BlockPkg.Generic("Members", ID(w.Type()), ID("b")), Len(members)
	var fill Code = jen.For(Define(List(i, v), jen.Range().Add(members))).Block(Assign(Index(added, i), widened(v)))
	switch {
	case k.kind == "widenMarked":
		source, count = elements(w, ID("src")), BitsPkg.Call("OnesCount64", marks)
		fill = jen.For(Define(i, jen.Range().Add(added))).Block(
			Assign(Index(added, i), widened(Index(members, BitsPkg.Call("TrailingZeros64", marks)))),
			Binary(marks, "&=", Binary(marks, "-", Num(1))))
	case w == k.to:
		fill = jen.Copy(added, members)
	}
	return Group(
		Define(members, source),
		Define(n, Binary(Len(dst), "+", count)),
		When(Binary(n, "<=", jen.Cap(dst)), Define(added, jen.Add(dst).Index(Len(dst), n)), fill),
		Return(n),
	)
}

func widenEntries() (declarations []Code) {
	for _, k := range widenings() {
		run := func(w width.Width) Code {
			return Return(Builtin(portable(k.kind, w), append(Group(ID("dst")), k.args...)...))
		}
		body := Group(SwitchOnWidth(k.args[0], func(w width.Width) []Code { return Group(run(w)) }))
		if k.to != width.Widest {
			body = Group(When(Binary(Invoke(k.args[0], "Width"), "==", Num(2)), run(width.All[0])), run(k.to))
		}
		declarations = append(declarations, k.function(k.entry, k.doc, body...))
	}
	return declarations
}
