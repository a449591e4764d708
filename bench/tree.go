package main

import (
	"strconv"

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

func grownMapOf(members []int64) map[int32]struct{} {
	m := map[int32]struct{}{}
	for _, v := range members {
		m[int32(v)] = struct{}{}
	}
	return m
}

// raceSingles returns the times of ContainsInt and a map's lookup, and of InsertInt
// and a map's insert.
func raceSingles(size int) []float64 {
	w := cell{32, size}.lookups(1, streamLength)
	lists := cell{32, size}.source().sets(streamLength/size+1, size).sets
	return append(race(streamLength, intLookups(treeOf(w.sets[0]), w.values), mapLookups(w)),
		race(len(lists)*size,
			timed(func() (members int) {
				for _, list := range lists {
					members += treeOf(list).Len()
				}
				return members
			}),
			timed(func() (members int) {
				for _, list := range lists {
					members += len(grownMapOf(list))
				}
				return members
			}))...)
}

var singlesColumns = columns("members", "bytes per member", "ContainsInt", "Go map", "InsertInt", "Go map", "lookup ÷ map", "insert ÷ map")

func singlesRow(size int, ratios *summary) {
	members := cell{32, size}.source().distinct(size)
	bytes := testkit.Retained(1+500_000/size, func() *set.Set { return treeOf(members) }) / float64(size)
	t := raceSingles(size)
	row(strconv.Itoa(size), append([]float64{bytes}, t...), ratios.add("ContainsInt ÷ map", t[0]/t[1]), ratios.add("InsertInt ÷ map", t[2]/t[3]))
}

var treeSizes = []int{513, 5000, 100_000}

// raceTreeAlgebra returns, for three commands in turn, the time of a keyspace's and
// that of the same work on flat sets.
func raceTreeAlgebra(size int) (times []float64) {
	source, k := cell{32, size}.source(), set.NewKeyspace()
	var keys []string
	var flat []dispatch.Set
	for range streamLength/2/size + 1 {
		values := source.distinct(size + size/2)
		for _, members := range [][]int64{values[:size], values[size/2:]} {
			keys, flat = append(keys, strconv.Itoa(len(keys))), append(flat, intsetOf(members))
			for _, v := range members {
				k.SAddInts(keys[len(keys)-1], v)
			}
		}
	}
	eachPair := func(work func(i int) int) contender {
		return timed(func() (members int) {
			for i := 0; i < len(keys); i += 2 {
				members += work(i)
			}
			return members
		})
	}
	for _, pair := range [][2]func(int) int{
		{func(i int) int { return k.SInterCard(0, keys[i:i+2]...) }, func(i int) int { return flat[i].IntersectionLen(flat[i+1]) }},
		{func(i int) int { return k.SUnionStore("result", keys[i:i+2]...) }, func(i int) int { return flat[i].Union(flat[i+1]).Len() }},
		{func(i int) int { return k.SDiffStore("result", keys[i:i+2]...) }, func(i int) int { return flat[i].Difference(flat[i+1]).Len() }},
	} {
		times = append(times, race(len(keys)/2, eachPair(pair[0]), eachPair(pair[1]))...)
	}
	return times
}

// tree measures a set.Set of random 32-bit integers past the limit of an intset.
func (s *suite) tree() {
	heading("Large sets in package set (ns)", singlesColumns)
	var singles, algebra summary
	for _, size := range treeSizes {
		singlesRow(size, &singles)
	}
	singles.print()

	heading("Large sets' algebra, beside flat dispatch.Sets (ns per pair)",
		columns("members", "SINTERCARD", "flat", "SUNIONSTORE", "flat", "SDIFFSTORE", "flat", "SINTERCARD ÷ flat", "SUNIONSTORE ÷ flat", "SDIFFSTORE ÷ flat"))
	for _, size := range treeSizes {
		t := raceTreeAlgebra(size)
		row(strconv.Itoa(size), t, algebra.add("time ÷ flat", t[0]/t[1]), algebra.add("time ÷ flat", t[2]/t[3]), algebra.add("time ÷ flat", t[4]/t[5]))
	}
	algebra.print()
}

func (s *suite) treeAtScale() {
	heading("Very large sets in package set (ns)", singlesColumns)
	for _, size := range []int{100_000, 10_000_000} {
		singlesRow(size, new(summary))
	}
}
