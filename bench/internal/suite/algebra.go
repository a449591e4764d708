package suite

import (
	"fmt"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

// algebraNames gives the order of every list of functions here.
var algebraNames = []string{"intersection", "difference", "union", "symmetric difference"}

// enter returns a contender for each operation.
func enter[S any](p workload.Pairs, build func([]int64) S, size func(S) int, ops ...func(a, b S) S) []race.Contender {
	sets := workload.Each(p.Sets, build)
	return workload.Each(ops, func(op func(a, b S) S) race.Contender {
		return race.Timed(func() (members int) {
			for range p.Repeats {
				for i := 0; i < len(sets); i += 2 {
					members += size(op(sets[i], sets[i+1]))
				}
			}
			return members
		})
	})
}

func sliceAlgebra[E workload.Native](p workload.Pairs) []race.Contender {
	return enter(p, workload.Sorted[E], func(s []E) int { return len(s) },
		peer.IntersectSlices[E], peer.SubtractSlices[E], peer.UniteSlices[E], peer.ToggleSlices[E])
}

func branchFreeAlgebra[E workload.Native](p workload.Pairs) []race.Contender {
	return enter(p, workload.Sorted[E], func(s []E) int { return len(s) },
		peer.IntersectBranchFree[E], peer.SubtractBranchFree[E], peer.UniteBranchFree[E], peer.ToggleBranchFree[E])
}

func roaringAlgebra(p workload.Pairs) []race.Contender {
	if p.Bits == 64 {
		size := func(b *roaring64.Bitmap) int { return int(b.GetCardinality()) }
		return enter(p, peer.Roaring64Of, size, roaring64.And, roaring64.AndNot, roaring64.Or, roaring64.Xor)
	}
	size := func(b *roaring.Bitmap) int { return int(b.GetCardinality()) }
	return enter(p, peer.RoaringOf(p.Bits), size, roaring.And, roaring.AndNot, roaring.Or, roaring.Xor)
}

// race returns, for each operation, the times of each tier and of the three peers.
func racePairs(p workload.Pairs) [][]float64 {
	count := p.Repeats * len(p.Sets) / 2
	ours := enter(p, intsetOf, dispatch.Set.Len,
		dispatch.Set.Intersection, dispatch.Set.Difference, dispatch.Set.Union, dispatch.Set.SymmetricDifference)
	scalar := workload.ByWidth(p.Bits, sliceAlgebra[int16], sliceAlgebra[int32], sliceAlgebra[int64])(p)
	ofWidth := workload.ByWidth(p.Bits, branchFreeAlgebra[int16], branchFreeAlgebra[int32], branchFreeAlgebra[int64])
	branchFree := ofWidth(p)
	bitmaps := make([]race.Contender, len(algebraNames))
	if !p.Scattered {
		bitmaps = roaringAlgebra(p)
	}
	results := make([][]float64, len(algebraNames))
	for op := range algebraNames {
		results[op] = race.Run(count, append(race.OnEachTier(ours[op]), scalar[op], branchFree[op], bitmaps[op])...)
	}
	if p.Scattered {
		for op, c := range roaringAlgebra(p) {
			results[op][len(results[op])-1] = race.Apart(count, c, ours[op])
		}
	}
	return results
}

func (s *suite) algebraHeading(title, first string) {
	s.Heading(title,
		report.Columns(first), tierColumns(), report.Columns("branching merge", "branch-free merge", "roaring", "vs fastest peer"))
}

// advantage returns how many times faster a tier is than the fastest peer.
func advantage(t []float64, tierIndex int) float64 {
	return race.Fastest(t[len(race.Tiers()):]) / t[tierIndex]
}

func (s *suite) algebra() {
	s.algebraHeading("Algebra, half the members shared (ns per pair)", "cell")
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		group := "64 and 512 members"
		if c.Size == 8 {
			group = "8 members"
		}
		for op, t := range racePairs(c.RandomPairs(1, 50)) {
			s.Row(fmt.Sprint(c, ", ", algebraNames[op]), t, advantage(t, 0))
			for i, each := range race.Tiers() {
				ratios.Add(fmt.Sprintf("%v tier, %s, %s", each, group, algebraNames[op]), advantage(t, i))
			}
		}
	}
	s.Summarize(ratios)
}

func (s *suite) shapes() {
	s.Heading("Algebra, other shapes (speed against the fastest peer)", report.Columns("shape"), algebraNames)
	type shape struct{ size, ratio, percent int }
	for _, shape := range []shape{{32, 8, 50}, {32, 64, 50}, {16, 1000, 50}, {512, 1, 5}, {512, 1, 95}} {
		for _, c := range workload.Cells(shape.size) {
			label := fmt.Sprintf("%v with %d, %d%% shared", c, c.Size*shape.ratio, shape.percent)
			times := racePairs(c.RandomPairs(shape.ratio, shape.percent))
			s.Row(label, nil, workload.Each(times, func(t []float64) float64 { return advantage(t, 0) })...)
		}
	}
}
