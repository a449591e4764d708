package order_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/walk"
)

// arrangements make the lists that each method of sorting is for, or must survive.
var arrangements = map[string]func(r *rand.Rand, v []int64){
	"random":   func(*rand.Rand, []int64) {},
	"sorted":   func(_ *rand.Rand, v []int64) { slices.Sort(v) },
	"reversed": func(_ *rand.Rand, v []int64) { slices.Sort(v); slices.Reverse(v) },
	"two runs": func(_ *rand.Rand, v []int64) { slices.Sort(v[:len(v)/2]); slices.Sort(v[len(v)/2:]) },
	"strays": func(r *rand.Rand, v []int64) {
		slices.Sort(v)
		for range min(len(v), r.IntN(20)) {
			v[r.IntN(len(v))] = v[r.IntN(len(v))] ^ r.Int64N(2)
		}
	},
	"repeats": func(r *rand.Rand, v []int64) {
		for i := range v {
			v[i] = v[r.IntN(min(len(v), 5))]
		}
	},
	"every magnitude": func(r *rand.Rand, v []int64) {
		for i := range v {
			v[i] >>= r.IntN(64)
		}
	},
	"at the limits": func(r *rand.Rand, v []int64) {
		for i := range v {
			v[i] = math.MaxInt64 + v[i]%1000
		}
	},
	"below the limit": func(r *rand.Rand, v []int64) {
		for i := range v {
			v[i] = math.MaxInt64 - v[i]&1023
		}
	},
}

func check[E block.Member](t *testing.T, name string, wide []int64) {
	values := make([]E, len(wide))
	for i, v := range wide {
		values[i] = E(v)
	}
	given, want := slices.Clone(values), slices.Compact(slices.Sorted(slices.Values(values)))
	b := order.Set(values, 2)
	if got := slices.Collect(walk.All[E](b)); !slices.Equal(got, want) || !slices.Equal(values, given) || b.Width() != block.SpanOf(want).Needs(2) {
		t.Fatalf("%s: %d values of type %T give %d members of width %d, want %d", name, len(values), E(0), len(got), b.Width(), len(want))
	}
}

func TestInPlace(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(2, 2))
		for _, n := range []int{0, 1, 2, 9, 64, 65, 300, 5000} {
			// The steps give each width, and so a sort that is narrower than the values.
			for _, step := range []int64{1, 1 << 16, 1 << 40} {
				values, want := make([]int64, n), make([]int64, n)
				for i, at := range random.Perm(n) {
					want[i] = int64(i-n/2) * step
					values[at] = want[i]
				}
				for _, given := range []string{"shuffled", "sorted"} {
					order.InPlace(values)
					if !slices.Equal(values, want) {
						t.Fatalf("%d %s values, %d apart, are out of order", n, given, step)
					}
				}
			}
		}
	})
}

func TestAgainstSlicesSort(t *testing.T) {
	lengths := []int{127, 128, 129, 255, 256, 257, 1000, testkit.Rounds(20_000)}
	for n := range 70 {
		lengths = append(lengths, n)
	}
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 1))
		for name, arrange := range arrangements {
			for _, n := range lengths {
				for _, bits := range []int{7, 16, 23, 32, 64} {
					values := make([]int64, n)
					for i := range values {
						values[i] = int64(random.Uint64()) >> (64 - bits)
					}
					arrange(random, values)
					check[int16](t, name, values)
					check[int32](t, name, values)
					check[int64](t, name, values)
				}
			}
		}
	})
}
