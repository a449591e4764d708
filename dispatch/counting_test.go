package dispatch_test

import (
	"math"
	"slices"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

func TestCountsOfManySets(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, k := range []int{254, 255, 256, 257, 65536, 100_000} {
			for _, far := range []int64{9, math.MaxInt64} { // an array, and a table
				sets := slices.Repeat([]dispatch.Set{dispatch.Of(3, 5, far)}, k)
				sets[0], sets[1] = dispatch.Of(1, 5, far), dispatch.Of(1, 3, 5, far)
				members, counts := dispatch.MostCommon(math.MaxInt, dispatch.Of(far), sets...)
				if !slices.Equal(members, []int64{5, 3, 1}) || !slices.Equal(counts, []int{k, k - 1, 2}) {
					t.Errorf("%d sets: MostCommon = %v, %v", k, members, counts)
				}
				members, _ = dispatch.MostCommon(1, dispatch.Set{}, sets...)
				if !slices.Equal(members, []int64{5}) {
					t.Errorf("%d sets: the commonest is %v", k, members)
				}
				if got := dispatch.AtLeast(k-1, sets...); !got.Equal(dispatch.Of(3, 5, far)) {
					t.Errorf("%d sets: AtLeast = %v", k, got)
				}
			}
		}
	})
}

// A table that these made collide would take minutes.
func TestCountingIDsThatShareBits(t *testing.T) {
	const n = 200_000
	for _, id := range []func(int64) int64{
		func(i int64) int64 { return i << 44 },
		func(i int64) int64 { return i<<20 | 1<<62 },
		func(i int64) int64 { return i | i&1<<62 },
	} {
		var sets [4]dispatch.Set
		for k := range sets {
			ids := make([]int64, n)
			for i := range ids {
				ids[i] = id(int64(i + k))
			}
			sets[k] = dispatch.Of(ids...)
		}
		if got := dispatch.AtLeast(3, sets[:]...).Len(); got != n-1 {
			t.Errorf("%d are in three sets", got)
		}
	}
}

func TestCountingAllocatesOnlyItsResult(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, far := range []int64{100, 1 << 30, 1 << 60} {
		a, b, c := dispatch.Of(1, 2, far), dispatch.Of(2, 3, far), dispatch.Of(-far, 4)
		if n := testing.AllocsPerRun(100, func() { dispatch.AtLeast(2, a, b, c); dispatch.MostCommon(2, c, a, b) }); n > 3 {
			t.Errorf("%v allocations for a set and two slices, with %d", n, far)
		}
	}
}
