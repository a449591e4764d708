package suite

import (
	"math"
	"strconv"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set"
)

// integers shows how much of dispatch's speed is left through package set.
func (s *suite) integers() {
	s.duels("Integers through package set, on real graphs (ns)",
		"dispatch, in a map for commands", "package set", integerDuels)
	s.integersAtScale(10_000_000)
}

func integerDuels(w workload.GraphWork) []duel {
	plain, feed := workload.Each(workload.Lists[int64](w.Graph), intsetOf), w.Feed()
	wrapped := workload.Each(plain, func(ints dispatch.Set) *set.Set { return set.FromInts(ints) })
	k, byName, names := set.NewKeyspace(), map[string]dispatch.Set{}, make([]string, len(plain))
	for user, friends := range plain {
		names[user] = "friends:" + strconv.Itoa(user)
		k.Put(names[user], wrapped[user])
		byName["friends:"+strconv.Itoa(user)] = friends.Clone()
	}
	dst, edges := make([]int64, 0, workload.FeedSize), w.Edges[:min(len(w.Edges), 50_000)]
	var theirs []dispatch.Set
	return []duel{
		{"AppendPresentInts of 200", len(w.Users),
			overFeeds(w, feed, func(user int32, vs []int64) int { return len(plain[user].AppendPresent(dst, vs)) }),
			overFeeds(w, feed, func(user int32, vs []int64) int {
				return len(wrapped[user].AppendPresentInts(dst, vs))
			})},
		{"IntersectionLen", len(edges),
			race.Timed(func() int {
				return sum(edges, func(e *[2]int32) int { return plain[e[0]].IntersectionLen(plain[e[1]]) })
			}),
			race.Timed(func() int {
				return sum(edges, func(e *[2]int32) int { return set.IntersectionLen(wrapped[e[0]], wrapped[e[1]]) })
			})},
		{"SMIsMemberInts of 200", len(w.Users),
			overFeeds(w, feed, func(user int32, vs []int64) int {
				found := make([]bool, len(vs))
				byName[names[user]].ContainsMany(found, vs)
				return keepAnswers(found)
			}),
			overFeeds(w, feed, func(user int32, vs []int64) int {
				return keepAnswers(k.SMIsMemberInts(names[user], vs...))
			})},
		{"SInterInts", len(edges),
			race.Over(edges, each(func(e *[2]int32) int {
				return keepSet(byName[names[e[0]]].Intersection(byName[names[e[1]]]))
			})),
			race.Over(edges, each(func(e *[2]int32) int { return keepReply(k.SInterInts(names[e[0]], names[e[1]])) }))},
		{"SUnionInts", len(w.Users),
			overCircles(w, names, func(_ string, keys []string) int {
				theirs = theirs[:0]
				for _, key := range keys {
					theirs = append(theirs, byName[key])
				}
				return keepSet(dispatch.Union(theirs...))
			}),
			overCircles(w, names, func(_ string, keys []string) int { return keepReply(k.SUnionInts(keys...)) })},
	}
}

var keptAnswers []bool

func keepAnswers(found []bool) int {
	keptAnswers = found
	return kernel.Bit(keptAnswers[0]) + kernel.Bit(keptAnswers[len(found)-1])
}

func keepReply(s dispatch.Set, _ bool) int { return keepSet(s) }

// integersAtScale takes one set of random 32-bit members, far larger than the caches.
func (s *suite) integersAtScale(size int) {
	s.Heading("Integers in one very large set (ns per value or range)",
		report.Columns("job", "peer", "package set", "relative speed"))
	w := workload.Cell{Bits: 32, Size: size}.Lookups(1, 16*workload.StreamLength)
	large, flat, inMap := treeOf(w.Sets[0]), intsetOf(w.Sets[0]), peer.MapFilter[int32](w)
	starts := w.Values[:len(w.Values)/8]
	const page = 50
	for _, d := range []duel{
		{"ContainsInt in an if, beside a map", len(w.Values), inMap, peer.Filtering(w, func(dst, batch []int64) []int64 {
			for _, v := range batch {
				if large.ContainsInt(v) {
					dst = append(dst, v)
				}
			}
			return dst
		})},
		{"AppendPresentInts of 256, beside that map", len(w.Values), inMap, peer.Filtering(w, large.AppendPresentInts)},
		{"50 members by RangeInts, beside a flat set", len(starts),
			race.Over(starts, each(func(lo *int64) (total int) {
				left := page
				for v := range flat.Range(*lo, math.MaxInt64) {
					if total, left = total+int(v), left-1; left == 0 {
						break
					}
				}
				return total
			})),
			race.Over(starts, each(func(lo *int64) (total int) {
				left := page
				for v := range large.RangeInts(*lo, math.MaxInt64) {
					if total, left = total+int(v), left-1; left == 0 {
						break
					}
				}
				return total
			}))},
	} {
		t := race.Run(d.count, d.base, d.over)
		s.Row(d.job, t, t[0]/t[1])
	}
}
