package suite

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/program"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type pair = [2]uint32

func inserted(m *multimap.Map[uint32, uint32], b *multimap.Batch[uint32, uint32], pairs []pair) *multimap.Map[uint32, uint32] {
	b.Reset()
	for _, p := range pairs {
		b.Insert(p[0], p[1])
	}
	return m.Apply(b)
}

func multimapOf(pairs []pair) *multimap.Map[uint32, uint32] {
	return inserted(nil, new(multimap.Batch[uint32, uint32]), pairs)
}

// multimapJobs have for peers a Go map of sorted slices, unless they name another, and then flat arrays.
func multimapJobs(w workload.Keyed) []job {
	m := multimapOf(w.Pairs)
	lists := peer.ListMapOf(w.Pairs)
	first := w.Pairs[0]
	file := must.Have(m.MarshalBinary())
	questions := w.Mixed(workload.StreamLength, 2)
	room := slices.Clone(file)
	applying := func(name string, changes []pair, atOnce int) job {
		var b multimap.Batch[uint32, uint32]
		old := workload.Each(changes, func(p pair) []uint32 { return lists[p[0]] })
		return newJob(name, len(changes), race.Timed(func() int {
			next := m
			for some := range slices.Chunk(changes, atOnce) {
				next = inserted(next, &b, some)
			}
			return next.Pairs() - m.Pairs()
		}), func() (_ time.Duration, n int) {
			defer func() {
				for i, p := range changes {
					lists[p[0]] = old[i]
				}
			}()
			start := time.Now()
			for _, p := range changes {
				list := lists[p[0]]
				if i, found := slices.BinarySearch(list, p[1]); !found {
					lists[p[0]] = slices.Insert(list, i, p[1])
					n++
				}
			}
			return time.Since(start), n
		})
	}
	changes := w.Mixed(30_000, math.MaxInt)
	jobs := []job{
		listRow("build", len(w.Pairs),
			func() int { return len(multimapOf(w.Pairs).Get(first[0])) },
			func() int { return len(peer.ListMapOf(w.Pairs)[first[0]]) },
			func() int { return len(peer.FlatOf(w.Keys, w.Pairs).Get(first[0])) }),
		listRow("Contains", len(questions),
			func() int { return sum(questions, func(p *pair) int { return kernel.Bit(m.Contains(p[0], p[1])) }) },
			func() int { return sum(questions, func(p *pair) int { return isIn(lists[p[0]], p[1]) }) }),
		listRow("Transpose", len(w.Pairs), func() int { return m.Transpose().Len() }, func() int { return len(lists.Transpose()) }),
		applying("Apply of 1, against inserts in place", changes[:10_000], 1),
		applying("Apply of 10,000, against inserts in place", changes, 10_000),
		listRow("View, against a copy", len(w.Pairs), func() int {
			_, rest, err := multimap.View[uint32, uint32](file)
			must.Succeed(err)
			return len(file) - len(rest)
		}, func() int { return copy(room, file) }),
	}
	if w.Keys == 0 {
		jobs[0].peers = jobs[0].peers[:1]
		return jobs
	}
	flat := peer.FlatOf(w.Keys, w.Pairs)
	table := make([][]uint32, w.Keys)
	search := program.NewSearch(w.Keys)
	for k := range table {
		table[k] = slices.Clone(lists[uint32(k)])
	}
	jobs[1].peers = append(jobs[1].peers, race.Timed(func() int {
		return sum(questions, func(p *pair) int { return isIn(flat.Get(p[0]), p[1]) })
	}))
	edges := w.Pairs[:min(len(w.Pairs), workload.StreamLength/4)]
	return append(jobs,
		listRow("mutual friends, against a slice of slices", len(edges),
			func() int {
				return sum(edges, func(p *pair) int { return sorted.IntersectionLen(m.Get(p[0]), m.Get(p[1])) })
			},
			func() int {
				return sum(edges, func(p *pair) int { return sorted.IntersectionLen(table[p[0]], table[p[1]]) })
			}),
		listRow("search, against a slice of slices", len(w.Pairs),
			func() int { return search.OverMultimap(m, first[0]) }, func() int { return search.OverSlices(table, first[0]) }))
}

func isIn(list []uint32, v uint32) int {
	_, found := slices.BinarySearch(list, v)
	return kernel.Bit(found)
}

// held returns the bytes that a result of build keeps, and the milliseconds of a collection that has it to mark.
func held[T any](build func() T) (bytes, collection float64) {
	var kept T
	bytes = testkit.Retained(1, func() T { kept = build(); return kept })
	collection = min(milliseconds(runtime.GC), milliseconds(runtime.GC), milliseconds(runtime.GC))
	runtime.KeepAlive(kept)
	return bytes, collection
}

func (s *suite) multimap() {
	million := workload.UnevenKeys(1_000_000)
	means := new(report.Summary)
	s.Heading("Multimap (ns per pair, question or change)", "work", "multimap", "Go map of slices, or as named", "flat arrays", "vs that")
	for _, w := range append(workload.Each(s.graphs(), workload.Graph.Keyed), million, million.Scattered()) {
		column := "real graphs"
		if len(w.Pairs) == len(million.Pairs) {
			column = "a million " + w.Name
		}
		row := func(name string, figures ...float64) {
			s.Row(name+", "+w.Name, append(figures, math.NaN())[:3], figures[1]/figures[0])
			means.Add(report.Mean{Row: name, Column: column}, figures[1]/figures[0])
		}
		bytes, collection := slices.Repeat([]float64{math.NaN()}, 3), slices.Repeat([]float64{math.NaN()}, 3)
		bytes[0], collection[0] = held(func() *multimap.Map[uint32, uint32] { return multimapOf(w.Pairs) })
		bytes[1], collection[1] = held(func() peer.ListMap { return peer.ListMapOf(w.Pairs) })
		if w.Keys > 0 {
			bytes[2], collection[2] = held(func() peer.Flat { return peer.FlatOf(w.Keys, w.Pairs) })
		}
		row("memory (bytes per pair)", workload.Each(bytes, func(n float64) float64 { return n / float64(len(w.Pairs)) })...)
		row("a collection (ms)", collection...)
		for _, j := range multimapJobs(w) {
			row(j.name, race.Run(j.count, append([]race.Contender{j.ours}, j.peers...)...)...)
		}
	}
	s.Summarize("Multimap", means, "against a Go map of sorted slices")
}

func (s *suite) largeMultimaps() {
	s.Heading("Large multimaps (ns per pair)", "pairs", "build", "Transpose", "memory (bytes)", "allocated to build (bytes)")
	for _, millions := range []int{10, 100} {
		var m *multimap.Map[uint32, uint32]
		pairs := workload.UnevenKeys(millions * 1e6 / 8).Scattered().Pairs
		var building float64
		allocated := testkit.Allocated(func() { building = milliseconds(func() { m = multimapOf(pairs) }) })
		figures := []float64{building * 1e6, milliseconds(func() { m.Transpose() }) * 1e6, float64(m.MemoryUsage()), float64(allocated)}
		s.Row(fmt.Sprint(millions, " million"), workload.Each(figures, func(f float64) float64 { return f / float64(len(pairs)) }))
	}
}
