package suite

import (
	"fmt"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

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

func sliceAlgebra[E workload.Native](p workload.Pairs) [][]race.Contender {
	return [][]race.Contender{
		enter(p, workload.Sorted[E], length,
			peer.IntersectSlices[E], peer.SubtractSlices[E], peer.UniteSlices[E], peer.ToggleSlices[E]),
		enter(p, workload.Sorted[E], length,
			peer.IntersectBranchFree[E], peer.SubtractBranchFree[E], peer.UniteBranchFree[E], peer.ToggleBranchFree[E]),
	}
}

func algebraJobs(p workload.Pairs) (jobs []job) {
	ours := enter(p, intsetOf, dispatch.Set.Len,
		dispatch.Set.Intersection, dispatch.Set.Difference, dispatch.Set.Union, dispatch.Set.SymmetricDifference)
	merges := workload.ByWidth(p.Bits, sliceAlgebra[int16], sliceAlgebra[int32], sliceAlgebra[int64])(p)
	bitmaps := make([]race.Contender, len(ours))
	if !p.Scattered() {
		size := func(b *roaring.Bitmap) int { return int(b.GetCardinality()) }
		bitmaps = enter(p, peer.RoaringOf(p.Bits), size, roaring.And, roaring.AndNot, roaring.Or, roaring.Xor)
	}
	for i, name := range []string{"Intersection", "Difference", "Union", "SymmetricDifference"} {
		jobs = append(jobs, newJob(name, p.Repeats*len(p.Sets)/2, ours[i], merges[0][i], merges[1][i], bitmaps[i]))
	}
	return jobs
}

func (s *suite) algebra() {
	t := s.table("Algebra into a new set", "ns per pair", "branching merge", "branch-free merge", "roaring")
	add := func(p workload.Pairs, cell, column string) {
		for _, j := range algebraJobs(p) {
			t.race(j, cell, column)
		}
	}
	for _, shape := range []struct {
		size, ratio, percent int
		column               string
	}{
		{8, 1, 50, "8 members"}, {64, 1, 50, "64 to 20,000"}, {20_000, 1, 50, "64 to 20,000"},
		{512, 1, 5, "64 to 20,000"}, {512, 1, 50, "64 to 20,000"}, {512, 1, 95, "64 to 20,000"},
		{32, 8, 50, "unequal"}, {32, 64, 50, "unequal"}, {16, 1000, 50, "unequal"},
	} {
		for _, c := range workload.Cells(shape.size) {
			cell := fmt.Sprintf("%v with %d, %d%% shared", c, c.Size*shape.ratio, shape.percent)
			add(c.RandomPairs(shape.ratio, shape.percent), cell, shape.column)
		}
	}
	for _, d := range s.real() {
		add(d.Neighbours(4096), d.Name+" to 4096", "real, to 4,096")
		add(d.Neighbours(dispatch.MaxLen), d.Name, "real")
	}
	t.summarize()
}
