package main

import (
	"slices"

	"github.com/intset/intset/internal/kernel"
)

// Each contender has loops of its own, so that its lookup is a direct call that
// the compiler may inline. Hits are counted without a branch.

func (w workload) lookupLoops(hot, cold func() int) contender {
	if len(w.sets) == 1 {
		return timed(hot)
	}
	return timed(cold)
}

func intsetLookups(w workload) contender {
	sets := each(w.sets, intsetOf)
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(v))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			hits += kernel.Bit(sets[w.targets[i]].Contains(v))
		}
		return hits
	})
}

func mapLookups(w workload) contender {
	return byWidth(w.bits, mapLookupsOf[int16], mapLookupsOf[int32], mapLookupsOf[int64])(w)
}

func mapLookupsOf[E native](w workload) contender {
	sets := each(w.sets, mapOf[E])
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			_, found := s[E(v)]
			hits += kernel.Bit(found)
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			_, found := sets[w.targets[i]][E(v)]
			hits += kernel.Bit(found)
		}
		return hits
	})
}

func sliceLookups[E native](w workload) contender {
	sets := each(w.sets, sorted[E])
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			_, found := slices.BinarySearch(s, E(v))
			hits += kernel.Bit(found)
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			_, found := slices.BinarySearch(sets[w.targets[i]], E(v))
			hits += kernel.Bit(found)
		}
		return hits
	})
}

func intmapLookups[E native](w workload) contender {
	sets := each(w.sets, intmapOf[E])
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			hits += kernel.Bit(s.Has(E(v)))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			hits += kernel.Bit(sets[w.targets[i]].Has(E(v)))
		}
		return hits
	})
}

func roaringLookups(w workload) contender {
	sets, mask := each(w.sets, roaringOf(w.bits)), roaringMask(w.bits)
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(uint32(v) & mask))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			hits += kernel.Bit(sets[w.targets[i]].Contains(uint32(v) & mask))
		}
		return hits
	})
}

func roaring64Lookups(w workload) contender {
	sets := each(w.sets, roaring64Of)
	return w.lookupLoops(func() (hits int) {
		s := sets[0]
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(uint64(v)))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.values {
			hits += kernel.Bit(sets[w.targets[i]].Contains(uint64(v)))
		}
		return hits
	})
}
