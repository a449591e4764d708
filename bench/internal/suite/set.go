package suite

import (
	"fmt"
	"strconv"
	"time"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/set"
)

func (s *suite) set() {
	s.largeSets("Large sets in package set", 513, 5000, 100_000)
	s.commands(64, 5000, 100_000)
	s.files("RDB files", 1_000_000)
	s.pauses(4_000_000, 2*time.Second)
}

// treeOf builds a set by single inserts, as a set that keeps changing is built.
func treeOf(members []int64) *set.Set {
	s := set.New()
	for _, v := range members {
		s.InsertInt(v)
	}
	return s
}

// largeSetJobs are beside a Go map, but for the algebra, which is beside flat dispatch.Sets.
//
//go:noinline // see race.Timed
func largeSetJobs(size int) []job {
	c := workload.Cell{Bits: 32, Size: size}
	w := c.Lookups(1, 50)
	lists := c.Source().Sets(workload.StreamLength/size+1, size)
	ints := treeOf(w.Sets[0])
	inMap := peer.Filters[int32](w)[0]
	tag := func(v int64) string { return fmt.Sprintf("tag:%08x", uint32(v)) }
	words := set.Of(workload.Each(w.Sets[0], tag)...)
	wordMap := map[string]bool{}
	asked := workload.Each(w.Values, tag)
	for _, v := range w.Sets[0] {
		wordMap[tag(v)] = true
	}
	values := c.Source().Distinct(size + size/2)
	k := set.NewKeyspace()
	a, b := intsetOf(values[:size]), intsetOf(values[size/2:])
	k.Put("a", treeOf(values[:size]))
	k.Put("b", treeOf(values[size/2:]))
	return []job{
		newJob("ContainsInt in an if", len(w.Values), peer.Filtering(w, func(dst, batch []int64) []int64 {
			for _, v := range batch {
				if ints.ContainsInt(v) {
					dst = append(dst, v)
				}
			}
			return dst
		}), inMap),
		newJob("AppendPresentInts of 256", len(w.Values), peer.Filtering(w, ints.AppendPresentInts), inMap),
		newJob("InsertInt", len(lists.Sets)*size, keeping(lists, treeOf, (*set.Set).Len), peer.MapUpdater[int32]().Building(lists)),
		listRow("Contains, a string", len(asked),
			func() int { return count(asked, func(m *string) bool { return words.Contains(*m) }) },
			func() int { return count(asked, func(m *string) bool { return wordMap[*m] }) }),
		listRow("SINTERCARD, beside flat sets", size,
			func() int { return k.SInterCard(0, "a", "b") }, func() int { return a.IntersectionLen(b) }),
		listRow("SUNIONSTORE, beside flat sets", size,
			func() int { return k.SUnionStore("c", "a", "b") }, func() int { return a.Union(b).Len() }),
	}
}

func (s *suite) largeSets(title string, sizes ...int) {
	t := s.table(title, "ns per value")
	for _, size := range sizes {
		for _, j := range largeSetJobs(size) {
			t.race(j, strconv.Itoa(size), fmt.Sprint(size, " members"))
		}
	}
	t.summarize()
	s.Heading(title+" (bytes per member)", "members", "set.Set", "Go map")
	for _, size := range sizes {
		lists := workload.Cell{Bits: 32, Size: size}.Source().Sets(1+100_000/size, size).Sets
		s.Row(strconv.Itoa(size), []float64{footprint(lists, treeOf) / float64(size), footprint(lists, peer.MapOf[int32]) / float64(size)})
	}
}
