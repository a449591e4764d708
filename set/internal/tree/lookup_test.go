package tree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/dispatch"
)

// A guess must do no harm, however unevenly the members are spread.
func TestLookupsThatGuess(t *testing.T) {
	defer func(n int) { mostCached = n }(mostCached)
	defer Use(Use(Limits{Leaf: 100, Node: 8}))
	random := rand.New(rand.NewPCG(1, 2))
	for name, draw := range map[string]func() int64{
		"even":      func() int64 { return random.Int64N(1 << 20) },
		"dense":     func() int64 { return random.Int64N(6000) },
		"all sizes": func() int64 { return int64(random.Uint64()) >> random.IntN(64) },
		"both ends": func() int64 { return math.MaxInt64 + random.Int64N(9000) - 4500 },
	} {
		var tr Tree
		var flat dispatch.Set
		values := []int64{math.MinInt64, math.MaxInt64}
		for range 5000 {
			v := draw()
			tr.Insert(v)
			flat.Insert(v)
			values = append(values, v, v+1, draw())
		}
		want := flat.AppendPresent(nil, values)
		for _, mostCached = range []int{0, math.MaxInt} {
			own := slices.Clone(values)
			if !slices.Equal(tr.AppendPresent(own[:0], own), want) {
				t.Errorf("%s, guessing past %d: AppendPresent differs", name, mostCached)
			}
			if !slices.Equal(slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return !tr.Contains(v) }), want) {
				t.Errorf("%s, guessing past %d: Contains differs", name, mostCached)
			}
		}
		for _, n := range []int{0, 1, 9, 300, len(values)} {
			some := dispatch.Of(values[:n]...)
			if common := flat.Intersection(some); !tr.Intersection(some).Equal(common) || tr.IntersectionLen(some) != common.Len() {
				t.Errorf("%s: the intersection with %d values differs", name, n)
			}
		}
	}
}
