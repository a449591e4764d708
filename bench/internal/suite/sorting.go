package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

// sortingPeer is given values of the cell's own width.
func sortingPeer[E workload.Native](lists [][]int64) race.Contender {
	own := workload.Each(lists, workload.As[E])
	kept := make([][]E, len(own))
	return race.Timed(func() (members int) {
		for i, values := range own {
			s := slices.Clone(values)
			slices.Sort(s)
			kept[i] = slices.Compact(s)
			members += len(kept[i])
		}
		return members
	})
}

// raceOf returns the time of each tier, and then the peer's.
func raceOf(c workload.Cell, arrange func(workload.Source, []int64)) []float64 {
	s := c.Source()
	lists := s.Sets(max(workload.StreamLength/4/c.Size, 4), c.Size).Sets
	for _, values := range lists {
		arrange(s, values)
	}
	kept := make([]dispatch.Set, len(lists))
	return race.Run(len(lists)*c.Size, append(race.OnEachTier(race.Timed(func() (members int) {
		for i, values := range lists {
			kept[i] = dispatch.Of(values...)
			members += kept[i].Len()
		}
		return members
	})), workload.ByWidth(c.Bits, sortingPeer[int16], sortingPeer[int32], sortingPeer[int64])(lists))...)
}

func (s *suite) of() {
	s.Heading("Of, on values in random order (ns per value)",
		report.Columns("cell"), tierColumns(), report.Columns("clone, sort, compact", "speed against that"))
	ratios := report.Summary{}
	for _, c := range workload.Cells(8, 32, 64, 128, 512, 20_000) {
		t := raceOf(c, func(workload.Source, []int64) {})
		s.Row(c.String(), t, t[len(t)-1]/t[0])
		for i, each := range race.Tiers() {
			ratios.Add(each.String()+" tier", t[len(t)-1]/t[i])
		}
	}
	s.Summarize(ratios)
}

func (s *suite) patterns() {
	all := workload.Cells(8, 64, 512, 20_000)
	s.Heading("Of, on other patterns (speed against clone, sort, compact)",
		report.Columns("pattern"), workload.Each(all, workload.Cell.String))
	for _, p := range workload.Patterns {
		s.Row(p.Name, nil, workload.Each(all, func(c workload.Cell) float64 {
			t := raceOf(c, p.Arrange)
			return t[len(t)-1] / t[0]
		})...)
	}
}
