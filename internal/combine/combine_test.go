package combine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

func evenly(first, step int64, n, width int) block.Block {
	members := make([]int64, n)
	for i := range members {
		members[i] = first + step*int64(i)
	}
	return block.Narrowest(block.SpanOf(members), width)
}

func membersOf(b block.Block) []int64 { return block.Append([]int64(nil), b.Span()) }

func TestEachPlaceForAResultAtItsThresholds(t *testing.T) {
	sizes := [][2]int{
		{1, kernel.MaxTiny}, {kernel.Few, kernel.MaxTiny - kernel.Few + 1}, {mostAlwaysStaged, mostAlwaysStaged + 1},
		{10, 10 * (negligible - 1)}, {10, 10 * negligible}, {10, 11 * negligible},
	}
	if !testing.Short() {
		sizes = append(sizes, [2]int{mostStaged + 1, mostStaged + 2})
	}
	ops := []struct {
		fresh func(x, y block.Block, minWidth int) block.Block
		with  func(x block.Block, y block.Span, minWidth int) block.Block
		stays func(inX, inY bool) bool
	}{
		{Intersection, IntersectionWith, func(inX, inY bool) bool { return inX && inY }},
		{Difference, DifferenceWith, func(inX, inY bool) bool { return inX && !inY }},
		{Union, UnionWith, func(inX, inY bool) bool { return true }},
		{SymmetricDifference, SymmetricDifferenceWith, func(inX, inY bool) bool { return inX != inY }},
	}
	testkit.EachTier(t, func(t *testing.T) {
		for i, size := range slices.Concat(sizes, sizes) {
			// The least members need a wider width, and are shared or not.
			x, y := evenly(-1<<15-3, 3, size[0], 2), evenly(-1<<15-3+int64(i%2), 2, size[1], 4<<(i%3/2))
			if i >= len(sizes) {
				x, y = y, x
			}
			all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(membersOf(x), membersOf(y)))))
			for k, op := range ops {
				want := slices.DeleteFunc(slices.Clone(all), func(v int64) bool { return !op.stays(kernel.Contains(x, v), kernel.Contains(y, v)) })
				if got := op.fresh(x, y, 2); !slices.Equal(membersOf(got), want) || got.Width() != block.SpanOf(want).Needs(2) {
					t.Errorf("operation %d of sizes %v is wrong in a new block", k, size)
				}
				for _, own := range []block.Block{x.Clone(), x.Clone().Grown(y.Len(), 2)} {
					if !slices.Equal(membersOf(op.with(own, y.Span(), 2)), want) {
						t.Errorf("operation %d of sizes %v is wrong in its own block", k, size)
					}
				}
			}
		}
	})
}

func TestTogglingStaysInASetThatHasRoom(t *testing.T) {
	for _, n := range []int{20, 1000, 100_000} {
		x := evenly(0, 2, n, 4).Grown(n/2, 2)
		for _, y := range []block.Block{evenly(4, 1, 1, 2), evenly(5, 1, 1, 2), evenly(1, 3, n/2, 2)} {
			want := membersOf(SymmetricDifference(x, y, 2))
			if got := SymmetricDifferenceWith(x, y.Span(), 2); !got.Is(x) || !slices.Equal(membersOf(got), want) {
				t.Errorf("toggling %d members of %d moves the set, or is wrong", y.Len(), n)
			}
		}
	}
}

// A viewed blob that has been changed is such an operand.
func TestDisorderShowsNoMemoryThatWasNotWritten(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(5, 5))
		for round := range testkit.Rounds(3000) {
			// Each round has values of its own, so what an earlier one left behind shows.
			first, most, width := int64(round+1)<<16, []int{8, 40, 400}[round%3], 4<<random.IntN(2)
			x := evenly(first, 2, 1+random.IntN(most), width).Grown(random.IntN(2)*most, 2)
			y := evenly(first, 3, 1+random.IntN(most), width)
			for range 1 + random.IntN(y.Len()) {
				y.Span().Put(random.IntN(y.Len()), first+random.Int64N(int64(3*most)))
			}
			var got []int64
			testkit.Panic(func() { got = membersOf(Union(x, y, 2)) })
			testkit.Panic(func() { got = append(got, membersOf(UnionWith(x, y.Span(), 2))...) })
			if i := slices.IndexFunc(got, func(v int64) bool { return v>>16 != first>>16 }); i >= 0 {
				t.Fatalf("a union with %v has %d", membersOf(y), got[i])
			}
		}
	})
}
