package main

import "github.com/intset/intset/gen/internal/width"

// iterate emits the methods that go through the members.
func (tg target) iterate() []code {
	w := tg.width
	if tg.dynamic {
		w = width.Widest
	}
	return group(
		tg.method("All", ret(walkPkg.generic("All", tg.element, ownBlock))),
		tg.method("Backward", ret(walkPkg.generic("Backward", tg.element, ownBlock))),
		tg.method("Range", ret(walkPkg.generic("Range", tg.element, ownBlock, widened(w, id("lo")), widened(w, id("hi"))))),
		tg.method("AppendTo", ret(blockPkg.call("Append", dst, ownBlock))),
	)
}
