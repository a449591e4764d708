package main

import "github.com/dave/jennifer/jen"

// insert emits the methods that add members.
func (tg target) insert() []code {
	body := group(delegate("Insert"), invoke(s, "upgrade", v), ret(yes))
	if !tg.dynamic {
		longer, moved, next := id("longer"), id("moved"), binary(i, "+", num(1))
		ifRoom := func(steps ...code) code {
			return jen.If(define(longer, blockPkg.generic("Extend", tg.element, ownBlock)), binary(longer, "!=", null)).Block(append(steps, ret(yes))...)
		}
		body = group(
			define(members, invoke(s, "members")),
			when(kernelPkg.call("Shifts", tg.floor(), length(members)),
				when(invoke(s, "Contains", v), ret(no)),
				ifRoom(kernelPkg.call(tg.width.Name("ShiftIn"), longer, v)),
			),
			define(list(i, found), kernelPkg.call(tg.width.Name("Search"), members, v)),
			when(found, ret(no)),
			ifRoom(builtin("copy", from(longer, next), from(members, i)), assign(index(longer, i), v)),
			jen.Comment("The block is full or borrowed."),
			assign(ownBlock, invoke(ownBlock, "Successor", tg.floor(), binary(length(members), "+", num(1)))),
			define(moved, invoke(s, "members")),
			builtin("copy", moved, before(members, i)),
			builtin("copy", from(moved, next), from(members, i)),
			assign(index(moved, i), v),
			ret(yes),
		)
	}
	return group(
		tg.method("Insert", body...),
		tg.method("InsertMany", ret(bulkPkg.call("Insert", unary("&", ownBlock), id("vs"), tg.floor()))),
	)
}
