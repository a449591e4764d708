package suite

import (
	"fmt"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

var countingJobs = []string{"MostCommon(10)", "AtLeast(3)"}

// overCircles gives f each chosen user's set and those of her friends.
//
//go:noinline // see race.Timed
func overCircles[S any](w workload.GraphWork, sets []S, f func(hers S, theirs []S) int) race.Contender {
	var theirs []S
	return race.Timed(func() (n int) {
		for i, friends := range w.Circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			n += f(sets[w.Users[i]], theirs)
		}
		return n
	})
}

// checksum depends on the winners, their counts and their order.
func checksum[E ~int64 | ~uint32](members []E, counts []int) (n int) {
	for i, v := range members {
		n = 31*n + int(v) + counts[i]
	}
	return n
}

func intsetCounting(w workload.GraphWork) []race.Contender {
	all := workload.Each(workload.Lists[int64](w.Graph), intsetOf)
	return []race.Contender{
		overCircles(w, all, func(hers dispatch.Set, theirs []dispatch.Set) int {
			return checksum(dispatch.MostCommon(10, hers, theirs...))
		}),
		overCircles(w, all, func(_ dispatch.Set, theirs []dispatch.Set) int {
			return dispatch.AtLeast(3, theirs...).Len()
		}),
	}
}

//go:noinline // see race.Timed
func peerCounting[E int32 | int64](w workload.GraphWork, c peer.Counter[E]) []race.Contender {
	all := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[E])
	return []race.Contender{race.Timed(func() (total int) {
		for i, friends := range w.Circles {
			n := 0
			for _, winner := range c.MostCommon(10, all[w.Users[i]], all, friends) {
				n = 31*n + int(winner.Member) + int(winner.Count)
			}
			total += n
		}
		return total
	}), race.Timed(func() (n int) {
		for _, friends := range w.Circles {
			n += len(c.AtLeast(3, all, friends))
		}
		return n
	})}
}

// raceCounting returns each job's time on each tier, and then the faster peer's.
func raceCounting(w workload.GraphWork) (results [][]float64) {
	var peers [][]race.Contender
	if w.Wide {
		peers = append(peers, peerCounting(w, new(peer.TableCounter)))
	} else {
		for _, c := range peer.ArrayCounters(w.Len()) {
			peers = append(peers, peerCounting(w, c))
		}
	}
	for job, ours := range intsetCounting(w) {
		rivals := workload.Each(peers, func(p []race.Contender) race.Contender { return p[job] })
		results = append(results, againstFastest(len(w.Circles), ours, rivals))
	}
	return results
}

func (s *suite) counting() {
	if s.data == "" {
		return
	}
	s.Heading("Counting over the friend lists of a user's friends (ns)", report.Columns("graph, job"), tierColumns(),
		report.Columns("kept counts or intmap", "vs peer"))
	ratios := report.Summary{}
	for _, file := range s.graphFiles() {
		plain := workload.ReadGraph(file)
		for _, g := range []workload.Graph{plain, plain.WithSnowflakes()} {
			for job, t := range raceCounting(g.Work()) {
				s.Row(g.Name+", "+countingJobs[job], t, advantage(t, 0))
				for i, each := range race.Tiers() {
					ratios.Add(fmt.Sprintf("%s, %s, %v tier", countingJobs[job], g.IDs(), each), advantage(t, i))
				}
			}
		}
	}
	if len(s.graphFiles()) > 0 {
		s.Plot("whom to follow", ratios.Mean(fmt.Sprintf("%s, small IDs, %v tier", countingJobs[0], race.Tiers()[0])))
	}
	s.Summarize(ratios)
}
