package suite

import (
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// A job is timed as a whole, and reported per member.
type job struct {
	name string
	run  func()
}

// largeJobs returns work on sets of n random 32-bit members that share half.
func largeJobs(n int) []job {
	values := workload.Cell{Bits: 32, Size: n}.Source().Distinct(n + n/2)
	shuffled, others := values[:n], values[n/2:]
	a, b, ascending := intsetOf(shuffled), intsetOf(others), workload.Sorted[int64](shuffled)
	parts := workload.Each(slices.Collect(slices.Chunk(shuffled, n/1000)), intsetOf)
	wide := b.Union(dispatch.Of(1 << 40))
	blob, asJSON, asText := must.Have(a.MarshalBinary()), must.Have(a.MarshalJSON()), must.Have(a.MarshalText())

	words := workload.Each(shuffled, func(v int64) string { return "m" + strconv.FormatInt(v, 10) })
	keys, unlimited := set.NewKeyspace(), set.MaxIntsetEntries(dispatch.MaxLen)
	keys.SAdd("words", words...)
	keys.SAdd("half", words[:n/2]...)
	plainPayload, _ := keys.Dump("words")
	intsetPayload, wordsJSON := must.Have(set.FromInts(a, unlimited).Dump()), must.Have(set.Of(words...).MarshalJSON())

	return []job{
		{"Of, random order", func() { dispatch.Of(shuffled...) }},
		{"Of, sorted", func() { dispatch.Of(ascending...) }},
		{"Collect, sorted", func() { dispatch.Collect(slices.Values(ascending)) }},
		{"InsertMany, random order", func() { c := a.Clone(); c.InsertMany(others...) }},
		{"Insert, ascending", func() { intsetGrown(ascending) }},
		{"Intersection", func() { a.Intersection(b) }},
		{"Intersection, mixed widths", func() { a.Intersection(wide) }},
		{"Difference", func() { a.Difference(b) }},
		{"Union", func() { a.Union(b) }},
		{"SymmetricDifference", func() { a.SymmetricDifference(b) }},
		{"Union of 1000 sets", func() { dispatch.Union(parts...) }},
		{"View", func() { must.Have(dispatch.View(blob)) }},
		{"UnmarshalBinary", func() { must.Succeed(new(dispatch.Set).UnmarshalBinary(blob)) }},
		{"UnmarshalJSON", func() { must.Succeed(new(dispatch.Set).UnmarshalJSON(asJSON)) }},
		{"UnmarshalText", func() { must.Succeed(new(dispatch.Set).UnmarshalText(asText)) }},
		{"set.Restore, intset", func() { must.Have(set.Restore(intsetPayload, unlimited)) }},
		{"set.Restore, strings", func() { must.Have(set.Restore(plainPayload)) }},
		{"set.UnmarshalJSON, strings", func() { must.Succeed(new(set.Set).UnmarshalJSON(wordsJSON)) }},
		{"SAdd, strings", func() { set.NewKeyspace().SAdd("words", words...) }},
		{"Go map, the same inserts", func() {
			m := map[string]struct{}{}
			for _, word := range words {
				m[word] = struct{}{}
			}
		}},
		{"SInterCard, strings", func() { keys.SInterCard(0, "words", "half") }},
		{"SScan, 100 a call", func() {
			for _, cursor := keys.SScan("words", 0, "", 100); cursor != 0; {
				_, cursor = keys.SScan("words", cursor, "", 100)
			}
		}},
	}
}

// bestOfThree returns nanoseconds.
func bestOfThree(run func()) float64 {
	var times []float64
	for range 3 {
		start := time.Now()
		run()
		times = append(times, float64(time.Since(start)))
	}
	return slices.Min(times)
}

func (s *suite) scale() {
	sizes := []int{100_000, 1_000_000, 10_000_000}
	var names []string
	perMember := map[string][]float64{}
	var probes []float64
	for _, n := range sizes {
		names = names[:0]
		for _, j := range largeJobs(n) {
			runtime.GC() // so that no job pays for the garbage of the one before
			names = append(names, j.name)
			perMember[j.name] = append(perMember[j.name], bestOfThree(j.run)/float64(n))
		}
		probes = append(probes, fewAgainstMany(n))
	}
	s.Heading("Large sets (ns per member)", report.Columns("work", "100,000", "1 million", "10 million"))
	for _, name := range names {
		s.Row(name, perMember[name])
	}
	s.Row("Intersection with 8 members (ns in all)", probes)

	s.treeAtScale()
	s.filesAtScale()

	s.Heading("10 million sets of 8 32-bit members",
		report.Columns("holder", "per set (bytes)", "building (ms)", "one full GC (ms)"))
	s.Row("intset", manySmallSets(intsetOf))
	s.Row("Go map", manySmallSets(peer.MapOf[int32]))
}

func fewAgainstMany(n int) float64 {
	source := workload.Cell{Bits: 32, Size: n}.Source()
	many, few := intsetOf(source.Distinct(n)), workload.Each(source.Sets(10_000, 8).Sets, intsetOf)
	return bestOfThree(func() {
		for _, s := range few {
			s.Intersection(many)
		}
	}) / float64(len(few))
}

func manySmallSets[S any](build func([]int64) S) []float64 {
	const count = 10_000_000
	patterns := workload.Cell{Bits: 32, Size: 8}.Source().Sets(1024, 8).Sets
	var sets []S
	var building time.Duration
	bytes := testkit.Retained(1, func() []S {
		start := time.Now()
		sets = make([]S, count)
		for i := range sets {
			sets[i] = build(patterns[i%len(patterns)])
		}
		building = time.Since(start)
		return sets
	})
	collecting := bestOfThree(runtime.GC)
	runtime.KeepAlive(sets)
	return []float64{bytes / count, float64(building) / 1e6, collecting / 1e6}
}
