package sets

import (
	. "github.com/intset/intset/gen/internal/syntax"
)

// search emits the methods that find one member.
func (tg target) search() []Code {
	s := ID("s")
	size := Invoke(s, "Len")
	values := BlockPkg.Call("SpanOf", ID("vs"))
	memberAt := func(name string, at Code) Code {
		return tg.Method(name,
			When(Binary(size, "==", Num(0)), Return(Num(0), False)),
			Return(Invoke(s, "At", at), True))
	}
	atEnd := memberAt
	if tg.dynamic {
		atEnd = func(name string, _ Code) Code { return tg.Method(name, Return(Invoke(ownBlock, name))) }
	}
	filtering := func(name, op string) Code {
		return tg.Method(name, Return(AlgebraPkg.Call("AppendValues", AlgebraPkg.ID(op), ID("dst"), values, ownSpan, KernelPkg.ID("Signed"))))
	}
	lo, hi := tg.bounds()
	return append(tg.lookups(),
		tg.Method("ContainsMany", Return(CombinePkg.Call("ContainsMany", ownBlock, ID("found"), values))),
		filtering("AppendPresent", "Intersection"),
		filtering("AppendAbsent", "Difference"),
		tg.Method("RangeLen", Return(BulkPkg.Call("RangeLen", ownBlock, lo, hi))),
		atEnd("Min", Num(0)),
		atEnd("Max", Binary(size, "-", Num(1))),
		tg.ceil(),
		tg.floorOf(),
		memberAt("Random", RandPkg.Call("IntN", size)),
	)
}

func (tg target) ceil() Code {
	i, s := ID("i"), ID("s")
	return tg.Method("Ceil",
		Define(List(i, ID("_")), Invoke(s, "Search", ID("v"))),
		When(Binary(i, "==", Invoke(s, "Len")), Return(Num(0), False)),
		Return(Invoke(s, "At", i), True))
}

func (tg target) floorOf() Code {
	i, s, found := ID("i"), ID("s"), ID("found")
	return tg.Method("Floor",
		Define(List(i, found), Invoke(s, "Search", ID("v"))),
		Binary(i, "+=", KernelPkg.Call("Bit", found)),
		When(Binary(i, "==", Num(0)), Return(Num(0), False)),
		Return(Invoke(s, "At", Binary(i, "-", Num(1))), True))
}

func (tg target) lookups() []Code {
	i, s, v := ID("i"), ID("s"), ID("v")
	if !tg.dynamic {
		return Group(
			tg.Method("Contains", Return(KernelPkg.Call(tg.width.Name("Contains"), ownBlock, Widened(tg.width, v)))),
			tg.Method("Search", Return(KernelPkg.Call(tg.width.Name("Search"), ownMembers, v))),
			tg.Method("At", Return(Index(ownMembers, i))),
		)
	}
	return Group(
		tg.Method("Contains", Return(KernelPkg.Call("Contains", ownBlock, v))),
		tg.Method("Search", append(Group(delegate("Search")), OutsideRange(s, v)...)...),
		tg.Method("At", Return(Invoke(ownBlock, "At", i))),
	)
}
