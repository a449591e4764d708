package bitmap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

func TestItSortsByBitsAndByBytes(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 1))
		for _, size := range []int64{1, 63, 64, 65, 1000} {
			dense := kernel.Thresholds.DenseBitmap * int((size+63)/64)
			for _, n := range []int{1, dense - 1, dense, 3000} {
				for _, lo := range []int64{math.MinInt64, -30, math.MaxInt64 - size + 1} {
					values := make([]int64, n)
					for i := range values {
						values[i] = lo + random.Int64N(size)
					}
					b := New(lo, lo+size-1, n)
					b.Add(block.SpanOf(values[:n/2]))
					b.Add(block.SpanOf(values[n/2:]))
					got, usesBytes := make([]int64, b.Finish()), b.bytes != nil
					b.Extract(block.SpanOf(got))
					b.Free()
					slices.Sort(values)
					if !slices.Equal(got, slices.Compact(values)) || usesBytes != (n >= dense) {
						t.Errorf("%d values among %d from %d give %v; by bytes: %v", n, size, lo, got, usesBytes)
					}
				}
			}
		}
	})
}

func TestSuits(t *testing.T) {
	for _, c := range []struct {
		lo, hi int64
		n      int
		want   bool
	}{
		{0, 64*maxWordsPerValue*10 - 1, 10, true},
		{0, 64 * maxWordsPerValue * 10, 10, false},
		{-1, 64*maxWords - 2, 1 << 20, true},
		{-1, 64*maxWords - 1, 1 << 20, false},
		{math.MinInt64, math.MaxInt64, 1 << 20, false},
	} {
		if Suits(c.lo, c.hi, c.n) != c.want {
			t.Errorf("Suits is wrong for %+v", c)
		}
	}
}
