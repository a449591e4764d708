package sets

import . "github.com/intset/intset/gen/internal/syntax"

// iterate emits the methods that go through the members.
func (tg target) iterate() []Code {
	return Group(
		tg.Method("All", Return(WalkPkg.Generic("All", tg.Element, ownBlock))),
		tg.Method("Backward", Return(WalkPkg.Generic("Backward", tg.Element, ownBlock))),
		tg.Method("Range", Return(WalkPkg.Generic("Range", tg.Element, append(Group(ownBlock), tg.bounds()...)...))),
		tg.appendTo(),
	)
}

// bounds returns the parameters lo and hi as int64.
func (tg target) bounds() []Code {
	if tg.dynamic {
		return Group(ID("lo"), ID("hi"))
	}
	return Group(Widened(tg.width, ID("lo")), Widened(tg.width, ID("hi")))
}

func (tg target) appendTo() Code {
	dst := ID("dst")
	if !tg.dynamic {
		return tg.Method("AppendTo", Return(Builtin("append", dst, Spread(Invoke(ID("s"), "members")))))
	}
	return tg.Method("AppendTo", KernelPkg.Call("Widen", Unary("&", dst), ownBlock), Return(dst))
}
