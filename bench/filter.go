package main

import (
	"fmt"
	"slices"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// batchSize is how many values one call or loop filters.
const batchSize = 256

// filtering times a function that appends those of a batch that are members.
func filtering[E native](w workload, filter func(dst, batch []E) []E) contender {
	values, kept := as[E](w.values), make([]E, 0, batchSize)
	return timed(func() (hits int) {
		for batch := range slices.Chunk(values, batchSize) {
			hits += len(filter(kept, batch))
		}
		return hits
	})
}

func intsetFilters(w workload) (batch, branching, branchFree contender) {
	s := intsetOf(w.sets[0])
	return filtering(w, s.AppendPresent), filtering(w, func(dst, batch []int64) []int64 {
			for _, v := range batch {
				if s.Contains(v) {
					dst = append(dst, v)
				}
			}
			return dst
		}), filtering(w, func(dst, batch []int64) []int64 {
			dst, n := dst[:len(batch)], 0
			for _, v := range batch {
				dst[n] = v
				n += kernel.Bit(s.Contains(v))
			}
			return dst[:n]
		})
}

func mapFilter[E native](w workload) contender {
	s := mapOf[E](w.sets[0])
	return filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if _, found := s[v]; found {
				dst = append(dst, v)
			}
		}
		return dst
	})
}

func intmapFilter[E native](w workload) contender {
	s := intmapOf[E](w.sets[0])
	return filtering(w, func(dst, batch []E) []E {
		for _, v := range batch {
			if s.Has(v) {
				dst = append(dst, v)
			}
		}
		return dst
	})
}

// raceFilters returns the batch call on each tier; our loop, the map's and intmap's
// with an if; and then those three with no branch on the answer.
func raceFilters(w workload) (batches, branching, branchFree []float64) {
	batch, withIf, without := intsetFilters(w)
	all := race(len(w.values), append(onEachTier(batch),
		withIf, byWidth(w.bits, mapFilter[int16], mapFilter[int32], mapFilter[int64])(w), byWidth(w.bits, intmapFilter[int16], intmapFilter[int32], intmapFilter[int64])(w),
		without, mapLookups(w), byWidth(w.bits, intmapLookups[int16], intmapLookups[int32], intmapLookups[int64])(w),
	)...)
	n := len(tiers())
	return all[:n], all[n : n+3], all[n+3:]
}

// filter measures lookups as people write them, at three hit rates.
func (s *suite) filter() {
	heading("Keeping the members among 256 values (ns per value)", columns("cell, hits"),
		each(tiers(), func(t tier.Tier) string { return "AppendPresent " + t.String() }),
		columns("if Contains", "if, Go map", "if, intmap", "no branch, Contains", "no branch, Go map", "no branch, intmap", "batch vs faster peer's if"))
	var ratios summary
	for _, percent := range []int{5, 50, 95} {
		for _, c := range standardCells() {
			batches, branching, branchFree := raceFilters(c.lookupsAt(percent, 1, streamLength))
			peer := fastest(branching[1:])
			row(fmt.Sprintf("%v, %d%%", c, percent), slices.Concat(batches, branching, branchFree), peer/batches[0])
			for i, t := range tiers() {
				ratios.add(fmt.Sprintf("AppendPresent, %v tier, vs faster peer's if", t), peer/batches[i])
			}
			ratios.add("AppendPresent vs Contains with no branch", branchFree[0]/batches[0])
			ratios.add("if Contains vs faster peer's if, all rates", peer/branching[0])
			ratios.add(fmt.Sprintf("if Contains vs faster peer's if, %d%% hits", percent), peer/branching[0])
			ratios.add(fmt.Sprintf("no branch, Contains vs faster peer, %d%% hits", percent), fastest(branchFree[1:])/branchFree[0])
		}
	}
	s.plot("lookup in an if", ratios.mean("if Contains vs faster peer's if, all rates"))
	s.plot("lookups in a batch", ratios.mean(fmt.Sprintf("AppendPresent, %v tier, vs faster peer's if", tiers()[0])))
	slices.Sort(ratios.names)
	ratios.print()
}
