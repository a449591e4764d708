package main

import "slices"

const coldMembers = 2 << 20

// raceLookups returns the times of each tier, best first, and of each peer.
func (s *suite) raceLookups(kind string, w workload) (ours, peers []float64) {
	all := race(len(w.values), append(onEachTier(intsetLookups(w)),
		mapLookups(w),
		byWidth(w.bits, sliceLookups[int16], sliceLookups[int32], sliceLookups[int64])(w),
		byWidth(w.bits, roaringLookups, roaringLookups, roaring64Lookups)(w),
		byWidth(w.bits, intmapLookups[int16], intmapLookups[int32], intmapLookups[int64])(w),
		s.redis.contender(kind, w),
	)...)
	return all[:len(tiers())], all[len(tiers()):]
}

func (s *suite) hot() {
	heading("Contains, hot (ns)", columns("cell"), tierColumns(), peerColumns, columns("vs fastest peer"))
	var ratios summary
	for _, c := range standardCells() {
		ours, peers := s.raceLookups("hot", c.lookups(1, streamLength))
		row(c.String(), slices.Concat(ours, peers), ratios.add("best tier vs fastest peer", fastest(peers)/ours[0]))
		for i, t := range tiers() {
			ratios.add(t.String()+" tier vs Go map", peers[mapPeer]/ours[i])
		}
	}
	ratios.print()
}

func (s *suite) cold() {
	heading("Contains, cold (ns)", columns("cell"), tierColumns(), peerColumns, columns("vs fastest peer"))
	var ratios summary
	for _, c := range standardCells() {
		ours, peers := s.raceLookups("cold", c.lookups(coldMembers/c.size, streamLength))
		row(c.String(), slices.Concat(ours, peers), ratios.add("best tier vs fastest peer", fastest(peers)/ours[0]))
		for i, t := range tiers() {
			ratios.add(t.String()+" tier vs sorted slice", peers[slicePeer]/ours[i])
		}
	}
	ratios.print()
}
