package sets

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// upgrade emits the ways to a wider set.
func (tg target) upgrade() []Code {
	b, v := ID("b"), ID("v")
	if tg.dynamic {
		old, wide := ID("old"), ID("wide")
		return Group(tg.Declare("upgrade",
			Signature{
				Doc: "widens s and inserts v, which is outside its range. Such a value goes " +
					"before or after all members, so there is nothing to search.",
				Mutates: true,
				Params:  Group(Typed(v, tg.Element)),
			},
			Define(old, Invoke(ownBlock, "Span")),
			Assign(ownBlock, Invoke(ownBlock, "Successor", BlockPkg.Call("WidthOf", v), Binary(Invoke(old, "Len"), "+", Num(1)))),
			Define(wide, Invoke(ownBlock, "Span")),
			jen.If(Binary(v, "<", Num(0))).Block(
				Invoke(wide, "Put", Num(0), v),
				BlockPkg.Call("Copy", Invoke(wide, "Tail", Num(1)), old),
			).Else().Block(
				Invoke(wide, "Put", BlockPkg.Call("Copy", wide, old), v),
			),
		))
	}
	var declarations []Code
	for _, w := range width.All {
		if w <= tg.width {
			continue
		}
		wider := WidthPkg(w).ID("Set")
		declarations = append(declarations, tg.Declare(w.Name("To"),
			Signature{Doc: fmt.Sprintf("returns a new set of %s with the same members.", w.Type()), Results: Group(wider)},
			Define(b, BlockPkg.Call("From", Invoke(ownBlock, "Span"), Num(w.Bytes()))),
			Return(Unary("*", BlockPkg.Generic("As", wider, Unary("&", b)))),
		))
	}
	return declarations
}
