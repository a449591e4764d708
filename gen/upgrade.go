package main

import (
	"fmt"

	"github.com/intset/intset/gen/internal/width"
)

// upgrade emits the ways to a wider set.
func (tg target) upgrade() []code {
	if tg.dynamic {
		return group(tg.declare("upgrade",
			signature{
				doc: "widens s and inserts v, which is outside its range. Such a value goes " +
					"before or after all members, so there is nothing to search.",
				mutates: true,
				params:  group(typed(v, tg.element)),
			},
			define(i, num(0)),
			when(binary(v, ">", num(0)), assign(i, invoke(s, "Len"))),
			assign(ownBlock, invoke(ownBlock, "Opened", blockPkg.call("WidthOf", v), i)),
			invoke(invoke(ownBlock, "Span"), "Put", i, v),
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
