package sets

import (
	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// iterate emits the methods that go through the members.
func (tg target) iterate() []Code {
	dst := ID("dst")
	w := tg.width
	if tg.dynamic {
		w = width.Widest
	}
	return Group(
		tg.Method("All", Return(WalkPkg.Generic("All", tg.Element, ownBlock))),
		tg.Method("Backward", Return(WalkPkg.Generic("Backward", tg.Element, ownBlock))),
		tg.Method("Range", Return(WalkPkg.Generic("Range", tg.Element, ownBlock, Widened(w, ID("lo")), Widened(w, ID("hi"))))),
		tg.Method("AppendTo", Return(BlockPkg.Call("Append", dst, ownBlock))),
	)
}
