package tally

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/testkit"
)

// drawn returns sets of about the sizes, and how many of them have each member.
func drawn(random *rand.Rand, sizes []int, stride int64) ([]block.Handle, map[int64]int) {
	sets, counts := make([]block.Handle, len(sizes)), map[int64]int{}
	for i, n := range sizes {
		values := make([]int64, n)
		for k := range values {
			values[k] = (random.Int64N(int64(2*slices.Max(sizes))) - 40) * stride
		}
		sets[i].Block = order.Set(values, 2)
		for k := range sets[i].Len() {
			counts[sets[i].At(k)]++
		}
	}
	return sets, counts
}

func TestCountingAgreesWithAMap(t *testing.T) {
	shapes := [][]int{
		{3, 0, 5}, {40, 50, 60, 70}, slices.Repeat([]int{4}, 300), // more sets than a byte counts
		{20, 20, 9000}, {9000, 20, 8000, 20}, {2, 2, smallestHuge - 1}, {2, 2, 2 * smallestHuge},
	}
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 1))
		for _, sizes := range shapes {
			for _, stride := range []int64{1, 1 << 40} { // for an array, and for a table
				sets, counts := drawn(random, sizes, stride)
				members := slices.Sorted(maps.Keys(counts))
				for n := range 5 {
					want := slices.DeleteFunc(slices.Clone(members), func(v int64) bool { return counts[v] < n })
					if !block.Equal(AtLeast(n, sets, 2), order.Set(want, 2)) {
						t.Errorf("AtLeast(%d) is wrong for sizes %v and stride %d", n, sizes, stride)
					}
				}
				except := order.Set(members[:3], 2)
				checkMostCommon(t, except, sets, members[3:], counts)
				unsigned := make([]uint64, len(members)-3)
				for i, v := range members[3:] {
					unsigned[i] = uint64(v)
				}
				checkMostCommon(t, except, sets, unsigned, counts)
			}
		}
	})
}

func checkMostCommon[T int64 | uint64](t *testing.T, except block.Block, sets []block.Handle, want []T, counts map[int64]int) {
	t.Helper()
	slices.SortFunc(want, func(a, b T) int { return cmp.Or(counts[int64(b)]-counts[int64(a)], cmp.Compare(a, b)) })
	for _, n := range []int{1, 10, 100} {
		got, votes := MostCommon[T](n, except, sets)
		isCounted := slices.EqualFunc(got, votes, func(v T, n int) bool { return counts[int64(v)] == n })
		if !isCounted || !slices.Equal(got, want[:min(n, len(want))]) {
			t.Errorf("the %d commonest in %d sets are %v, with %v", n, len(sets), got, votes)
		}
	}
}

func TestOnlyASetThatDwarfsTheOthersIsAHuge(t *testing.T) {
	for _, c := range []struct {
		sizes      []int
		most, want int
	}{
		{[]int{20, 9000, 20}, 1, 1}, {[]int{9000, 20, 8000}, 2, 2}, {[]int{9000, 20, 8000}, 1, 0}, {[]int{200, 9000, 200}, 1, 0},
	} {
		sets, _ := drawn(rand.New(rand.NewPCG(2, 2)), c.sizes, 1)
		o := Operands{block.SpansOfSets(sets), kernel.Signed}
		if _, huge := o.splitHuge(o.extent(), c.most); huge != c.want {
			t.Errorf("%+v has %d huge", c, huge)
		}
	}
}

// With this factor, the low half of the product is the same for every one of the IDs.
func TestTheHashSpreadsEvenlySpacedIDs(t *testing.T) {
	const ids, factor, shift = 1000, 0x9E3779B9<<32 | 1<<24, 64 - 12
	homes := map[uint64]bool{}
	for i := range int64(ids) {
		homes[hash(i<<40, factor, shift)] = true
	}
	if len(homes) < ids/2 {
		t.Errorf("%d IDs have %d homes", ids, len(homes))
	}
}
