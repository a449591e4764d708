package suite

import (
	"strconv"
	"strings"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/set"
)

// overFeeds gives f each chosen user, and 200 authors to look for among her friends.
func overFeeds[E any](w workload.GraphWork, feed []E, f func(user int32, authors []E) int) race.Contender {
	return race.Timed(func() (n int) {
		for i, user := range w.Users {
			n += f(user, feed[i*workload.FeedSize:][:workload.FeedSize])
		}
		return n
	})
}

// layerJobs have dispatch for their peer.
//
//go:noinline // see race.Timed
func layerJobs(w workload.GraphWork) []job {
	convert := func(vs []int64) []ids.GroupID {
		return workload.Each(vs, func(v int64) ids.GroupID { return ids.GroupID(v) })
	}
	friends := workload.Lists[int64](w.Graph)
	feed := w.Feed()
	base := intsets.Enter(w)
	counting := intsetCounting(w)
	plain := workload.Each(friends, intsetOf)
	fixed := workload.Each(workload.Lists[int32](w.Graph), func(vs []int32) intset32.Set { return intset32.Of(vs...) })
	typed := workload.Each(friends, func(vs []int64) ids.GroupIDSet { return ids.GroupIDSetOf(convert(vs)...) })
	wrapped := workload.Each(plain, func(ints dispatch.Set) *set.Set { return set.FromInts(ints) })
	k := set.NewKeyspace()
	byName := map[string]dispatch.Set{}
	names := make([]string, len(plain))
	for user, s := range plain {
		names[user] = "friends:" + strconv.Itoa(user)
		k.Put(names[user], wrapped[user])
		byName[strings.Clone(names[user])] = s.Clone()
	}
	wide, narrow := make([]int64, 0, workload.FeedSize), make([]ids.GroupID, 0, workload.FeedSize)
	present := overFeeds(w, feed, func(user int32, vs []int64) int { return len(plain[user].AppendPresent(wide, vs)) })
	contains := race.Timed(func() int {
		return count(w.Questions, func(q *workload.Question) bool { return plain[q.User].Contains(q.ID) })
	})
	return []job{
		newJob("intset32: Contains", len(w.Questions), race.Timed(func() int {
			return count(w.Questions, func(q *workload.Question) bool { return fixed[q.User].Contains(int32(q.ID)) })
		}), contains),
		newJob("generated: Contains", len(w.Questions), race.Timed(func() int {
			return count(w.Questions, func(q *workload.Question) bool { return typed[q.User].Contains(ids.GroupID(q.ID)) })
		}), contains),
		newJob("generated: All", 2*len(w.Edges), race.Timed(func() (total int) {
			for _, s := range typed {
				for v := range s.All() {
					total += int(v)
				}
			}
			return total
		}), base[4]),
		newJob("generated: AppendPresent", len(w.Users), overFeeds(w, convert(feed), func(user int32, vs []ids.GroupID) int {
			return len(typed[user].AppendPresent(narrow, vs))
		}), present),
		newJob("generated: MostCommon", len(w.Users), peer.OverCircles(w, typed, func(hers ids.GroupIDSet, theirs []ids.GroupIDSet) int {
			return checksum(ids.GroupIDSetMostCommon(10, hers, theirs...))
		}), counting[0]),
		newJob("set: AppendPresentInts", len(w.Users), overFeeds(w, feed, func(user int32, vs []int64) int {
			return len(wrapped[user].AppendPresentInts(wide, vs))
		}), present),
		newJob("set: IntersectionLen", len(w.Sampled), race.Timed(func() int {
			return sum(w.Sampled, func(e *[2]int32) int { return set.IntersectionLen(wrapped[e[0]], wrapped[e[1]]) })
		}), base[2]),
		newJob("Keyspace: SInterInts, beside a map of sets", len(w.Sampled),
			race.Over(w.Sampled, each(func(e *[2]int32) int { return keepReply(k.SInterInts(names[e[0]], names[e[1]])) })),
			race.Over(w.Sampled, each(func(e *[2]int32) int {
				return keepSet(byName[names[e[0]]].Intersection(byName[names[e[1]]]))
			}))),
	}
}

func keepReply(s dispatch.Set, _ bool) int { return keepSet(s) }

func (s *suite) layers() {
	t := s.table("Layers beside dispatch", "ns", "dispatch")
	for _, g := range s.graphs() {
		for _, j := range layerJobs(g.Work()) {
			t.race(j, g.Name, "real graphs")
		}
	}
	t.summarize()
}
