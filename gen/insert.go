package main

import "github.com/dave/jennifer/jen"

// insert emits the methods that add members.
func (tg target) insert() []code {
	body := group(delegate("Insert"), invoke(s, "upgrade", v), ret(yes))
	if !tg.dynamic {
		body = group(
			define(list(i, found), invoke(s, "Search", v)),
			when(found, ret(no)),
			define(members, blockPkg.generic("Extend", tg.element, ownBlock)),
			jen.If(binary(members, "==", null)).Block(
				assign(ownBlock, invoke(ownBlock, "Opened", tg.floor(), i)),
				assign(members, invoke(s, "members")),
			).Else().Block(
				builtin("copy", from(members, binary(i, "+", num(1))), from(members, i)),
			),
			assign(index(members, i), v),
			ret(yes),
		)
	}
	return group(
		tg.method("Insert", body...),
		tg.method("InsertMany", ret(bulkPkg.call("Insert", unary("&", ownBlock), id("vs"), tg.floor()))),
	)
}
