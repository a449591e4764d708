package main

import "github.com/dave/jennifer/jen"

// remove emits the methods that delete members.
func (tg target) remove() []code {
	body := group(delegate("Remove"), ret(no))
	if !tg.dynamic {
		body = group(
			define(members, invoke(s, "members")),
			when(kernelPkg.call("Shifts", tg.floor(), length(members)),
				when(unary("!", invoke(s, "Contains", v)), ret(no)),
				when(invoke(ownBlock, "DropLast"), kernelPkg.call(tg.width.Name("ShiftOut"), members, v), ret(yes)),
			),
			define(list(i, found), kernelPkg.call(tg.width.Name("Search"), members, v)),
			when(unary("!", found), ret(no)),
			when(unary("!", invoke(ownBlock, "DropLast")),
				jen.Comment("The block is borrowed, or would be mostly empty."),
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
