package suite

import (
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/program"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/sorted"
)

var intsets = peer.Holder[dispatch.Set, int64]{
	Of: intsetOf,
	Follows: func(sets []dispatch.Set, questions []workload.Question, yes []int32) []int32 {
		for _, q := range questions {
			if sets[q.User].Contains(q.ID) {
				yes = append(yes, q.User)
			}
		}
		return yes
	},
	Mutual: func(sets []dispatch.Set, edges [][2]int32) int {
		return sum(edges, func(e *[2]int32) int { return sets[e[0]].IntersectionLen(sets[e[1]]) })
	},
	Unite: func(theirs []dispatch.Set) int { return dispatch.Union(theirs...).Len() },
	Sum: func(sets []dispatch.Set) (sum int) {
		for _, s := range sets {
			for v := range s.All() {
				sum += int(v)
			}
		}
		return sum
	},
}

// graphJobs has for peers a map, a slice, kept marks or counts, a second kind of those, and roaring.
func graphJobs(w workload.GraphWork) (jobs []job) {
	none := make([]race.Contender, 5)
	peers := [][]race.Contender{none, none, none, none, none}
	if w.Wide {
		peers[0], peers[1] = peer.Maps[int64]().Enter(w), peer.Slices[int64]().Enter(w)
		peers[2] = append(peer.GraphOfKeptTables(w), peerCounting(w, new(peer.TableCounter))...)
	} else {
		counters := peer.ArrayCounters(w.Len())
		peers[0], peers[1] = peer.Maps[int32]().Enter(w), peer.Slices[int32]().Enter(w)
		peers[2] = append(peer.GraphOfMarks(w), peerCounting(w, counters[0])...)
		peers[3] = append(none, peerCounting(w, counters[1])...)
		peers[4] = peer.Bitmaps().Enter(w)
	}
	names := []string{"load", "does A follow B", "mutual friends", "friends of friends", "loop over all", "MostCommon(10)", "AtLeast(3)"}
	counts := []int{2 * len(w.Edges), len(w.Questions), len(w.Sampled), len(w.Users), 2 * len(w.Edges), len(w.Users), len(w.Users)}
	for i, ours := range append(intsets.Enter(w), intsetCounting(w)...) {
		rivals := workload.Each(peers, func(p []race.Contender) race.Contender { return append(p, nil, nil)[i] })
		jobs = append(jobs, job{names[i], counts[i], ours, rivals})
	}
	return jobs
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
		peer.OverCircles(w, all, func(hers dispatch.Set, theirs []dispatch.Set) int {
			return checksum(dispatch.MostCommon(10, hers, theirs...))
		}),
		peer.OverCircles(w, all, func(_ dispatch.Set, theirs []dispatch.Set) int {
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

// programJobs are whole programs, with package sorted and then without.
func programJobs(w workload.GraphWork) []job {
	lists := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[int32])
	neighbours := workload.Each(lists, block.Cast[uint32])
	withEachAlgebra := func(name string, count int, start func(program.Algebra) func() int) job {
		return listRow(name, count, workload.Each(program.Algebras, start)...)
	}
	search := program.NewSearch(len(lists))
	union := program.List(nil)
	sets := workload.Each(lists, func(list []int32) intset32.Set { return intset32.Of(list...) })
	counting := workload.Each(peer.ArrayCounters(w.Len()), func(c peer.Counter[int32]) []race.Contender { return peerCounting(w, c) })
	higher := program.ByDegree(neighbours)
	return []job{
		listRow("triangles", len(w.Edges), program.Triangles(higher)...),
		withEachAlgebra("maximal cliques", len(w.Users), func(a program.Algebra) func() int {
			c := program.Cliques{Algebra: a, Neighbours: neighbours}
			return func() int { return c.From(w.Users) }
		}),
		withEachAlgebra("flow of facts", len(w.Users), func(a program.Algebra) func() int {
			f := program.Flow{Algebra: a, Neighbours: neighbours}
			return func() int { return f.From(w.Users) }
		}),
		newJob("friends of friends", len(w.Users), peer.OverCircles(w, neighbours, func(_ program.List, theirs []program.List) int {
			union = sorted.AppendUnion(union[:0], theirs...)
			return len(union)
		}), peer.GraphOfMarks(w)[3]),
		newJob("MostCommon", len(w.Users), peer.OverCircles(w, neighbours, func(hers program.List, theirs []program.List) int {
			return checksum(sorted.MostCommon(10, hers, theirs...))
		}), counting[0][0], counting[1][0]),
		newJob("AppendAtLeast", len(w.Users), peer.OverCircles(w, neighbours, func(_ program.List, theirs []program.List) int {
			union = sorted.AppendAtLeast(union[:0], 3, theirs...)
			return len(union)
		}), counting[0][1], counting[1][1]),
		listRow("search over Members", len(w.Edges),
			func() int { return search.OverMembers(sets, uint32(w.Users[0])) },
			func() int { return search.OverSlices(neighbours, uint32(w.Users[0])) }),
	}
}

func (s *suite) onGraphs() {
	t := s.table("Real graphs", "ns per member, question, edge or user",
		"Go map", "sorted slice", "kept marks or counts", "branch-free counts", "roaring")
	graphs := s.graphs()
	for _, plain := range graphs {
		for _, g := range []workload.Graph{plain, plain.WithSnowflakes()} {
			for _, j := range graphJobs(g.Work()) {
				t.race(j, g.Name, g.IDs())
			}
		}
	}
	t.summarize()
	for _, name := range []string{"load", "does A follow B", "mutual friends", "friends of friends", "loop over all"} {
		t.plot("sets on real graphs: "+name, name, "small IDs")
	}
	t.plot("sets on real graphs: whom to follow", "MostCommon(10)", "small IDs")

	t = s.table("Whole programs on lists", "ns per edge or user")
	for _, g := range graphs {
		for _, j := range programJobs(g.Work()) {
			t.race(j, g.Name, "real graphs")
		}
	}
	t.summarize()
	t.plot("lists of real graphs: triangles", "triangles", "real graphs")
}
