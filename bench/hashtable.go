package main

import (
	"fmt"
	"strconv"
	"strings"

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
		heading("Package set: "+kind.name, columns("members", "bytes per member", "Redis MEMORY USAGE", "Go map, bytes", "lookup, ns", "Go map, ns", "time ÷ Go map"))
		for _, size := range []int{512, 513, 1000, 5000, 20_000, 50_000} {
			w := cell{32, size}.lookups(1, streamLength)
			members := each(w.sets[0], kind.format)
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
				mapBytes = testkit.Retained(copies, func() map[int32]struct{} { return mapOf[int32](w.sets[0]) })
				t = race(streamLength, intLookups(build(), w.values), mapLookups(w))
			} else {
				mapBytes = testkit.Retained(copies, func() map[string]struct{} { return stringMapOf(members) })
				queries := each(w.values, kind.format)
				t = race(streamLength, stringLookups(build(), queries), stringMapLookups(stringMapOf(members), queries))
			}
			n := float64(size)
			row(strconv.Itoa(size), append([]float64{testkit.Retained(copies, build) / n, s.redis.memoryUsage(members) / n, mapBytes / n}, t...), t[0]/t[1])
		}
	}
}

func stringMapOf(members []string) map[string]struct{} {
	m := make(map[string]struct{}, len(members))
	for _, member := range members {
		m[strings.Clone(member)] = struct{}{}
	}
	return m
}

//go:noinline // see timed
func intLookups(s *set.Set, queries []int64) contender {
	return timed(func() (hits int) {
		for _, v := range queries {
			hits += kernel.Bit(s.ContainsInt(v))
		}
		return hits
	})
}

//go:noinline // see timed
func stringLookups(s *set.Set, queries []string) contender {
	return timed(func() (hits int) {
		for _, m := range queries {
			hits += kernel.Bit(s.Contains(m))
		}
		return hits
	})
}

//go:noinline // see timed
func stringMapLookups(s map[string]struct{}, queries []string) contender {
	return timed(func() (hits int) {
		for _, m := range queries {
			_, found := s[m]
			hits += kernel.Bit(found)
		}
		return hits
	})
}
