package sorted_test

import (
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

// Package fuzz holds the results to the model. These are the promises that it cannot see.

func multiples[E sorted.Integer](first, step E, n int) []E {
	list := make([]E, n)
	for i := range list {
		list[i] = first + step*E(i)
	}
	return list
}

func TestNothingIsAllocatedWhenTheResultFits(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	sizes := []int{3, 8, 30, 1000}
	if !testing.Short() {
		sizes = append(sizes, 600_000) // more than a pooled buffer holds
	}
	testkit.EachTier(t, func(t *testing.T) {
		for _, n := range sizes {
			// The lists cross the top bit.
			first := uint64(math.MaxInt64) - uint64(n)<<20
			a, b, c := multiples(first, 2<<20, n), multiples(first, 3<<20, n), multiples(first, 5<<20, n)
			for _, lists := range [][][]uint64{{a, b}, {a[:3], b}, {b, a[:3]}, {a, b, c}} {
				for name, run := range map[string]func([]uint64, ...[]uint64) []uint64{
					"union":        sorted.AppendUnion[[]uint64],
					"intersection": sorted.AppendIntersection[[]uint64],
					"difference":   sorted.AppendDifference[[]uint64],
				} {
					exact := slices.Clip(run(nil, lists...))
					if got := testing.AllocsPerRun(2, func() { run(exact[:0], lists...) }); got != 0 {
						t.Errorf("the %s of %d lists of up to %d allocates %v times", name, len(lists), n, got)
					}
				}
			}
		}
	})
}

func TestAQueryAllocatesNothingWhenItsResultFits(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // which would empty the pools
	for _, n := range []int{3, 1000, 100_000} {
		a, b, c := multiples[uint32](0, 2, n), multiples[uint32](0, 3, n), multiples[uint32](0, 5, n)
		lists, q := [][]uint32{a, b[:2], c[:3]}, sorted.Any(a, b).And(sorted.Any(c).Or(sorted.Any(a).Without(sorted.Any(b)))).After(1)
		exact := slices.Clip(q.AppendTo(nil))
		if got := testing.AllocsPerRun(20, func() { // of which the first few fill the pools
			q.AppendTo(exact[:0])
			q.AppendFirst(exact[:0], 50)
			q.AppendLast(exact[:0], 50)
			q.Len()
			sorted.AppendAtLeast(exact[:0], 2, lists...)
		}); got != 0 {
			t.Errorf("lists of %d allocate %v times", n, got)
		}
	}
}

func TestNormalizeLeavesHashesThatAscendAlone(t *testing.T) {
	list := multiples[uint64](1, 1<<44, 1_000_000)
	if n := testkit.Allocated(func() { list = sorted.Normalize(list) }); n > 1<<16 || len(list) != 1_000_000 {
		t.Errorf("it allocates %d bytes, and leaves %d values", n, len(list))
	}
}

func TestArraysStayOnTheStack(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	type id uint32
	allocations := testing.AllocsPerRun(10, func() {
		var room [16]id
		a, b := sorted.Normalize([]id{3, 1, 2}), []id{2, 3, 4}
		dst := sorted.AppendUnion(room[:0], a, b)
		dst = sorted.AppendIntersection(dst, a, b)
		dst = sorted.AppendDifference(dst, a, b, b)
		dst = sorted.AppendPresent(dst, a, b)
		if i, _ := sorted.Search(a, 3); i != 2 || len(dst) != 9 || sorted.Subset(a, b) || !sorted.Intersects(a, b) {
			t.Error("a result is wrong")
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestALongListMayBeFilteredInPlace(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		const n = 150_000
		even := multiples[int32](0, 2, n)
		for _, step := range []int32{3, 4} { // the first list is as long as the others, and then longer
			other := multiples(0, step, n*3/int(step))
			isShared := func(v int32) bool { return v%step == 0 }
			common := slices.DeleteFunc(slices.Clone(even), func(v int32) bool { return !isShared(v) })
			rest := slices.DeleteFunc(slices.Clone(even), isShared)
			for _, count := range []int{2, 3} {
				lists := [][]int32{slices.Clone(even), other, other}[:count]
				if !slices.Equal(sorted.AppendIntersection(lists[0][:0], lists...), common) {
					t.Errorf("the intersection of %d lists is wrong for step %d", count, step)
				}
				copy(lists[0], even)
				if !slices.Equal(sorted.AppendDifference(lists[0][:0], lists...), rest) {
					t.Errorf("the difference of %d lists is wrong for step %d", count, step)
				}
			}
		}
	})
}

// See inline.go.
func TestAUsersPackageInlinesTheSmallFunctions(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the compiler")
	}
	compile := exec.Command("go", "build", "-gcflags=-S", "-o", os.DevNull, "./testdata/user")
	listing, err := compile.CombinedOutput()
	if err != nil || !regexp.MustCompile(`CALL.*kernel\.Union`).Match(listing) {
		t.Fatalf("%v\n%.600s", err, listing)
	}
	if call := regexp.MustCompile(`CALL.*(kernel\.Bit|algebra\.\w*ShortcutFor|block\.Span\.Len)\b`).Find(listing); call != nil {
		t.Errorf("%s is not inlined", call)
	}
}
