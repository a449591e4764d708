package sets

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// insert emits the methods that add members.
func (tg target) insert() []Code {
	i, s, v, members, found := ID("i"), ID("s"), ID("v"), ID("members"), ID("found")
	push := func(w width.Width) Code { return BlockPkg.Call("Push", ownBlock, Narrowed(w, v)) }
	// Trying Push here too saves new IDs, which come in ascending order, a call.
	body := Group(SwitchIfFits(s, v, func(w width.Width) Code {
		return Return(Binary(push(w), "||", Invoke(Invoke(s, w.Name("as")), "Insert", Narrowed(w, v))))
	}), Invoke(s, "upgrade", v), Return(True))
	if !tg.dynamic {
		longer, moved := ID("longer"), ID("moved")
		next := Binary(i, "+", Num(1))
		ifRoom := func(steps ...Code) Code {
			extend := Define(longer, BlockPkg.Generic("Extend", tg.Element, ownBlock))
			return jen.If(extend, Binary(longer, "!=", Nil)).Block(append(steps, Return(True))...)
		}
		body = Group(
			When(BlockPkg.Call("Push", ownBlock, v), Return(True)),
			Define(members, ownMembers),
			When(KernelPkg.Call("Shifts", tg.minWidth(), Len(members)),
				When(Invoke(s, "Contains", v), Return(False)),
				ifRoom(KernelPkg.Call(tg.width.Name("ShiftIn"), longer, v)),
			),
			Define(List(i, found), KernelPkg.Call(tg.width.Name("Search"), members, v)),
			When(found, Return(False)),
			ifRoom(Builtin("copy", From(longer, next), From(members, i)), Assign(Index(longer, i), v)),
			jen.Comment("The block is full or borrowed."),
			Assign(ownBlock, Invoke(ownBlock, "Successor", tg.minWidth(), Binary(Len(members), "+", Num(1)))),
			Define(moved, ownMembers),
			Builtin("copy", moved, Before(members, i)),
			Builtin("copy", From(moved, next), From(members, i)),
			Assign(Index(moved, i), v),
			Return(True),
		)
	}
	lo, hi := tg.bounds()
	return Group(
		tg.Method("Insert", body...),
		tg.Method("InsertMany", Return(BulkPkg.Call("Insert", Unary("&", ownBlock), ID("vs"), tg.minWidth()))),
		tg.Method("InsertRange", Return(BulkPkg.Call("InsertRange", Unary("&", ownBlock), lo, hi, tg.minWidth()))),
	)
}
