package suite

import (
	"fmt"
	"math/rand/v2"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

// longShapes give the value at an index of a long list.
var longShapes = []struct {
	name  string
	value func(i uint64) uint64
}{
	{"dense", func(i uint64) uint64 { return 2*i + i*0x9E3779B97F4A7C15>>63 }},
	{"in runs", func(i uint64) uint64 { return i + i/1000*500 }},
	{"sparse", func(i uint64) uint64 { return i<<36 + i*0x9E3779B97F4A7C15>>28 }},
}

// besideShortLists returns a map of 100,000 short lists, and one of n values in their midst.
func besideShortLists(n int, value func(uint64) uint64) (m *multimap.Map[uint32, uint64], longKey uint32) {
	const keys = 100_000
	var b multimap.Batch[uint32, uint64]
	for i := range uint64(8 * keys) {
		b.Insert(uint32(i%keys), value(i))
	}
	for i := range uint64(n) {
		b.Insert(keys/2, value(i))
	}
	return multimap.New(&b), keys / 2
}

// flipping takes values out of a key's list and puts them back, one at a time.
func flipping(m *multimap.Map[uint32, uint64], k uint32, values []uint64) func() int {
	var b multimap.Batch[uint32, uint64]
	return func() int {
		next := m
		return sum(values, func(v *uint64) int {
			b.Reset()
			b.Remove(k, *v)
			without := next.Apply(&b)
			b.Reset()
			b.Insert(k, *v)
			next = without.Apply(&b)
			return next.Pairs() - without.Pairs()
		})
	}
}

// changeJob is single changes to a long list, beside as many to a short one.
func changeJob(n int, value func(uint64) uint64) (_ job, allocated float64) {
	random := rand.New(rand.NewPCG(16, 16))
	m, longKey := besideShortLists(n, value)
	draws := make([]int, workload.StreamLength/256)
	onLong := flipping(m, longKey, workload.Each(draws, func(int) uint64 { return value(uint64(random.IntN(n))) }))
	onShort := flipping(m, 7, workload.Each(draws, func(int) uint64 { return m.Get(7)[random.IntN(8)] }))
	return listRow("one change", 2*len(draws), onLong, onShort), float64(testkit.Allocated(func() { onLong() })) / float64(2*len(draws))
}

// excludedJob is a page of a list whose first n values are all excluded.
func excludedJob(n uint32) job {
	all, excluded := sorted.Between(0, n+1000).AppendTo(nil), sorted.Between(0, n).AppendTo(nil)
	m := indexOf([][]uint32{all, excluded})
	x := peer.IndexOf([][]uint32{all, excluded})
	dst := make([]uint32, 50)
	return listRow("a page behind 10 million excluded values, against roaring", 1,
		func() int { return len(m.Any(0).Without(m.Any(1)).AppendFirst(dst[:0], 50)) },
		func() int { return roaring.AndNot(x.Bitmaps[0], x.Bitmaps[1]).ManyIterator().NextMany(dst) })
}

func (s *suite) longLists() {
	s.Heading("One change (ns)", "the list", "to that list", "to a short one", "allocated (bytes)", "vs a short one")
	for _, millions := range []int{4, 40} {
		for _, shape := range longShapes {
			j, allocated := changeJob(millions*1e6, shape.value)
			times := race.Run(j.count, j.ours, j.peers[0])
			s.Row(fmt.Sprintf("%d million, %s", millions, shape.name), append(times, allocated), times[1]/times[0])
		}
	}
	s.raceJobs("Long lists", []job{excludedJob(10_000_000)})
}

// largeIndexes shows that the cost for each pair stays level as an index grows.
func (s *suite) largeIndexes() {
	s.Heading("Large indexes (ns per pair)", "pairs", "build", "Len of a AND b", "roaring's", "Len of a union of all", "roaring's union",
		"memory (bytes)", "roaring's memory (bytes)")
	for _, millions := range []int{10, 100} {
		lists := workload.ZipfTags(millions*1e6/workload.TagsEach, 200)
		keys := sorted.Between(0, uint32(len(lists)-1)).AppendTo(nil)
		var m *index32
		var x peer.Index
		building := 1e6 * milliseconds(func() { m = indexOf(lists) })
		theirs := testkit.Retained(1, func() peer.Index {
			x = peer.IndexOf(lists)
			return x
		})
		and := race.Run(1,
			race.Timed(func() int { return sum(keys[1:], func(k *uint32) int { return m.Any(*k).And(m.Any(*k - 1)).Len() }) }),
			race.Timed(func() int { return sum(keys[1:], func(k *uint32) int { return x.AndLen(*k, *k-1) }) }))
		union := race.Run(1,
			race.Timed(func() int { return m.Any(keys...).Len() }),
			race.Timed(func() int { return int(roaring.FastOr(x.Bitmaps...).GetCardinality()) }))
		figures := []float64{building, and[0], and[1], union[0], union[1], float64(m.MemoryUsage()), theirs}
		s.Row(fmt.Sprint(millions, " million"), workload.Each(figures, func(f float64) float64 { return f / float64(m.Pairs()) }))
	}
}
