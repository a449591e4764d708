package sorted_test

import (
	"fmt"
	"log/slog"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

func TestAnyRefusesAListThatDescends(t *testing.T) {
	all := sorted.Any(multiples[uint32](0, 1, 100))
	for _, lists := range [][][]uint32{{all.AppendLast(nil, 20)}, {{1}, {5, 5}}, {{1}, {2}, {3}, {4}, {6, 5}}} {
		if message := testkit.Panic(func() { sorted.Any(lists...) }); !strings.Contains(message, "is not below its last") {
			t.Errorf("Any(%v) panics with %q", lists, message)
		}
	}
}

func TestDstMayOverlapLongLists(t *testing.T) {
	if a := []uint64{5, 6, 7, 0, 0}[:3]; !slices.Equal(sorted.AppendUnion(a[:0], a, []uint64{1, 2}), []uint64{1, 2, 5, 6, 7}) {
		t.Errorf("a short union in place leaves %v", a[:5])
	}
	const n = 100_000
	odd := multiples[uint32](1, 2, n)
	for name, run := range map[string]func(even []uint32) []uint32{
		"two lists":   func(even []uint32) []uint32 { return sorted.AppendUnion(even[:0], even, odd) },
		"three lists": func(even []uint32) []uint32 { return sorted.AppendUnion(even[:0], odd[:n/2], even, odd[n/2:]) },
		"a query":     func(even []uint32) []uint32 { return sorted.Any(even, odd).AppendTo(even[:0]) },
		"at least":    func(even []uint32) []uint32 { return sorted.AppendAtLeast(even[:0], 2, even, odd, odd, even, nil) },
	} {
		if even := multiples[uint32](0, 2, 2*n)[:n]; !slices.Equal(run(even), multiples[uint32](0, 1, 2*n)) {
			t.Errorf("the union of %s is wrong", name)
		}
	}
}

func TestAResultThatMustGrowIsAllocatedAboutOnce(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	big, one := multiples[uint64](0, 3, 3_000_000), []uint64{300}
	for name, run := range map[string]func() []uint64{
		"union":          func() []uint64 { return sorted.AppendUnion(nil, big, one) },
		"union of three": func() []uint64 { return sorted.AppendUnion(nil, big, one, one) },
		"difference":     func() []uint64 { return sorted.AppendDifference(nil, big, one) },
		"intersection":   func() []uint64 { return sorted.AppendIntersection(nil, big, big) },
		"query":          func() []uint64 { return sorted.Any(big).Without(sorted.Any(one)).AppendTo(nil) },
	} {
		var result []uint64
		if got := float64(testkit.Allocated(func() { result = run() })) / float64(8*len(result)); got >= 1.5 {
			t.Errorf("the %s allocates %.2f times its result", name, got)
		}
	}
}

func TestTooManyValuesAreRefusedBeforeTheyAreAllocated(t *testing.T) {
	q := sorted.Between[uint64](0, math.MaxUint64).Without(sorted.Any([]uint64{7, 1 << 40}))
	var message string
	allocated := testkit.Allocated(func() { message = testkit.Panic(func() { q.AppendTo(nil) }) })
	if !strings.Contains(message, "more values than a list may hold") || allocated > 1<<20 || q.Len() != math.MaxInt {
		t.Errorf("AppendTo allocates %d bytes, and panics with %q", allocated, message)
	}
	if got := q.After(5).AppendFirst(nil, 2); !slices.Equal(got, []uint64{6, 8}) {
		t.Errorf("a page is %v", got)
	}
}

func TestAQueryPrintsItsValues(t *testing.T) {
	q := sorted.Any([]int8{-5, 13})
	var logged strings.Builder
	slog.New(slog.NewJSONHandler(&logged, nil)).Info("", "q", q)
	if got := fmt.Sprint(q, &q, sorted.Query[int8]{}); got != "{-5 13} {-5 13} {}" || !strings.Contains(logged.String(), `"q":"{-5 13}"`) {
		t.Errorf("fmt prints %s, and slog %s", got, &logged)
	}
	if got := sorted.Between[int64](1, math.MaxInt64).String(); !strings.HasSuffix(got, " 999 1000 ...}") {
		t.Errorf("a long one ends with %s", got[len(got)-20:])
	}
}
