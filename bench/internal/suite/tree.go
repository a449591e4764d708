package suite

import (
	"strconv"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// treeOf builds a set by single inserts, as a set that keeps changing is built.
func treeOf(members []int64) *set.Set {
	s := set.New()
	for _, v := range members {
		s.InsertInt(v)
	}
	return s
}

// raceSingles returns the times of ContainsInt and a map's lookup, and of InsertInt
// and a map's insert.
func raceSingles(size int) []float64 {
	w := workload.Cell{Bits: 32, Size: size}.Lookups(1, workload.StreamLength)
	lists := workload.Cell{Bits: 32, Size: size}.Source().Sets(workload.StreamLength/size+1, size).Sets
	return append(race.Run(workload.StreamLength, intLookups(treeOf(w.Sets[0]), w.Values), peer.MapLookups(w)),
		race.Run(len(lists)*size,
			race.Timed(func() (members int) {
				for _, list := range lists {
					members += treeOf(list).Len()
				}
				return members
			}),
			race.Timed(func() (members int) {
				for _, list := range lists {
					members += len(peer.GrownMapOf(list))
				}
				return members
			}))...)
}

var singlesColumns = report.Columns("members", "per member (bytes)", "ContainsInt", "map lookup", "InsertInt", "map insert",
	"lookup ÷ map", "insert ÷ map")

func (s *suite) singlesRow(size int, ratios report.Summary) {
	members := workload.Cell{Bits: 32, Size: size}.Source().Distinct(size)
	bytes := testkit.Retained(1+500_000/size, func() *set.Set { return treeOf(members) }) / float64(size)
	t := raceSingles(size)
	lookups := ratios.Add("ContainsInt ÷ map", t[0]/t[1])
	inserts := ratios.Add("InsertInt ÷ map", t[2]/t[3])
	s.Row(strconv.Itoa(size), append([]float64{bytes}, t...), lookups, inserts)
}

var treeSizes = []int{513, 5000, 100_000}

// raceTreeAlgebra returns, for three commands in turn, the time of a keyspace's and
// that of the same work on flat sets.
func raceTreeAlgebra(size int) (times []float64) {
	source, k := workload.Cell{Bits: 32, Size: size}.Source(), set.NewKeyspace()
	var keys []string
	var flat []dispatch.Set
	for range workload.StreamLength/2/size + 1 {
		values := source.Distinct(size + size/2)
		for _, members := range [][]int64{values[:size], values[size/2:]} {
			keys, flat = append(keys, strconv.Itoa(len(keys))), append(flat, intsetOf(members))
			for _, v := range members {
				k.SAddInts(keys[len(keys)-1], v)
			}
		}
	}
	eachPair := func(work func(i int) int) race.Contender {
		return race.Timed(func() (members int) {
			for i := 0; i < len(keys); i += 2 {
				members += work(i)
			}
			return members
		})
	}
	for _, pair := range [][2]func(int) int{
		{
			func(i int) int { return k.SInterCard(0, keys[i:i+2]...) },
			func(i int) int { return flat[i].IntersectionLen(flat[i+1]) },
		},
		{
			func(i int) int { return k.SUnionStore("result", keys[i:i+2]...) },
			func(i int) int { return flat[i].Union(flat[i+1]).Len() },
		},
		{
			func(i int) int { return k.SDiffStore("result", keys[i:i+2]...) },
			func(i int) int { return flat[i].Difference(flat[i+1]).Len() },
		},
	} {
		times = append(times, race.Run(len(keys)/2, eachPair(pair[0]), eachPair(pair[1]))...)
	}
	return times
}

// tree measures a set.Set of random 32-bit integers past the limit of an intset.
func (s *suite) tree() {
	s.Heading("Large sets in package set (ns)", singlesColumns)
	singles, algebra := report.Summary{}, report.Summary{}
	for _, size := range treeSizes {
		s.singlesRow(size, singles)
	}
	s.Summarize(singles)

	s.Heading("Large sets' algebra, beside flat dispatch.Sets (ns per pair)",
		report.Columns("members", "SINTERCARD", "IntersectionLen", "SUNIONSTORE", "Union", "SDIFFSTORE", "Difference",
			"SINTERCARD ÷ flat", "SUNIONSTORE ÷ flat", "SDIFFSTORE ÷ flat"))
	for _, size := range treeSizes {
		t := raceTreeAlgebra(size)
		ratio := func(i int) float64 { return algebra.Add("time ÷ flat", t[i]/t[i+1]) }
		s.Row(strconv.Itoa(size), t, ratio(0), ratio(2), ratio(4))
	}
	s.Summarize(algebra)
}

func (s *suite) treeAtScale() {
	s.Heading("Very large sets in package set (ns)", singlesColumns)
	for _, size := range []int{100_000, 10_000_000} {
		s.singlesRow(size, report.Summary{})
	}
}
