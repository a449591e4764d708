package main

import (
	"github.com/intset/intset/gen/internal/width"
)

// search emits the methods that find one member.
func (tg target) search() []code {
	size := invoke(s, "Len")
	memberAt := func(name string, at code) code {
		return tg.method(name,
			when(binary(size, "==", num(0)), ret(num(0), no)),
			ret(invoke(s, "At", at), yes))
	}
	return append(tg.lookups(),
		memberAt("Min", num(0)),
		memberAt("Max", binary(size, "-", num(1))),
		memberAt("Random", randPkg.call("IntN", size)),
	)
}

func (tg target) lookups() []code {
	if !tg.dynamic {
		return group(
			tg.method("Contains", ret(kernelPkg.call(tg.width.Name("Contains"), ownBlock, widened(tg.width, v)))),
			tg.method("Search", ret(kernelPkg.call(tg.width.Name("Search"), invoke(s, "members"), v))),
			tg.method("At", ret(index(invoke(s, "members"), i))),
		)
	}
	return group(
		tg.method("Contains", ret(kernelPkg.call("Contains", ownBlock, v))),
		tg.method("Search", append(group(delegate("Search")), outsideRange(s)...)...),
		tg.method("At", switchOnWidth(s, func(w width.Width) []code {
			return group(ret(widened(w, invoke(invoke(s, w.Name("as")), "At", i))))
		})),
	)
}

// outsideRange answers a search of set for a v that is too wide to be in it.
func outsideRange(set code) []code {
	return group(
		when(binary(v, "<", num(0)), ret(num(0), no)),
		ret(invoke(set, "Len"), no),
	)
}
