package main

import (
	"slices"

	"github.com/intset/intset/dispatch"
)

func checkedAppends[E native](lists [][]int64) contender {
	own := each(lists, as[E])
	kept := make([][]E, len(own))
	return timed(func() (members int) {
		for i, values := range own {
			var s []E
			for _, v := range values {
				if len(s) == 0 || s[len(s)-1] < v {
					s = append(s, v)
				} else if at, found := slices.BinarySearch(s, v); !found {
					s = slices.Insert(s, at, v)
				}
			}
			kept[i], members = s, members+len(s)
		}
		return members
	})
}

func (s *suite) ascending() {
	heading("Inserting in ascending order (ns per insert)", columns("cell", "intset", "checked append", "speed against that"))
	var ratios summary
	for _, c := range cells(8, 64, 512, 20_000) {
		lists := each(c.source().sets(streamLength/c.size, c.size).sets, sorted[int64])
		kept := make([]dispatch.Set, len(lists))
		t := race(len(lists)*c.size, timed(func() (members int) {
			for i, values := range lists {
				kept[i] = intsetGrown(values)
				members += kept[i].Len()
			}
			return members
		}), byWidth(c.bits, checkedAppends[int16], checkedAppends[int32], checkedAppends[int64])(lists))
		row(c.String(), t, ratios.add("vs checked append", t[1]/t[0]))
	}
	ratios.print()
}
