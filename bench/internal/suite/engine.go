package suite

import (
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/sorted"
)

type query = sorted.Query[uint32]

// randomList returns about n values below a limit.
func randomList(random *rand.Rand, n int, limit uint32) []uint32 {
	list := make([]uint32, n)
	for i := range list {
		list[i] = random.Uint32N(limit)
	}
	return slices.Clip(sorted.Normalize(list))
}

func randomLists(random *rand.Rand, lists, n int, limit uint32) [][]uint32 {
	return workload.Each(make([]int, lists), func(int) []uint32 { return randomList(random, n, limit) })
}

// smallQueryJobs set queries on lists of 1 to 16 values beside the plain calls that do the same.
//
//go:noinline // see race.Timed
func smallQueryJobs() []job {
	type operands struct{ a, b, c, d []uint32 }
	random := rand.New(rand.NewPCG(11, 11))
	short := func() []uint32 { return randomList(random, 1+random.IntN(16), 64) }
	all := workload.Each(make([]int, workload.StreamLength/16), func(int) operands { return operands{short(), short(), short(), short()} })
	dst, united := make([]uint32, 0, 64), make([]uint32, 0, 64)
	return []job{
		listRow("Len of a AND b on short lists, against IntersectionLen", len(all),
			func() int {
				return sum(all, func(o *operands) int { return sorted.Any(o.a).And(sorted.Any(o.b)).Len() })
			},
			func() int { return sum(all, func(o *operands) int { return sorted.IntersectionLen(o.a, o.b) }) }),
		listRow("a page of a AND (b OR c) WITHOUT d on short lists, against three calls", len(all),
			func() int {
				return sum(all, func(o *operands) int {
					return len(sorted.Any(o.a).And(sorted.Any(o.b, o.c)).Without(sorted.Any(o.d)).AppendFirst(dst, 20))
				})
			},
			func() int {
				return sum(all, func(o *operands) int {
					hits := sorted.AppendIntersection(dst, o.a, sorted.AppendUnion(united, o.b, o.c))
					return len(sorted.AppendDifference(dst, hits, o.d))
				})
			}),
	}
}

// shapeJobs set queries of awkward shapes beside easy ones that have the same result, or as many hits.
func shapeJobs(scale int) []job {
	random := rand.New(rand.NewPCG(12, 12))
	limit := uint32(16 * scale)
	long := randomList(random, scale, limit)
	dst := make([]uint32, 0, scale)
	short := long[:1000]
	layered := func(base []uint32, limit uint32) func() int {
		q := sorted.Any(base)
		for range 100 {
			q = q.Or(sorted.Any(randomList(random, 10, limit))).Without(sorted.Any(randomList(random, 10, limit)))
		}
		return func() int { return len(q.AppendFirst(dst, 20)) }
	}
	denied := randomLists(random, 5000, 10, limit)
	base := sorted.Any(long[:scale/40])
	woven := func(levels int) func() int {
		a, b := sorted.Any(short), sorted.Any(short[:500])
		for i := range levels {
			a, b = a.Or(b).Or(sorted.Any(short[i:i+10])), a.Or(b)
		}
		return func() int { return a.Len() }
	}
	deep, shallow := woven(400), woven(40)
	wide := sorted.Any(randomLists(random, scale/40, 4, limit)...)
	return []job{
		listRow("a page after 100 rounds of Or and Without, on 4 million values against 1,000", 1,
			layered(long, limit), layered(short, short[len(short)-1])),
		listRow("5,000 chained Withouts, against one of their union", 1,
			func() int {
				q := base
				for _, list := range denied {
					q = q.Without(sorted.Any(list))
				}
				return q.Len()
			},
			func() int { return base.Without(sorted.Any(denied...)).Len() }),
		listRow("400 levels of shared subqueries, against ten times 40", 1,
			deep, func() int { return sum(make([]int, 10), func(*int) int { return shallow() }) / 10 }),
		listRow("an And of 100,000 lists with an empty one, against that of one list", 1000,
			func() int { return sum(short, func(*uint32) int { return wide.And(sorted.Any(short[:0])).Len() }) },
			func() int { return sum(short, func(*uint32) int { return base.And(sorted.Any(short[:0])).Len() }) }),
	}
}

//go:noinline // see race.Timed
func questionJobs(scale int) []job {
	random := rand.New(rand.NewPCG(13, 13))
	limit := uint32(scale)
	groups := randomLists(random, 5, 2000, limit/100)
	hidden := randomList(random, 100, limit/100)
	readable := sorted.Any(groups...).Without(sorted.Any(hidden))
	asked := workload.Each(make([]int, workload.StreamLength/16), func(int) uint32 { return random.Uint32N(limit / 100) })
	has := func(list []uint32, v uint32) bool {
		_, found := sorted.Search(list, v)
		return found
	}
	union := sorted.Any(randomLists(random, scale/400, 100, limit)...)
	dst := make([]uint32, 0, scale)
	excluded := randomList(random, scale/40, limit/4)
	return []job{
		listRow("Contains, against a loop of Search", len(asked),
			func() int { return count(asked, func(v *uint32) bool { return readable.Contains(*v) }) },
			func() int {
				return count(asked, func(v *uint32) bool {
					for _, list := range groups {
						if has(list, *v) {
							return !has(hidden, *v)
						}
					}
					return false
				})
			}),
		listRow("Next through a union of 10,000 lists, against AppendTo", 1,
			func() (n int) {
				for c := union.Cursor(); ; n++ {
					if _, ok := c.Next(); !ok {
						return n
					}
				}
			},
			func() int { return len(union.AppendTo(dst)) }),
		listRow("200 Seeks across it, against AppendTo", 1,
			func() (n int) {
				c := union.Cursor()
				for i := range uint32(200) {
					_, ok := c.Seek(i * (limit / 201))
					n += kernel.Bit(ok)
				}
				return n
			},
			func() int { return min(len(union.AppendTo(dst)), 200) }),
		listRow("Between", int(limit/4),
			func() int { return len(sorted.Between(0, limit/4).Without(sorted.Any(excluded)).AppendTo(dst)) },
			func() int {
				others, next := dst, uint32(0)
				for _, v := range excluded {
					for ; next < v; next++ {
						others = append(others, next)
					}
					next++
				}
				for ; next <= limit/4; next++ {
					others = append(others, next)
				}
				return len(others)
			}),
	}
}

// engineJobs have lists of up to so many values.
func engineJobs(scale int) []job {
	return slices.Concat(smallQueryJobs(), shapeJobs(scale), questionJobs(scale))
}

// raceJobs prints a table of our time and of the fastest peer's, on the best tier.
func (s *suite) raceJobs(title string, jobs []job) {
	s.Heading(title+" (ns)", "work", "ours", "the peer", "vs the peer")
	for _, j := range jobs {
		times := race.Run(j.count, append([]race.Contender{j.ours}, j.peers...)...)
		fastest := race.Fastest(times[1:])
		s.Row(j.name, []float64{times[0], fastest}, fastest/times[0])
	}
}

func (s *suite) engine() { s.raceJobs("Small and awkward queries", engineJobs(4_000_000)) }
