package sets

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// encoding emits the blob, JSON and text forms.
func (tg target) encoding() []Code {
	b, s, dst, members, errVar := ID("b"), ID("s"), ID("dst"), ID("members"), ID("err")
	data, blob := ID("data"), ID("blob")
	size := Invoke(s, "Len")
	at := Dot(s, "At")
	decodedWidth := tg.minWidth()
	otherWidths := " It also copies a blob of another width, whose members must fit."
	if tg.dynamic {
		decodedWidth = BlockPkg.ID("AnyWidth")
		otherWidths = ""
	}
	failIfErr := When(Binary(errVar, "!=", Nil), Return(errVar))
	return Group(
		Documented("ErrInvalid is wrapped by every error about input that cannot be decoded. "+
			"It is the same value in every package of this module.").
			Var().Id("ErrInvalid").Op("=").Add(FaultPkg.ID("ErrInvalid")),
		tg.Function("View", "View", otherWidths,
			Define(List(b, errVar), BlockPkg.Call("View", blob, decodedWidth)),
			Return(newSet(b), errVar)),
		tg.Function("ViewFirst", "ViewFirst", "",
			Define(List(blob, ID("rest")), BlockPkg.Call("Cut", data)),
			jen.If(Assign(List(s, errVar), Builtin("View", blob)), Binary(errVar, "!=", Nil)).Block(
				Return(s, Nil, errVar)),
			Return(s, ID("rest"), Nil)),
		tg.Method("MarshalBinary", Return(Invoke(s, "AppendBinary", Nil))),
		tg.Method("AppendBinary", Return(Invoke(ownBlock, "AppendBlob", dst, tg.minWidth()), Nil)),
		tg.Method("UnmarshalBinary",
			Define(List(b, errVar), BlockPkg.Call("Decode", data, decodedWidth)),
			failIfErr,
			Assign(ownBlock, b),
			Return(Nil)),
		tg.Method("MarshalJSON", Return(TextPkg.Call("JSON", size, at), Nil)),
		tg.Method("UnmarshalJSON",
			When(TextPkg.Call("IsNull", data), Return(Nil)),
			tg.replaceWith(TextPkg, "ParseJSON", data)),
		tg.Method("MarshalText", Return(Invoke(s, "AppendText", Nil))),
		tg.Method("AppendText", Return(TextPkg.Call("Append", dst, size, at), Nil)),
		tg.Method("UnmarshalText",
			When(BlockPkg.Call("IsBlob", data), Return(Invoke(s, "UnmarshalBinary", data))),
			tg.replaceWith(TextPkg, "Parse", data)),
		tg.Method("String", Return(TextPkg.Call("String", size, at))),
		tg.Declare("replace",
			Signature{
				Doc: "makes s a set of what a parser returned, unless it failed.", Mutates: true,
				Params:  Group(Typed(members, SliceOf(tg.Element)), Typed(errVar, jen.Error())),
				Results: Group(jen.Error()),
			},
			When(Binary(errVar, "==", Nil), Assign(Unary("*", s), Builtin("Of", Spread(members)))),
			Return(errVar)),
	)
}

// replaceWith returns the result of making the receiver what a parser reads.
func (tg target) replaceWith(p Pkg, parser string, args ...Code) Code {
	return Return(Invoke(ID("s"), "replace", p.Generic(parser, tg.Element, args...)))
}
