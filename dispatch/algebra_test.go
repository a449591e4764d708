package dispatch_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

var operations = []struct {
	name    string
	fresh   func(a, b dispatch.Set) dispatch.Set
	inPlace func(a *dispatch.Set, b dispatch.Set)
	keeps   func(inA, inB bool) bool
}{
	{"Union", dispatch.Set.Union, (*dispatch.Set).UnionWith, func(a, b bool) bool { return a || b }},
	{"Intersection", dispatch.Set.Intersection, (*dispatch.Set).IntersectionWith, func(a, b bool) bool { return a && b }},
	{"Difference", dispatch.Set.Difference, (*dispatch.Set).DifferenceWith, func(a, b bool) bool { return a && !b }},
	{"SymmetricDifference", dispatch.Set.SymmetricDifference, (*dispatch.Set).SymmetricDifferenceWith, func(a, b bool) bool { return a != b }},
}

func TestResultsShareNothingWithOperands(t *testing.T) {
	for _, op := range operations {
		for _, sizes := range [][2]int{{0, 3}, {3, 0}, {3, 3}, {0, 100}, {100, 40}} {
			a, b := sample(sizes[0]), sample(sizes[1])
			a.Grow(4)
			b.Grow(4)
			result, changed := op.fresh(a, b), a.Clone()
			op.inPlace(&changed, b)
			for _, s := range []dispatch.Set{result, changed, dispatch.Union(b), dispatch.Intersection(b, b, b), dispatch.Difference(b)} {
				s.Insert(777)
				s.Remove(0)
			}
			if !a.Equal(sample(sizes[0])) || !b.Equal(sample(sizes[1])) {
				t.Errorf("%s of %v members: the operands became %v and %v", op.name, sizes, a, b)
			}
		}
	}
}

func TestASetWithItself(t *testing.T) {
	for _, op := range operations {
		s, want := sample(100), dispatch.Set{}
		if op.keeps(true, true) {
			want = sample(100)
		}
		fresh := op.fresh(s, s)
		op.inPlace(&s, s)
		if !s.Equal(want) || !fresh.Equal(want) {
			t.Errorf("%s gives %v, and in place %v", op.name, fresh, s)
		}
	}
}

// drawn returns about n of the 16-bit values, in order, and outliers that need the width.
func drawn(random *rand.Rand, n, width int) []int64 {
	var members []int64
	start := int64(math.MinInt16 + random.IntN(3)*8000)
	for v := start; v <= math.MaxInt16; v += 1 + random.Int64N(int64(2*65536/n-1)) {
		members = append(members, v)
	}
	outlier := int64(1) << (4*width + 1)
	if width > 2 {
		members = slices.Concat([]int64{-outlier}, members, []int64{outlier})
	}
	return members
}

func has(members []int64, v int64) bool {
	_, found := slices.BinarySearch(members, v)
	return found
}

func filtered(keep func(int64) bool, lists ...[]int64) []int64 {
	all := slices.DeleteFunc(slices.Concat(lists...), func(v int64) bool { return !keep(v) })
	slices.Sort(all)
	return slices.Compact(all)
}

// The fuzz targets stay below the sizes at which work is split into chunks.
func TestLargeAndLopsidedOperands(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	shapes := [][2]int{{3000, 3000}, {30000, 25000}, {8, 20000}, {20000, 8}, {200, 20000}, {20000, 200}, {1500, 9000}}
	for _, sizes := range shapes {
		for _, widths := range [][2]int{{2, 2}, {4, 4}, {8, 8}, {2, 4}, {4, 2}, {2, 8}, {8, 2}, {4, 8}, {8, 4}} {
			if testing.Short() && random.IntN(8) > 0 {
				continue
			}
			a, b := drawn(random, sizes[0], widths[0]), drawn(random, sizes[1], widths[1])
			x, y := dispatch.Of(a...), dispatch.Of(b...)
			var wants []dispatch.Set
			for _, op := range operations {
				wants = append(wants, dispatch.Of(filtered(func(v int64) bool { return op.keeps(has(a, v), has(b, v)) }, a, b)...))
			}
			testkit.EachTier(t, func(t *testing.T) {
				for i, op := range operations {
					got, tight, roomy := op.fresh(x, y), x.Clone(), x.Clone()
					roomy.Grow(y.Len())
					op.inPlace(&tight, y)
					op.inPlace(&roomy, y)
					if want := wants[i]; !got.Equal(want) || got.Width() != want.Width() || !tight.Equal(want) || !roomy.Equal(want) {
						t.Errorf("%s is wrong for sizes %v and widths %v", op.name, sizes, widths)
					}
				}
				union, common := wants[0], wants[1]
				if x.IntersectionLen(y) != common.Len() || x.Intersects(y) != (common.Len() > 0) ||
					!x.SubsetOf(union) || !common.SubsetOf(y) || union.SubsetOf(x) {
					t.Errorf("a count or predicate is wrong for sizes %v and widths %v", sizes, widths)
				}
			})
		}
	}
}

func TestOneMemberDecidesAPredicate(t *testing.T) {
	for _, n := range []int{31, 32, 33, 100, 5000} {
		even, odd := sample(n), dispatch.Set{}
		for v := range even.All() {
			odd.Insert(v + 1)
		}
		if odd.Intersects(even) || !even.SubsetOf(even.Union(odd)) {
			t.Errorf("%d members: one was imagined", n)
		}
		for _, i := range []int{0, 1, 7, 8, 1023 % n, 1024 % n, n - 1} {
			sharing, lacking := odd.Clone(), even.Clone()
			sharing.Insert(even.At(i))
			lacking.Remove(even.At(i))
			lacking.Insert(-1)
			if !sharing.Intersects(even) || even.SubsetOf(lacking) {
				t.Errorf("member %d of %d was overlooked", i, n)
			}
		}
	}
}

func TestManySets(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	// A short first set is probed for; a long one is subtracted from.
	for _, sizes := range [][]int{{20, 9000, 30000, 500}, {9000, 20, 500, 700, 30}, slices.Repeat([]int{300}, 40)} {
		var lists [][]int64
		var sets []dispatch.Set
		for i, n := range sizes {
			lists = append(lists, drawn(random, n, 2<<(i%3)))
			sets = append(sets, dispatch.Of(lists[i]...))
		}
		union := filtered(func(int64) bool { return true }, lists...)
		difference := filtered(func(v int64) bool {
			return !slices.ContainsFunc(lists[1:], func(l []int64) bool { return has(l, v) })
		}, lists[0])
		common := filtered(func(v int64) bool { return has(lists[2], v) }, lists[1])
		testkit.EachTier(t, func(t *testing.T) {
			wantMembers(t, dispatch.Union(sets...), union...)
			wantMembers(t, dispatch.Difference(sets...), difference...)
			wantMembers(t, dispatch.Intersection(dispatch.Of(union...), sets[1], sets[2]), common...)
		})
	}
}
