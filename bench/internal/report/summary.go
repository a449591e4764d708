package report

import (
	"maps"
	"math"
	"slices"

	"golang.org/x/perf/benchfmt"
)

// A Summary collects ratios under names, to follow a table.
type Summary map[string][]float64

// Add returns the ratio, for the table's row.
func (s Summary) Add(name string, ratio float64) float64 {
	s[name] = append(s[name], ratio)
	return ratio
}

// Mean returns a geometric mean.
func (s Summary) Mean(name string) float64 {
	sum := 0.0
	for _, ratio := range s[name] {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(s[name])))
}

// Summarize adds the means to the open table's rows, and lists them below it.
func (r *Report) Summarize(s Summary) {
	r.Note("")
	for _, name := range slices.Sorted(maps.Keys(s)) {
		mean := r.record("mean", name, benchfmt.Value{Value: s.Mean(name), Unit: ratioUnit})
		least, most := times(slices.Min(s[name])), times(slices.Max(s[name]))
		r.Note("- %s: geometric mean %s, from %s to %s", name, cell(mean), least, most)
	}
}
