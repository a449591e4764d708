package main

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

// upgrade emits the ways to a wider set.
func (tg target) upgrade() []code {
	if tg.dynamic {
		old, wide := id("old"), id("wide")
		return group(tg.declare("upgrade",
			signature{
				doc: "widens s and inserts v, which is outside its range. Such a value goes " +
					"before or after all members, so there is nothing to search.",
				mutates: true,
				params:  group(typed(v, tg.element)),
			},
			define(old, invoke(ownBlock, "Span")),
			assign(ownBlock, invoke(ownBlock, "Successor", blockPkg.call("WidthOf", v), binary(invoke(old, "Len"), "+", num(1)))),
			define(wide, invoke(ownBlock, "Span")),
			jen.If(binary(v, "<", num(0))).Block(
				invoke(wide, "Put", num(0), v),
				blockPkg.call("Copy", invoke(wide, "Tail", num(1)), old),
			).Else().Block(
				invoke(wide, "Put", blockPkg.call("Copy", wide, old), v),
			),
		))
	}
	var declarations []code
	for _, w := range width.All {
		if w <= tg.width {
			continue
		}
		wider := widthPkg(w).id("Set")
		declarations = append(declarations, tg.declare(w.Name("To"),
			signature{doc: fmt.Sprintf("returns a new set of %s with the same members.", w.Type()), results: group(wider)},
			define(b, blockPkg.call("From", invoke(ownBlock, "Span"), num(w.Bytes()))),
			ret(unary("*", blockPkg.generic("As", wider, unary("&", b)))),
		))
	}
	return declarations
}
