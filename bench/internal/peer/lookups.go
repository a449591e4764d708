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
	values := workload.As[E](w.Values)
	kept := make([]E, 0, batchSize)
	return race.Timed(func() (hits int) {
		for batch := range slices.Chunk(values, batchSize) {
			hits += len(filter(kept, batch))
		}
		return hits
	})
}

// Filters returns a Go map's and intmap's.
func Filters[E workload.Native](w workload.Stream) []race.Contender {
	inMap, inIntmap := MapOf[E](w.Sets[0]), IntmapOf[E](w.Sets[0])
	return []race.Contender{Filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if _, found := inMap[v]; found {
				dst = append(dst, v)
			}
		}
		return dst
	}), Filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if inIntmap.Has(v) {
				dst = append(dst, v)
			}
		}
		return dst
	})}
}

// Each contender has a loop of its own, so that its lookup is a direct call that
// the compiler may inline. Hits are counted without a branch.

// Lookups returns those of a Go map, a sorted slice, roaring and intmap.
//
//go:noinline // see race.Timed
func Lookups[E workload.Native](w workload.Stream) []race.Contender {
	maps, lists := workload.Each(w.Sets, MapOf[E]), workload.Each(w.Sets, workload.Sorted[E])
	intmaps := workload.Each(w.Sets, IntmapOf[E])
	return []race.Contender{race.Timed(func() (hits int) {
		for i, v := range w.Values {
			_, found := maps[w.Targets[i]][E(v)]
			hits += kernel.Bit(found)
		}
		return hits
	}), race.Timed(func() (hits int) {
		for i, v := range w.Values {
			_, found := slices.BinarySearch(lists[w.Targets[i]], E(v))
			hits += kernel.Bit(found)
		}
		return hits
	}), roaringLookups(w), race.Timed(func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(intmaps[w.Targets[i]].Has(E(v)))
		}
		return hits
	})}
}

//go:noinline // see race.Timed
func roaringLookups(w workload.Stream) race.Contender {
	if w.Scattered() {
		return nil
	}
	sets := workload.Each(w.Sets, RoaringOf(w.Bits))
	mask := roaringMask(w.Bits)
	return race.Timed(func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Contains(uint32(v) & mask))
		}
		return hits
	})
}
