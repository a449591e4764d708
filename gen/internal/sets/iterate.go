package sets

import . "github.com/intset/intset/gen/internal/syntax"

// iterate emits the methods that go through the members.
func (tg target) iterate() []Code {
	lo, hi := tg.bounds()
	return Group(
		tg.Method("All", Return(WalkPkg.Generic("All", tg.Element, ownBlock))),
		tg.Method("Backward", Return(WalkPkg.Generic("Backward", tg.Element, ownBlock))),
		tg.Method("Range", Return(WalkPkg.Generic("Range", tg.Element, ownBlock, lo, hi))),
		tg.appendTo(),
	)
}

// bounds returns the parameters lo and hi as int64.
func (tg target) bounds() (lo, hi Code) {
	if tg.dynamic {
		return ID("lo"), ID("hi")
	}
	return Widened(tg.width, ID("lo")), Widened(tg.width, ID("hi"))
}

func (tg target) appendTo() Code {
	dst := ID("dst")
	if !tg.dynamic {
		return tg.Method("AppendTo", Return(Builtin("append", dst, Spread(ownMembers))))
	}
	return tg.Method("AppendTo", KernelPkg.Call("Widen", Unary("&", dst), ownBlock), Return(dst))
}
