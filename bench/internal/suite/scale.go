package suite

import (
	"slices"
	"strconv"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

// A task is timed as a whole.
type task struct {
	name string
	run  func()
}

// largeTasks returns work on sets of n random 32-bit members that share half.
func largeTasks(n int) []task {
	values := workload.Cell{Bits: 32, Size: n}.Source().Distinct(n + n/2)
	shuffled, others := values[:n], values[n/2:]
	a, b := intsetOf(shuffled), intsetOf(others)
	ascending := workload.Sorted[int64](shuffled)
	parts := workload.Each(slices.Collect(slices.Chunk(shuffled, n/1000)), intsetOf)
	wide := b.Union(dispatch.Of(1 << 40))
	blob, asJSON := must.Have(a.MarshalBinary()), must.Have(a.MarshalJSON())
	words := workload.Each(shuffled, func(v int64) string { return "m" + strconv.FormatInt(v, 10) })
	payload := must.Have(set.Of(words...).Dump())
	return []task{
		{"Of, random order", func() { dispatch.Of(shuffled...) }},
		{"Of, sorted", func() { dispatch.Of(ascending...) }},
		{"InsertMany, random order", func() { c := a.Clone(); c.InsertMany(others...) }},
		{"Intersection", func() { a.Intersection(b) }},
		{"Intersection, mixed widths", func() { a.Intersection(wide) }},
		{"Difference", func() { a.Difference(b) }},
		{"Union", func() { a.Union(b) }},
		{"SymmetricDifference", func() { a.SymmetricDifference(b) }},
		{"Union of 1000 sets", func() { dispatch.Union(parts...) }},
		{"UnmarshalBinary", func() { must.Succeed(new(dispatch.Set).UnmarshalBinary(blob)) }},
		{"UnmarshalJSON", func() { must.Succeed(new(dispatch.Set).UnmarshalJSON(asJSON)) }},
		{"set.Restore, strings", func() { must.Have(set.Restore(payload)) }},
		{"SAdd, strings", func() { set.NewKeyspace().SAdd("words", words...) }},
	}
}

func (s *suite) scale() {
	var tasks []task
	perMember := map[string][]float64{}
	for _, n := range []int{100_000, 1_000_000, 10_000_000} {
		tasks = largeTasks(n)
		for _, t := range tasks {
			best := min(milliseconds(t.run), milliseconds(t.run), milliseconds(t.run))
			perMember[t.name] = append(perMember[t.name], best*1e6/float64(n))
		}
	}
	s.Heading("Large sets (ns per member)", "work", "100,000", "1 million", "10 million")
	for _, t := range tasks {
		s.Row(t.name, perMember[t.name])
	}
	s.largeSets("A very large set in package set", 10_000_000)
	s.files("Large RDB files", 10_000_000)
	s.largeMultimaps()
	s.largeIndexes()
}
