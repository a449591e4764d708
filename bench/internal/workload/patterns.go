package workload

import "slices"

// A Pattern rearranges random distinct values.
type Pattern struct {
	Name    string
	Arrange func(s Source, values []int64)
}

var Patterns = []Pattern{
	{"random", func(Source, []int64) {}},
	{"sorted", func(_ Source, v []int64) { slices.Sort(v) }},
	{"reversed", func(_ Source, v []int64) { slices.Sort(v); slices.Reverse(v) }},
	{"sorted, with repeats", func(s Source, v []int64) { copy(v, v[len(v)/2:]); slices.Sort(v) }},
	{"sorted but for the last", func(_ Source, v []int64) { slices.Sort(v[:len(v)-1]) }},
	{"sorted but for a swap", func(s Source, v []int64) {
		slices.Sort(v)
		i, j := s.IntN(len(v)), s.IntN(len(v))
		v[i], v[j] = v[j], v[i]
	}},
	{"two sorted runs", func(_ Source, v []int64) { slices.Sort(v[:len(v)/2]); slices.Sort(v[len(v)/2:]) }},
	{"all equal", func(_ Source, v []int64) { copy(v, slices.Repeat(v[:1], len(v))) }},
	{"four distinct", func(s Source, v []int64) {
		for i, choices := 0, slices.Clone(v[:4]); i < len(v); i++ {
			v[i] = choices[s.IntN(4)]
		}
	}},
	{"small, and one outlier", func(s Source, v []int64) {
		for i := range v[1:] {
			v[1+i] = s.Int64N(30_000)
		}
	}},
	{"of every magnitude", func(s Source, v []int64) {
		for i := range v {
			v[i] >>= s.IntN(s.bits)
		}
	}},
}
