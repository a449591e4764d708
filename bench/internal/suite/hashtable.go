package suite

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// hashtable measures package set on both sides of the conversion from an intset.
func (s *suite) hashtable() {
	for _, kind := range []struct {
		name   string
		format func(int64) string
	}{
		{"32-bit integers", func(v int64) string { return strconv.FormatInt(v, 10) }},
		{"12-byte strings", func(v int64) string { return fmt.Sprintf("tag:%08x", uint32(v)) }},
	} {
		s.Heading("Package set: "+kind.name+" (ns)",
			report.Columns("members", "per member (bytes)", "Redis MEMORY USAGE (bytes)", "Go map (bytes)",
				"lookup", "Go map", "time ÷ Go map"))
		for _, size := range []int{512, 513, 1000, 5000, 20_000, 50_000} {
			w := workload.Cell{Bits: 32, Size: size}.Lookups(1, workload.StreamLength)
			members := workload.Each(w.Sets[0], kind.format)
			build := func() *set.Set {
				s := set.New()
				for _, m := range members {
					s.Insert(strings.Clone(m))
				}
				return s
			}
			copies := 1 + 500_000/size

			var mapBytes float64
			var t []float64
			if _, isInts := build().Ints(); isInts {
				mapBytes = testkit.Retained(copies, func() map[int32]struct{} { return peer.MapOf[int32](w.Sets[0]) })
				t = race.Run(workload.StreamLength, intLookups(build(), w.Values), peer.MapLookups(w))
			} else {
				mapBytes = testkit.Retained(copies, func() map[string]struct{} { return peer.StringMapOf(members) })
				queries := workload.Each(w.Values, kind.format)
				inMap := peer.StringMapLookups(peer.StringMapOf(members), queries)
				t = race.Run(workload.StreamLength, stringLookups(build(), queries), inMap)
			}
			n := float64(size)
			bytes := []float64{testkit.Retained(copies, build) / n, s.redis.MemoryUsage(members) / n, mapBytes / n}
			s.Row(strconv.Itoa(size), append(bytes, t...), t[0]/t[1])
		}
	}
}

//go:noinline // see race.Timed
func intLookups(s *set.Set, queries []int64) race.Contender {
	return race.Timed(func() (hits int) {
		for _, v := range queries {
			hits += kernel.Bit(s.ContainsInt(v))
		}
		return hits
	})
}

//go:noinline // see race.Timed
func stringLookups(s *set.Set, queries []string) race.Contender {
	return race.Timed(func() (hits int) {
		for _, m := range queries {
			hits += kernel.Bit(s.Contains(m))
		}
		return hits
	})
}
