package main

import "github.com/dave/jennifer/jen"

// remove emits the methods that delete members.
func (tg target) remove() []code {
	body := group(delegate("Remove"), ret(no))
	if !tg.dynamic {
		body = group(
			define(list(i, found), invoke(s, "Search", v)),
			when(unary("!", found), ret(no)),
			define(members, invoke(s, "members")),
			jen.If(unary("!", invoke(ownBlock, "DropLast"))).Block(
				assign(ownBlock, invoke(ownBlock, "Without", i)),
				ret(yes),
			),
			builtin("copy", from(members, i), from(members, binary(i, "+", num(1)))),
			ret(yes),
		)
	}
	return group(
		tg.method("Remove", body...),
		tg.method("RemoveMany", ret(bulkPkg.call("Remove", unary("&", ownBlock), id("vs")))),
		tg.method("RemoveFunc", ret(bulkPkg.call("RemoveFunc", unary("&", ownBlock), id("f")))),
	)
}
