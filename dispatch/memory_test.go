package dispatch_test

import (
	"runtime/debug"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/testkit"
)

// spaced returns n multiples of stride that need the given width.
func spaced(n, stride, width int) []int64 {
	members := make([]int64, n)
	for i := range members {
		members[i] = -1<<(8*width-1) + int64(i)*int64(stride)
	}
	return members
}

func wantAllocations(t *testing.T, name string, want float64, f func()) {
	t.Helper()
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // after a collection, each sync.Pool allocates its own table anew
	if got := testing.AllocsPerRun(20, f); got != want {
		t.Errorf("%s allocates %v times, want %v", name, got, want)
	}
}

func TestAllocations(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	testkit.EachTier(t, func(t *testing.T) {
		for _, width := range []int{2, 4, 8} {
			for _, n := range []int{3, 8, 64, 512, 20000} {
				members := spaced(n, 2, width)
				a, b, far := dispatch.Of(members...), dispatch.Of(spaced(n, 3, width)...), dispatch.Of(1)
				wider, blob, buffer := b.Union(dispatch.Of(1<<40)), blobOf(t, a), make([]int64, 0, n)
				slices.Reverse(members)

				wantAllocations(t, "reading", 0, func() {
					for v := range a.Range(members[2], members[0]) {
						a.Contains(v)
						a.Search(v)
					}
					for range a.All() {
					}
					for range a.Backward() {
					}
					a.Random()
					a.AppendTo(buffer)
					_, _ = a.AppendBinary(blob[:0])
					_ = a.IntersectionLen(b) + a.IntersectionLen(wider)
					_ = a.Intersects(b) && a.SubsetOf(wider) || a.Equal(b)
				})
				if !cpu.IsBigEndian {
					aligned := append(make([]byte, 0, len(blob)+16), blob...)
					wantAllocations(t, "View", 0, func() { _, _ = dispatch.View(aligned) })
				}
				wantAllocations(t, "an empty result", 0, func() { a.Intersection(far); a.Difference(a); a.SymmetricDifference(a) })
				wantAllocations(t, "Of", 1, func() { dispatch.Of(members...) })
				for _, op := range operations {
					wantAllocations(t, op.name, 1, func() { op.fresh(a, b) })
					wantAllocations(t, op.name+" of mixed widths", 1, func() { op.fresh(a, wider) })
				}
				wantAllocations(t, "three operations on many sets", 3, func() {
					dispatch.Union(a, b, far)
					dispatch.Intersection(a, b, wider)
					dispatch.Difference(a, b, far)
				})
				wantAllocations(t, "a clone, and filtering it in place", 2, func() {
					s, u := a.Clone(), a.Clone()
					s.IntersectionWith(b)
					u.DifferenceWith(b)
				})
				wantAllocations(t, "Grow, and filling the room", 1, func() {
					var s dispatch.Set
					s.Grow(40)
					s.InsertMany(9, 3, 5)
					s.UnionWith(far)
					s.Insert(4)
				})
			}
		}
	})
}

func TestArgumentsStayOnTheStack(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	s := dispatch.Of(1, 2, 3)
	wantAllocations(t, "Of", 1, func() { dispatch.Of(3, 1, 2) })
	wantAllocations(t, "passing literals", 0, func() {
		absent := int64(s.Len())
		s.InsertMany(3, 1)
		s.RemoveMany(9, 8)
		s.RemoveFunc(func(v int64) bool { return v > absent })
		s.AppendTo(make([]int64, 0, 8))
		s.AppendIntersection(make([]int64, 0, 8), s)
		s.AppendPresent(make([]int64, 0, 8), []int64{1, 9})
		s.AppendAbsent(make([]int64, 0, 8), []int64{1, 9})
		_, _ = s.AppendText(make([]byte, 0, 32))
	})
}

func TestAppendingAgainAndAgainGrowsGeometrically(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	s := dispatch.Of(1, 2, 3)
	var all []int64
	n := testing.AllocsPerRun(1, func() {
		all = nil
		for range 100_000 {
			all = s.AppendIntersection(s.AppendTo(all), s)
		}
	})
	if n > 40 || !slices.Equal(all, slices.Repeat([]int64{1, 2, 3}, 200_000)) {
		t.Errorf("%v allocations for %d members", n, len(all))
	}
}

func TestChurnDoesNotAllocateAtAnySize(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, width := range []int{2, 4, 8} {
		var s dispatch.Set
		members := spaced(300, 2, width)
		churn := func() {
			s.Insert(1)
			s.Remove(1)
		}
		for _, v := range members {
			wantAllocations(t, "churn while growing", 0, churn)
			s.Insert(v)
		}
		for _, v := range members {
			s.Remove(v)
			wantAllocations(t, "churn while shrinking", 0, churn)
		}
	}
}

// excess returns the size of s's block over that of a compact one.
func excess(s dispatch.Set) float64 {
	allocated := 8 + block.Handles([]dispatch.Set{s})[0].Cap()*s.Width()
	return float64(allocated) / float64(cap(slices.Grow([]byte(nil), 8+s.Len()*s.Width())))
}

func TestFootprint(t *testing.T) {
	for _, width := range []int{2, 4, 8} {
		members := spaced(2000, 2, width)
		few := dispatch.Of(members[:100]...)
		for name, c := range map[string]struct {
			most  float64 // times the blob's size class
			build func(s *dispatch.Set)
		}{
			"Of with repeats":  {1, func(s *dispatch.Set) { *s = dispatch.Of(slices.Repeat(members[:100], 9)...) }},
			"Compact":          {1, func(s *dispatch.Set) { s.Insert(1 << 62); s.Remove(1 << 62); s.Compact() }},
			"Union":            {1, func(s *dispatch.Set) { *s = s.Union(*s) }},
			"Intersection":     {1, func(s *dispatch.Set) { *s = s.Intersection(few) }},
			"IntersectionWith": {2, func(s *dispatch.Set) { s.IntersectionWith(few) }},
			"RemoveMany":       {2, func(s *dispatch.Set) { s.RemoveMany(members[400:]...) }},
			"Remove": {4, func(s *dispatch.Set) {
				for _, v := range slices.Backward(members[100:]) {
					s.Remove(v)
				}
			}},
		} {
			s := dispatch.Of(members...)
			c.build(&s)
			if excess(s) < 1 || excess(s) > c.most {
				t.Errorf("width %d: %s keeps %.2f times the blob's size class, want at most %v", width, name, excess(s), c.most)
			}
		}
	}
}

func TestGrowthWastesLittleOnAverage(t *testing.T) {
	for _, width := range []int{2, 4, 8} {
		var s dispatch.Set
		var ratios float64
		members := spaced(600, 2, width)
		for _, v := range members {
			s.Insert(v)
			ratios += excess(s)
		}
		if mean := ratios / float64(len(members)); mean < 1 || mean > 1.35 {
			t.Errorf("width %d: a grown block is %.2f times a compact one", width, mean)
		}
	}
}

func TestAUnionOfManyTakesMemoryByItsResult(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, size := range []int{2000, 50_000} {
		members := spaced(size, 1<<30, 8)
		sets := make([]dispatch.Set, testkit.Rounds(300))
		for i := range sets {
			sets[i] = dispatch.Of(members...)
			sets[i].Remove(members[i])
			sets[i].Insert(int64(i))
		}
		var union dispatch.Set
		allocated := testkit.Allocated(func() { union = dispatch.Union(sets...) })
		if union.Len() != size+len(sets) || !dispatch.Of(members...).SubsetOf(union) || allocated > 1<<21+6*uint64(union.MemoryUsage()) {
			t.Errorf("a union of %d members allocates %d bytes", union.Len(), allocated)
		}
	}
}
