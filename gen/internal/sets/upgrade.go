package sets

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// upgrade emits the ways to a wider set.
func (tg target) upgrade() []Code {
	if tg.dynamic {
		return Group(tg.chooseUpgrade())
	}
	var declarations []Code
	for _, w := range tg.width.Wider() {
		declarations = append(declarations, tg.convertTo(w), tg.upgradeTo(w), tg.widenTo(w))
	}
	return declarations
}

// asWider returns the block b as a set of width w.
func asWider(w width.Width, b Code) Code {
	return BlockPkg.Generic("SetOf", WidthPkg(w).ID("Set"), b)
}

func (tg target) convertTo(w width.Width) Code {
	s, b := ID("s"), ID("b")
	doc := fmt.Sprintf("returns a new set of %s with the same members.", w.Type())
	return tg.Declare(w.Name("To"), reads(nil, Group(WidthPkg(w).ID("Set")), doc),
		Define(b, BlockPkg.Call("New", Num(w.Bytes()), Invoke(s, "Len"))),
		Builtin(w.Name("widen"), BlockPkg.Generic("Members", ID(w.Type()), b), ownMembers),
		Return(asWider(w, b)),
	)
}

func (tg target) upgradeTo(w width.Width) Code {
	s, v, i, b := ID("s"), ID("v"), ID("i"), ID("b")
	members, wide, found := ID("members"), ID("wide"), ID("found")
	narrow := Builtin(tg.width.Type(), v)
	return tg.Declare(w.Name("Upgrade"),
		Signature{
			Doc: fmt.Sprintf("returns a new set of %s with the members and v, and room to grow. A v outside "+
				"the range of %s goes first or last, with no search.", w.Type(), tg.width.Type()),
			Params:  Group(Typed(v, ID(w.Type()))),
			Results: Group(WidthPkg(w).ID("Set")),
		},
		Define(List(members, i), List(ownMembers, Num(0))),
		jen.Switch().Block(
			jen.Case(Binary(v, "==", Builtin(w.Type(), narrow))).Block(
				jen.Var().Add(found).Bool(),
				jen.If(Assign(List(i, found), Invoke(s, "Search", narrow)), found).Block(
					Return(Invoke(s, w.Name("To")))),
			),
			jen.Case(Binary(v, ">", Num(0))).Block(Assign(i, Len(members))),
		),
		Define(b, Invoke(ownBlock, "Successor", Num(w.Bytes()), Binary(Len(members), "+", Num(1)))),
		Define(wide, BlockPkg.Generic("Members", ID(w.Type()), b)),
		Builtin(w.Name("widen"), wide, Before(members, i)),
		Assign(Index(wide, i), v),
		Builtin(w.Name("widen"), From(wide, Binary(i, "+", Num(1))), From(members, i)),
		Return(asWider(w, b)),
	)
}

func (tg target) widenTo(w width.Width) Code {
	dst, src, i, v := ID("dst"), ID("src"), ID("i"), ID("v")
	return Function(w.Name("widen"), "copies src to the front of dst.",
		Group(Typed(dst, SliceOf(ID(w.Type()))), Typed(src, SliceOf(tg.Element))), nil,
		Assign(dst, Before(dst, Len(src))),
		jen.For(Define(List(i, v), jen.Range().Add(src))).Block(Assign(Index(dst, i), Builtin(w.Type(), v))),
	)
}

// chooseUpgrade emits dispatch's switch over the pairs of widths.
func (tg target) chooseUpgrade() Code {
	s, v, from, to := ID("s"), ID("v"), ID("from"), ID("to")
	widths := Define(List(from, to), List(Invoke(s, "Width"), BlockPkg.Call("WidthOf", v)))
	cases := jen.Switch(widths, jen.Empty()).BlockFunc(func(g *jen.Group) {
		for _, old := range width.All {
			for _, w := range old.Wider() {
				isPair := All(Binary(from, "==", Num(old.Bytes())), Binary(to, "==", Num(w.Bytes())))
				upgraded := Invoke(Invoke(s, old.Name("as")), w.Name("Upgrade"), Narrowed(w, v))
				g.Case(isPair).Block(Assign(Unary("*", Invoke(s, w.Name("as"))), upgraded))
			}
		}
	})
	sig := writes(param("v", tg.Element), nil, "widens s and inserts v, which is outside its range.")
	return tg.Declare("upgrade", sig, cases)
}
