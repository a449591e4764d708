package suite

import (
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
)

// A duel is one job, done through dispatch and through something that is built on it.
type duel struct {
	job        string
	count      int
	base, over race.Contender
}

// duels adds a table of the jobs on each real graph.
func (s *suite) duels(title, base, over string, duelsOf func(workload.GraphWork) []duel) {
	if s.data == "" {
		return
	}
	s.Heading(title, report.Columns("graph, job", base, over, "relative speed"))
	ratios := report.Summary{}
	for _, file := range s.graphFiles() {
		w := workload.ReadGraph(file).Work()
		for _, d := range duelsOf(w) {
			t := race.Run(d.count, d.base, d.over)
			s.Row(w.Name+", "+d.job, t, ratios.Add(d.job, t[0]/t[1]))
		}
	}
	s.Summarize(ratios)
}

func (s *suite) generated() {
	s.duels("A generated set of uint32 on real graphs (ns)", "dispatch", "generated set", generatedDuels)
}

// overFeeds gives f each chosen user, and 200 authors to look for among her friends.
//
//go:noinline // see race.Timed
func overFeeds[E any](w workload.GraphWork, feed []E, f func(user int32, authors []E) int) race.Contender {
	return race.Timed(func() (n int) {
		for i, user := range w.Users {
			n += f(user, feed[i*workload.FeedSize:][:workload.FeedSize])
		}
		return n
	})
}

func generatedDuels(w workload.GraphWork) []duel {
	convert := func(vs []int64) []ids.GroupID {
		return workload.Each(vs, func(v int64) ids.GroupID { return ids.GroupID(v) })
	}
	friends, feed, counting := workload.Lists[int64](w.Graph), w.Feed(), intsetCounting(w)
	plain := workload.Each(friends, intsetOf)
	typed := workload.Each(friends, func(vs []int64) ids.GroupIDSet { return ids.GroupIDSetOf(convert(vs)...) })
	wide, narrow := make([]int64, 0, w.Len()+workload.FeedSize), make([]ids.GroupID, 0, w.Len()+workload.FeedSize)
	return []duel{
		{"AppendTo", len(plain),
			race.Timed(func() int { return sum(plain, func(s *dispatch.Set) int { return len(s.AppendTo(wide)) }) }),
			race.Timed(func() int {
				return sum(typed, func(s *ids.GroupIDSet) int { return len(s.AppendTo(narrow)) })
			})},
		{"AppendPresent of 200", len(w.Users),
			overFeeds(w, feed, func(user int32, vs []int64) int { return len(plain[user].AppendPresent(wide, vs)) }),
			overFeeds(w, convert(feed), func(user int32, vs []ids.GroupID) int {
				return len(typed[user].AppendPresent(narrow, vs))
			})},
		{"Union of many", len(w.Users),
			overCircles(w, plain, func(_ dispatch.Set, theirs []dispatch.Set) int {
				return dispatch.Union(theirs...).Len()
			}),
			overCircles(w, typed, func(_ ids.GroupIDSet, theirs []ids.GroupIDSet) int {
				return ids.GroupIDSetUnion(theirs...).Len()
			})},
		{countingJobs[0], len(w.Users), counting[0],
			overCircles(w, typed, func(hers ids.GroupIDSet, theirs []ids.GroupIDSet) int {
				return checksum(ids.GroupIDSetMostCommon(10, hers, theirs...))
			})},
		{countingJobs[1], len(w.Users), counting[1],
			overCircles(w, typed, func(_ ids.GroupIDSet, theirs []ids.GroupIDSet) int {
				return ids.GroupIDSetAtLeast(3, theirs...).Len()
			})},
	}
}
