package sets

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// The methods that append have their path for a few members written out, since a call
// more would be a tenth of their time.

// appendBy returns dst with what a kernel appends.
func appendBy(kernel string, args ...Code) []Code {
	dst := ID("dst")
	return Group(KernelPkg.Call(kernel, append(Group(Unary("&", dst)), args...)...), Return(dst))
}

// appendMarked returns dst with the marked members of src, which is a span or else a slice.
func (tg target) appendMarked(span, slice Code) []Code {
	dst, marks := ID("dst"), ID("marks")
	if !tg.dynamic && tg.width != width.Widest {
		return Group(
			jen.For(jen.Empty(), Binary(marks, "!=", Num(0)), Binary(marks, "&=", Binary(marks, "-", Num(1)))).Block(
				Assign(dst, Builtin("append", dst, Index(slice, BitsPkg.Call("TrailingZeros64", marks))))),
			Return(dst))
	}
	return appendBy("WidenMarked", span, marks)
}

// unlessFew leaves n members to package algebra, unless they are from one to most.
func unlessFew(n, most Code, general Code) Code {
	return When(Binary(Binary(n, "==", Num(0)), "||", Binary(n, ">", most)), Return(general))
}

// appendKept emits AppendPresent or AppendAbsent.
func (tg target) appendKept(name string) Code {
	vs, marks := ID("vs"), ID("marks")
	values := BlockPkg.Call("SpanOf", vs)
	found := KernelPkg.Call("Find", values, Invoke(ownBlock, "Span"))
	keep := AlgebraPkg.ID("InBoth")
	if name == "AppendAbsent" {
		keep = AlgebraPkg.ID("OnlyInA")
		found = Binary(found, "^", KernelPkg.Call("AllMarks", Len(vs)))
	}
	return tg.Method(name, append(Group(
		unlessFew(Len(vs), AlgebraPkg.ID("Few"), AlgebraPkg.Call("AppendKept", keep, ownBlock, ID("dst"), vs)),
		Define(marks, found),
	), tg.appendMarked(values, vs)...)...)
}

func (tg target) appendIntersection() Code {
	s, t := ID("s"), ID("t")
	size := Invoke(s, "Len")
	return tg.Method("AppendIntersection", append(Group(
		When(Binary(size, ">", AlgebraPkg.ID("Few")), Assign(List(s, t), List(t, s))),
		unlessFew(size, AlgebraPkg.ID("Few"), AlgebraPkg.Call("AppendIntersection", ID("dst"), ownBlock, otherBlock)),
		Define(ID("marks"), KernelPkg.Call("Meet", ownBlock, otherBlock)),
	), tg.appendMarked(Invoke(ownBlock, "Span"), Invoke(s, "members"))...)...)
}

func (tg target) appendTo() Code {
	if !tg.dynamic {
		return tg.Method("AppendTo", Return(Builtin("append", ID("dst"), Spread(Invoke(ID("s"), "members")))))
	}
	return tg.Method("AppendTo", appendBy("Widen", ownBlock)...)
}
