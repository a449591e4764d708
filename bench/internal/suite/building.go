package suite

import (
	"fmt"
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
)

// keeping builds a set of each list, and keeps them all as a program would.
func keeping[E workload.Native, S any](w workload.Stream, build func([]E) S, size func(S) int) race.Contender {
	lists := workload.Each(w.Sets, workload.As[E])
	kept := make([]S, len(w.Sets))
	return race.Timed(func() (members int) {
		for i, values := range lists {
			kept[i] = build(values)
			members += size(kept[i])
		}
		return members
	})
}

func length[E any](s []E) int { return len(s) }

func sortingPeer[E workload.Native](w workload.Stream) race.Contender {
	return keeping(w, func(values []E) []E { return peer.Normalize(slices.Clone(values)) }, length)
}

func appendingPeer[E workload.Native](w workload.Stream) race.Contender {
	return keeping(w, func(values []E) (s []E) {
		for _, v := range values {
			if len(s) == 0 || s[len(s)-1] < v {
				s = append(s, v)
			} else if at, found := slices.BinarySearch(s, v); !found {
				s = slices.Insert(s, at, v)
			}
		}
		return s
	}, length)
}

func intsetGrown(members []int64) (s dispatch.Set) {
	for _, v := range members {
		s.Insert(v)
	}
	return s
}

func patternJobs(c workload.Cell) (jobs []job) {
	for _, p := range workload.Patterns {
		source := c.Source()
		w := source.Sets(max(workload.StreamLength/4/c.Size, 4), c.Size)
		for _, values := range w.Sets {
			p.Arrange(source, values)
		}
		count := len(w.Sets) * c.Size
		sorting := byWidth(w, sortingPeer[int16], sortingPeer[int32], sortingPeer[int64])
		jobs = append(jobs, newJob("Of, "+p.Name, count, keeping(w, intsetOf, dispatch.Set.Len), sorting))
		if p.Name == "sorted" {
			appending := byWidth(w, appendingPeer[int16], appendingPeer[int32], appendingPeer[int64])
			jobs = append(jobs, newJob("Insert, ascending", count, keeping(w, intsetGrown, dispatch.Set.Len), appending))
		}
	}
	return jobs
}

// updateJob takes the name that Redis's module knows.
func (s *suite) updateJob(name string, w workload.Stream, enter func(peer.Updater, workload.Stream) race.Contender) job {
	updaters := workload.ByWidth(w.Bits, peer.Updaters[int16], peer.Updaters[int32], peer.Updaters[int64])()
	peers := workload.Each(updaters, func(u peer.Updater) race.Contender { return enter(u, w) })
	return job{name, workload.StreamLength, enter(intsetUpdater(), w), append(peers, s.redis.Contender(name, w))}
}

func (s *suite) building() {
	t := s.table("Building from values", "ns per value")
	for _, c := range workload.Cells(8, 64, 512, 20_000) {
		for _, j := range patternJobs(c) {
			t.race(j, c.String(), fmt.Sprint(c.Size, " values"))
		}
	}
	t.summarize()

	t = s.table("Single changes", "ns", "Go map", "sorted slice", "intmap", "Redis C")
	for _, c := range workload.StandardCells() {
		column := fmt.Sprint(c.Size, " members")
		t.race(s.updateJob("build", c.Source().Sets(workload.StreamLength/c.Size, c.Size), peer.Updater.Building), c.String(), column)
		t.race(s.updateJob("churn", c.Churn(), peer.Updater.Churning), c.String(), column)
	}
	t.summarize()
}

//go:noinline // see race.Timed
func intsetUpdater() peer.Updater {
	var s dispatch.Set
	return peer.Updater{Build: func(values []int64) (n int) {
		s = dispatch.Set{}
		for _, v := range values {
			n += kernel.Bit(s.Insert(v))
		}
		return n
	}, Churn: func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.Insert(values[i])) + kernel.Bit(s.Remove(values[i+1]))
		}
		return n
	}}
}
