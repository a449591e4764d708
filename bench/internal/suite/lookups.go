package suite

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

// filterJobs keep the members among some values, as people write that.
func filterJobs(w workload.Stream) []job {
	s := intsetOf(w.Sets[0])
	peers := byWidth(w, peer.Filters[int16], peer.Filters[int32], peer.Filters[int64])
	return []job{
		{"Contains in an if", len(w.Values), peer.Filtering(w, func(dst, batch []int64) []int64 {
			for _, v := range batch {
				if s.Contains(v) {
					dst = append(dst, v)
				}
			}
			return dst
		}), peers},
		{"AppendPresent of 256", len(w.Values), peer.Filtering(w, s.AppendPresent), peers},
	}
}

//go:noinline // see race.Timed
func (s *suite) lookupJob(w workload.Stream) job {
	sets := workload.Each(w.Sets, intsetOf)
	kind := "cold"
	if len(sets) == 1 {
		kind = "hot"
	}
	return job{"Contains with no branch", len(w.Values), race.Timed(func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Contains(v))
		}
		return hits
	}), append(byWidth(w, peer.Lookups[int16], peer.Lookups[int32], peer.Lookups[int64]), s.redis.Contender(kind, w))}
}

func (s *suite) lookups() {
	t := s.table("Keeping the members among values", "ns per value", "Go map", "intmap")
	for _, percent := range []int{5, 50, 95} {
		for _, c := range workload.StandardCells() {
			for _, j := range filterJobs(c.Lookups(1, percent)) {
				t.race(j, fmt.Sprintf("%v, %d%%", c, percent), fmt.Sprintf("%d%% are members", percent))
			}
		}
	}
	t.summarize()

	const coldMembers = 2 << 20
	t = s.table("Counting hits", "ns", "Go map", "sorted slice", "roaring", "intmap", "Redis C")
	for _, c := range workload.StandardCells() {
		t.race(s.lookupJob(c.Lookups(1, 50)), c.String(), "one set")
		t.race(s.lookupJob(c.Lookups(coldMembers/c.Size, 50)), c.String()+", many", "out of cache")
	}
	for _, d := range s.real() {
		random := rand.New(rand.NewPCG(1, 1))
		greatest := slices.Max(workload.Each(d.Sets, slices.Max))
		candidate := func() int64 { return random.Int64N(greatest + 2) }
		t.race(s.lookupJob(d.WithLookups(random, workload.StreamLength, 50, candidate)), d.Name, "real sets")
	}
	t.summarize()
}
