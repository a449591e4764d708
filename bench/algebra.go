package main

import (
	"fmt"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"

	"github.com/intset/intset/dispatch"
)

// operations gives the order of every list of functions here.
var operations = []string{"intersection", "difference", "union", "symmetric difference"}

// pairs holds operands: sets 0 and 1 are a pair, 2 and 3 the next, and so on.
type pairs struct {
	bits    int
	sets    [][]int64
	repeats int // passes over the pairs in one run

	// scattered members each get a container of their own in roaring. It then
	// runs apart, for the better of two runs, since the collector's work on its
	// millions of pointers would be charged to whoever allocates.
	scattered bool
}

// randomPairs returns pairs of c.size and ratio times as many members, which
// share the given percentage of the smaller. Half have the smaller set first.
func (c cell) randomPairs(ratio, percent int) pairs {
	s, small, large := c.source(), c.size, c.size*ratio
	p := pairs{bits: c.bits, repeats: 1, scattered: c.bits > 16}
	shared := (small*percent + 50) / 100
	for i := range min(max(streamLength/small, 2048), 2<<20/large) {
		values := s.distinct(small + large - shared)
		if a, b := values[:small], values[small-shared:]; i%2 == 0 {
			p.sets = append(p.sets, a, b)
		} else {
			p.sets = append(p.sets, b, a)
		}
	}
	return p
}

// enter returns a contender for each operation.
func enter[S any](p pairs, build func([]int64) S, size func(S) int, ops ...func(a, b S) S) []contender {
	sets := each(p.sets, build)
	return each(ops, func(op func(a, b S) S) contender {
		return timed(func() (members int) {
			for range p.repeats {
				for i := 0; i < len(sets); i += 2 {
					members += size(op(sets[i], sets[i+1]))
				}
			}
			return members
		})
	})
}

func sliceAlgebra[E native](p pairs) []contender {
	return enter(p, sorted[E], func(s []E) int { return len(s) }, intersectSlices[E], subtractSlices[E], uniteSlices[E], toggleSlices[E])
}

func branchFreeAlgebra[E native](p pairs) []contender {
	return enter(p, sorted[E], func(s []E) int { return len(s) }, intersectBranchFree[E], subtractBranchFree[E], uniteBranchFree[E], toggleBranchFree[E])
}

func roaringAlgebra(p pairs) []contender {
	if p.bits == 64 {
		return enter(p, roaring64Of, func(b *roaring64.Bitmap) int { return int(b.GetCardinality()) }, roaring64.And, roaring64.AndNot, roaring64.Or, roaring64.Xor)
	}
	return enter(p, roaringOf(p.bits), func(b *roaring.Bitmap) int { return int(b.GetCardinality()) }, roaring.And, roaring.AndNot, roaring.Or, roaring.Xor)
}

// race returns, for each operation, the times of each tier and of the three peers.
func (p pairs) race() [][]float64 {
	count := p.repeats * len(p.sets) / 2
	ours := enter(p, intsetOf, dispatch.Set.Len, dispatch.Set.Intersection, dispatch.Set.Difference, dispatch.Set.Union, dispatch.Set.SymmetricDifference)
	scalar := byWidth(p.bits, sliceAlgebra[int16], sliceAlgebra[int32], sliceAlgebra[int64])(p)
	branchFree := byWidth(p.bits, branchFreeAlgebra[int16], branchFreeAlgebra[int32], branchFreeAlgebra[int64])(p)
	bitmaps := make([]contender, len(operations))
	if !p.scattered {
		bitmaps = roaringAlgebra(p)
	}
	results := make([][]float64, len(operations))
	for op := range operations {
		results[op] = race(count, append(onEachTier(ours[op]), scalar[op], branchFree[op], bitmaps[op])...)
	}
	if p.scattered {
		for op, c := range roaringAlgebra(p) {
			results[op][len(results[op])-1] = apart(count, c, ours[op])
		}
	}
	return results
}

func algebraHeading(title, first string) {
	heading(title, columns(first), tierColumns(), columns("branching merge", "branch-free merge", "roaring", "vs fastest peer"))
}

// advantage returns how many times faster a tier is than the fastest peer.
func advantage(t []float64, tierIndex int) float64 { return fastest(t[len(tiers()):]) / t[tierIndex] }

func (s *suite) algebra() {
	algebraHeading("Algebra, half the members shared (ns per pair)", "cell")
	var ratios summary
	for _, c := range standardCells() {
		group := "64 and 512 members"
		if c.size == 8 {
			group = "8 members"
		}
		for op, t := range c.randomPairs(1, 50).race() {
			row(fmt.Sprint(c, ", ", operations[op]), t, advantage(t, 0))
			for i, each := range tiers() {
				ratios.add(fmt.Sprintf("%v tier, %s, %s", each, group, operations[op]), advantage(t, i))
			}
		}
	}
	slices.Sort(ratios.names)
	ratios.print()
}

func (s *suite) shapes() {
	heading("Algebra, other shapes (speed against the fastest peer)", columns("shape"), operations)
	for _, shape := range []struct{ size, ratio, percent int }{{32, 8, 50}, {32, 64, 50}, {16, 1000, 50}, {512, 1, 5}, {512, 1, 95}} {
		for _, c := range cells(shape.size) {
			label := fmt.Sprintf("%v with %d, %d%% shared", c, c.size*shape.ratio, shape.percent)
			row(label, nil, each(c.randomPairs(shape.ratio, shape.percent).race(), func(t []float64) float64 { return advantage(t, 0) })...)
		}
	}
}
