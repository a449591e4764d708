package sets

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// remove emits the methods that delete members.
func (tg target) remove() []Code {
	i, s, v, members, found := ID("i"), ID("s"), ID("v"), ID("members"), ID("found")
	body := Group(delegate("Remove"), Return(False))
	if !tg.dynamic {
		body = Group(
			Define(members, ownMembers),
			When(KernelPkg.Call("Shifts", tg.minWidth(), Len(members)),
				When(Unary("!", Invoke(s, "Contains", v)), Return(False)),
				When(Invoke(ownBlock, "DropLast"), KernelPkg.Call(tg.width.Name("ShiftOut"), members, v), Return(True)),
			),
			Define(List(i, found), KernelPkg.Call(tg.width.Name("Search"), members, v)),
			When(Unary("!", found), Return(False)),
			When(Unary("!", Invoke(ownBlock, "DropLast")),
				jen.Comment("The block is borrowed, or would be mostly empty."),
				Assign(ownBlock, Invoke(ownBlock, "Without", i, Binary(i, "+", Num(1)))),
				Return(True),
			),
			Builtin("copy", From(members, i), From(members, Binary(i, "+", Num(1)))),
			Return(True),
		)
	}
	lo, hi := tg.bounds()
	return Group(
		tg.Method("Remove", body...),
		tg.Method("RemoveMany", Return(BulkPkg.Call("Remove", Unary("&", ownBlock), ID("vs")))),
		tg.Method("RemoveRange", Return(BulkPkg.Call("RemoveRange", Unary("&", ownBlock), lo, hi))),
		tg.Method("RemoveFunc", Return(BulkPkg.Call("RemoveFunc", Unary("&", ownBlock), ID("f")))),
	)
}
