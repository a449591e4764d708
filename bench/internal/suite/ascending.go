package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

func checkedAppends[E workload.Native](lists [][]int64) race.Contender {
	own := workload.Each(lists, workload.As[E])
	kept := make([][]E, len(own))
	return race.Timed(func() (members int) {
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
	s.Heading("Inserting in ascending order (ns per insert)",
		report.Columns("cell", "intset", "checked append", "speed against that"))
	ratios := report.Summary{}
	for _, c := range workload.Cells(8, 64, 512, 20_000) {
		lists := workload.Each(c.Source().Sets(workload.StreamLength/c.Size, c.Size).Sets, workload.Sorted[int64])
		kept := make([]dispatch.Set, len(lists))
		t := race.Run(len(lists)*c.Size, race.Timed(func() (members int) {
			for i, values := range lists {
				kept[i] = intsetGrown(values)
				members += kept[i].Len()
			}
			return members
		}), workload.ByWidth(c.Bits, checkedAppends[int16], checkedAppends[int32], checkedAppends[int64])(lists))
		s.Row(c.String(), t, ratios.Add("vs checked append", t[1]/t[0]))
	}
	s.Summarize(ratios)
}
