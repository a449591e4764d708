package main

import (
	"slices"

	"github.com/intset/intset/dispatch"
)

// A pattern rearranges random distinct values.
type pattern struct {
	name    string
	arrange func(s source, values []int64)
}

var patterns = []pattern{
	{"sorted", func(_ source, v []int64) { slices.Sort(v) }},
	{"reversed", func(_ source, v []int64) { slices.Sort(v); slices.Reverse(v) }},
	{"sorted, with repeats", func(s source, v []int64) { copy(v, v[len(v)/2:]); slices.Sort(v) }},
	{"sorted but for the last", func(_ source, v []int64) { slices.Sort(v[:len(v)-1]) }},
	{"sorted but for a swap", func(s source, v []int64) {
		slices.Sort(v)
		i, j := s.IntN(len(v)), s.IntN(len(v))
		v[i], v[j] = v[j], v[i]
	}},
	{"two sorted runs", func(_ source, v []int64) { slices.Sort(v[:len(v)/2]); slices.Sort(v[len(v)/2:]) }},
	{"all equal", func(_ source, v []int64) { copy(v, slices.Repeat(v[:1], len(v))) }},
	{"four distinct", func(s source, v []int64) {
		for i, choices := 0, slices.Clone(v[:4]); i < len(v); i++ {
			v[i] = choices[s.IntN(4)]
		}
	}},
	{"small, and one outlier", func(s source, v []int64) {
		for i := range v[1:] {
			v[1+i] = s.Int64N(30_000)
		}
	}},
	{"of every magnitude", func(s source, v []int64) {
		for i := range v {
			v[i] >>= s.IntN(s.bits)
		}
	}},
}

// sortingPeer is given values of the cell's own width.
func sortingPeer[E native](lists [][]int64) contender {
	own := each(lists, as[E])
	kept := make([][]E, len(own))
	return timed(func() (members int) {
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
func (c cell) raceOf(arrange func(source, []int64)) []float64 {
	s := c.source()
	lists := s.sets(max(streamLength/4/c.size, 4), c.size).sets
	for _, values := range lists {
		arrange(s, values)
	}
	kept := make([]dispatch.Set, len(lists))
	return race(len(lists)*c.size, append(onEachTier(timed(func() (members int) {
		for i, values := range lists {
			kept[i] = dispatch.Of(values...)
			members += kept[i].Len()
		}
		return members
	})), byWidth(c.bits, sortingPeer[int16], sortingPeer[int32], sortingPeer[int64])(lists))...)
}

func (s *suite) of() {
	heading("Of, on values in random order (ns per value)", columns("cell"), tierColumns(), columns("clone, sort, compact", "speed against that"))
	var ratios summary
	for _, c := range cells(8, 32, 64, 128, 512, 20_000) {
		t := c.raceOf(func(source, []int64) {})
		row(c.String(), t, t[len(t)-1]/t[0])
		for i, each := range tiers() {
			ratios.add(each.String()+" tier", t[len(t)-1]/t[i])
		}
	}
	ratios.print()
}

func (s *suite) patterns() {
	all := cells(8, 64, 512, 20_000)
	heading("Of, on other patterns (speed against clone, sort, compact)", columns("pattern"), each(all, cell.String))
	for _, p := range patterns {
		row(p.name, nil, each(all, func(c cell) float64 {
			t := c.raceOf(p.arrange)
			return t[len(t)-1] / t[0]
		})...)
	}
}
