package suite

import (
	"fmt"
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

func intsetFilters(w workload.Stream) (batch, branching, branchFree race.Contender) {
	s := intsetOf(w.Sets[0])
	return peer.Filtering(w, s.AppendPresent), peer.Filtering(w, func(dst, batch []int64) []int64 {
			for _, v := range batch {
				if s.Contains(v) {
					dst = append(dst, v)
				}
			}
			return dst
		}), peer.Filtering(w, func(dst, batch []int64) []int64 {
			dst, n := dst[:len(batch)], 0
			for _, v := range batch {
				dst[n] = v
				n += kernel.Bit(s.Contains(v))
			}
			return dst[:n]
		})
}

// raceFilters returns the batch call on each tier; our loop, the map's and intmap's
// with an if; and then those three with no branch on the answer.
func raceFilters(w workload.Stream) (batches, branching, branchFree []float64) {
	batch, withIf, without := intsetFilters(w)
	all := race.Run(len(w.Values), append(race.OnEachTier(batch),
		withIf,
		workload.ByWidth(w.Bits, peer.MapFilter[int16], peer.MapFilter[int32], peer.MapFilter[int64])(w),
		workload.ByWidth(w.Bits, peer.IntmapFilter[int16], peer.IntmapFilter[int32], peer.IntmapFilter[int64])(w),
		without,
		peer.MapLookups(w),
		workload.ByWidth(w.Bits, peer.IntmapLookups[int16], peer.IntmapLookups[int32], peer.IntmapLookups[int64])(w),
	)...)
	n := len(race.Tiers())
	return all[:n], all[n : n+3], all[n+3:]
}

// filter measures lookups as people write them, at three hit rates.
func (s *suite) filter() {
	s.Heading("Keeping the members among 256 values (ns per value)", report.Columns("cell, hits"),
		workload.Each(race.Tiers(), func(t tier.Tier) string { return "AppendPresent " + t.String() }),
		report.Columns("if Contains", "if, Go map", "if, intmap",
			"no branch, Contains", "no branch, Go map", "no branch, intmap",
			"batch vs faster peer's if"))
	ratios := report.Summary{}
	for _, percent := range []int{5, 50, 95} {
		for _, c := range workload.StandardCells() {
			batches, branching, branchFree := raceFilters(c.LookupsAt(percent, 1, workload.StreamLength))
			rival := race.Fastest(branching[1:])
			s.Row(fmt.Sprintf("%v, %d%%", c, percent), slices.Concat(batches, branching, branchFree), rival/batches[0])
			for i, t := range race.Tiers() {
				ratios.Add(fmt.Sprintf("AppendPresent, %v tier, vs faster peer's if", t), rival/batches[i])
			}
			ratios.Add("AppendPresent vs Contains with no branch", branchFree[0]/batches[0])
			ratios.Add("if Contains vs faster peer's if, all rates", rival/branching[0])
			ratios.Add(fmt.Sprintf("if Contains vs faster peer's if, %d%% hits", percent), rival/branching[0])
			name := fmt.Sprintf("no branch, Contains vs faster peer, %d%% hits", percent)
			ratios.Add(name, race.Fastest(branchFree[1:])/branchFree[0])
		}
	}
	s.Plot("lookup in an if", ratios.Mean("if Contains vs faster peer's if, all rates"))
	ofBatches := fmt.Sprintf("AppendPresent, %v tier, vs faster peer's if", race.Tiers()[0])
	s.Plot("lookups in a batch", ratios.Mean(ofBatches))
	s.Summarize(ratios)
}
