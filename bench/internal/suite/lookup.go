package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

const coldMembers = 2 << 20

// raceLookups returns the times of each tier, best first, and of each peer.
func (s *suite) raceLookups(kind string, w workload.Stream) (ours, peers []float64) {
	all := race.Run(len(w.Values), append(race.OnEachTier(intsetLookups(w)),
		peer.MapLookups(w),
		workload.ByWidth(w.Bits, peer.SliceLookups[int16], peer.SliceLookups[int32], peer.SliceLookups[int64])(w),
		workload.ByWidth(w.Bits, peer.RoaringLookups, peer.RoaringLookups, peer.Roaring64Lookups)(w),
		workload.ByWidth(w.Bits, peer.IntmapLookups[int16], peer.IntmapLookups[int32], peer.IntmapLookups[int64])(w),
		s.redis.Contender(kind, w),
	)...)
	return all[:len(race.Tiers())], all[len(race.Tiers()):]
}

func (s *suite) hot() {
	s.Heading("Contains, hot (ns)",
		report.Columns("cell"), tierColumns(), peerColumns, report.Columns("vs fastest peer"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		ours, peers := s.raceLookups("hot", c.Lookups(1, workload.StreamLength))
		ratio := ratios.Add("best tier vs fastest peer", race.Fastest(peers)/ours[0])
		s.Row(c.String(), slices.Concat(ours, peers), ratio)
		for i, t := range race.Tiers() {
			ratios.Add(t.String()+" tier vs Go map", peers[mapPeer]/ours[i])
		}
	}
	s.Summarize(ratios)
}

func (s *suite) cold() {
	s.Heading("Contains, cold (ns)",
		report.Columns("cell"), tierColumns(), peerColumns, report.Columns("vs fastest peer"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		ours, peers := s.raceLookups("cold", c.Lookups(coldMembers/c.Size, workload.StreamLength))
		ratio := ratios.Add("best tier vs fastest peer", race.Fastest(peers)/ours[0])
		s.Row(c.String(), slices.Concat(ours, peers), ratio)
		for i, t := range race.Tiers() {
			ratios.Add(t.String()+" tier vs sorted slice", peers[slicePeer]/ours[i])
		}
	}
	s.Summarize(ratios)
}

func intsetLookups(w workload.Stream) race.Contender {
	sets := workload.Each(w.Sets, intsetOf)
	return peer.LookupLoops(w, func() (hits int) {
		s := sets[0]
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(v))
		}
		return hits
	}, func() (hits int) {
		for i, v := range w.Values {
			hits += kernel.Bit(sets[w.Targets[i]].Contains(v))
		}
		return hits
	})
}
