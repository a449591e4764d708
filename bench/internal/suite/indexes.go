package suite

import (
	"math"
	"math/rand/v2"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type index32 = multimap.Map[uint32, uint32]

// indexOf gives the lists the keys from 0 up.
func indexOf(lists [][]uint32) *index32 {
	var b multimap.Batch[uint32, uint32]
	for k, list := range lists {
		b.Insert(uint32(k), list...)
	}
	return multimap.New(&b)
}

// An indexQuestion is random keys, and a random value within the index's range.
type indexQuestion struct {
	keys  [20]uint32
	value uint32
}

func indexQuestions(lists [][]uint32, n int) []indexQuestion {
	random := rand.New(rand.NewPCG(14, 14))
	greatest := uint32(0)
	for _, list := range lists {
		greatest = max(greatest, list[len(list)-1])
	}
	questions := make([]indexQuestion, n)
	for i := range questions {
		for j := range questions[i].keys {
			questions[i].keys[j] = uint32(random.IntN(len(lists)))
		}
		questions[i].value = random.Uint32N(greatest)
	}
	return questions
}

// indexJobs have roaring for their peer, unless they name another.
//
//go:noinline // see race.Timed
func indexJobs(lists [][]uint32) []job {
	type question = indexQuestion
	m := indexOf(lists)
	x := peer.IndexOf(lists)
	all := indexQuestions(lists, workload.StreamLength/32)
	few := all[:len(all)/32]
	dst := make([]uint32, m.Pairs())
	mixed := func(q *question) query {
		return m.Any(q.keys[0]).And(m.Any(q.keys[1], q.keys[2])).Without(m.Any(q.keys[3]))
	}
	counting := []func() int{func() int { return sum(all, func(q *question) int { return mixed(q).Len() }) }}
	listing := []func() int{func() int { return sum(all, func(q *question) int { return len(mixed(q).AppendTo(dst[:0])) }) }}
	for _, andOr := range peer.AndOrs {
		counting = append(counting, func() int {
			return sum(all, func(q *question) int {
				hits := andOr(x, q.keys[0], q.keys[1], q.keys[2])
				return int(hits.GetCardinality() - hits.AndCardinality(x.Bitmaps[q.keys[3]]))
			})
		})
		listing = append(listing, func() int {
			return sum(all, func(q *question) int {
				hits := andOr(x, q.keys[0], q.keys[1], q.keys[2])
				hits.AndNot(x.Bitmaps[q.keys[3]])
				some := dst[:hits.GetCardinality()]
				return len(*hits.ToExistingArray(&some))
			})
		})
	}
	var bitmaps [len(question{}.keys)]*roaring.Bitmap
	lookups := longLookups(lists)
	return []job{
		listRow("Len of a AND b", len(all),
			func() int {
				return sum(all, func(q *question) int { return m.Any(q.keys[0]).And(m.Any(q.keys[1])).Len() })
			},
			func() int { return sum(all, func(q *question) int { return x.AndLen(q.keys[0], q.keys[1]) }) }),
		listRow("Len of a AND (b OR c) WITHOUT d", len(all), counting...),
		listRow("all of its hits", len(all), listing...),
		listRow("Len of a union of 20", len(few),
			func() int { return sum(few, func(q *question) int { return m.Any(q.keys[:]...).Len() }) },
			func() int {
				return sum(few, func(q *question) int {
					for i, k := range q.keys {
						bitmaps[i] = x.Bitmaps[k]
					}
					return int(roaring.FastOr(bitmaps[:]...).GetCardinality())
				})
			}),
		listRow("Contains, on the longest tenth", len(lookups),
			func() int { return count(lookups, func(p *pair) bool { return m.Contains(p[0], p[1]) }) },
			func() int { return count(lookups, func(p *pair) bool { return x.Bitmaps[p[0]].Contains(p[1]) }) }),
		listRow("a page of 50, against the same query on slices", len(all),
			func() int {
				return sum(all, func(q *question) int { return len(mixed(q).After(q.value).AppendFirst(dst[:0], 50)) })
			},
			func() int {
				return sum(all, func(q *question) int {
					hits := sorted.Any(lists[q.keys[0]]).And(sorted.Any(lists[q.keys[1]], lists[q.keys[2]])).Without(sorted.Any(lists[q.keys[3]]))
					return len(hits.After(q.value).AppendFirst(dst[:0], 50))
				})
			}),
	}
}

// longLookups are in the longest tenth of the lists. Half are members, and half are anywhere within the list's range.
func longLookups(lists [][]uint32) []pair {
	random := rand.New(rand.NewPCG(15, 15))
	keys := peer.Index{Lens: workload.Each(lists, func(list []uint32) int { return len(list) })}.ByLength()
	return workload.Each(make([]int, workload.StreamLength/4), func(int) pair {
		k := keys[random.IntN(len(keys)/10+1)]
		list := lists[k]
		if random.IntN(2) == 0 {
			return pair{k, list[random.IntN(len(list))]}
		}
		return pair{k, list[0] + random.Uint32N(list[len(list)-1]-list[0]+1)}
	})
}

func (s *suite) indexes() {
	means := new(report.Summary)
	s.Heading("Real indexes, each row (ns)", "work", "multimap", "roaring, or as named", "vs that")
	for _, d := range s.realIndexes() {
		row := func(name string, ours, theirs float64) {
			s.Row(name+", "+d.Name, []float64{ours, theirs}, theirs/ours)
			means.Add(report.Mean{Row: name, Column: "mean"}, theirs/ours)
			means.Add(report.Mean{Row: name, Column: d.Name}, theirs/ours)

		}
		lists := workload.Each(d.Sets, func(set []int64) []uint32 { return block.Cast[uint32](workload.Sorted[int32](set)) })
		row("memory (bytes)",
			testkit.Retained(4, func() *index32 { return indexOf(lists) }),
			testkit.Retained(4, func() []*roaring.Bitmap { return peer.IndexOf(lists).Bitmaps }))
		stored := sum(peer.IndexOf(lists).Bitmaps, func(b **roaring.Bitmap) int { return int((*b).GetSerializedSizeInBytes()) })
		row("the file (bytes)", float64(len(must.Have(indexOf(lists).MarshalBinary()))), float64(stored))
		for _, j := range indexJobs(lists) {
			times := race.Run(j.count, append([]race.Contender{j.ours}, j.peers...)...)
			row(j.name, times[0], race.Fastest(times[1:]))
		}
	}
	s.Summarize("Real indexes", means, "against roaring")
	for _, row := range []string{"Len of a AND b", "Len of a AND (b OR c) WITHOUT d", "Len of a union of 20"} {
		if mean := means.Of(report.Mean{Row: row, Column: "mean"}, 0); !math.IsNaN(mean) {
			s.Plot("real indexes: "+row, mean)
		}
	}
}
