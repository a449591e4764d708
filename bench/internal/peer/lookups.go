package peer

import (
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

// batchSize is how many values one call or loop filters.
const batchSize = 256

// Filtering times a function that appends those of a batch that are members.
func Filtering[E workload.Native](w workload.Stream, filter func(dst, batch []E) []E) race.Contender {
	values, kept := workload.As[E](w.Values), make([]E, 0, batchSize)
	return race.Timed(func() (hits int) {
		for batch := range slices.Chunk(values, batchSize) {
			hits += len(filter(kept, batch))
		}
		return hits
	})
}

func MapFilter[E workload.Native](w workload.Stream) race.Contender {
	s := MapOf[E](w.Sets[0])
	return Filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if _, found := s[v]; found {
				dst = append(dst, v)
			}
		}
		return dst
	})
}

func IntmapFilter[E workload.Native](w workload.Stream) race.Contender {
	s := IntmapOf[E](w.Sets[0])
	return Filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if s.Has(v) {
				dst = append(dst, v)
			}
		}
		return dst
	})
}

//go:noinline // see race.Timed
func StringMapLookups(s map[string]struct{}, queries []string) race.Contender {
	return race.Timed(func() (hits int) {
		for _, m := range queries {
			_, found := s[m]
			hits += kernel.Bit(found)
		}
		return hits
	})
}

// Each contender has loops of its own, so that its lookup is a direct call that
// the compiler may inline. Hits are counted without a branch.

func LookupLoops(w workload.Stream, hot, cold func() int) race.Contender {
	if len(w.Sets) == 1 {
		return race.Timed(hot)
	}
	return race.Timed(cold)
}

func MapLookups(w workload.Stream) race.Contender {
	return workload.ByWidth(w.Bits, mapLookupsOf[int16], mapLookupsOf[int32], mapLookupsOf[int64])(w)
}

func mapLookupsOf[E workload.Native](w workload.Stream) race.Contender {
	sets := workload.Each(w.Sets, MapOf[E])
	return LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			_, found := s[E(v)]
			hits += kernel.Bit(found)
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			_, found := sets[w.Targets[i]][E(v)]
			hits += kernel.Bit(found)
		}
		return hits
	})
}

func SliceLookups[E workload.Native](w workload.Stream) race.Contender {
	sets := workload.Each(w.Sets, workload.Sorted[E])
	return LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			_, found := slices.BinarySearch(s, E(v))
			hits += kernel.Bit(found)
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			_, found := slices.BinarySearch(sets[w.Targets[i]], E(v))
			hits += kernel.Bit(found)
		}
		return hits
	})
}

func IntmapLookups[E workload.Native](w workload.Stream) race.Contender {
	sets := workload.Each(w.Sets, IntmapOf[E])
	return LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			hits += kernel.Bit(s.Has(E(v)))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Has(E(v)))
		}
		return hits
	})
}

func RoaringLookups(w workload.Stream) race.Contender {
	sets, mask := workload.Each(w.Sets, RoaringOf(w.Bits)), roaringMask(w.Bits)
	return LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(uint32(v) & mask))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Contains(uint32(v) & mask))
		}
		return hits
	})
}

func Roaring64Lookups(w workload.Stream) race.Contender {
	sets := workload.Each(w.Sets, Roaring64Of)
	return LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(uint64(v)))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Contains(uint64(v)))
		}
		return hits
	})
}
