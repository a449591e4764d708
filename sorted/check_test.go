//go:build race

package sorted_test

import (
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

func TestTheRaceDetectorChecksTheOrder(t *testing.T) {
	for _, n := range []int{8, 100_000} {
		good, bad := multiples[uint32](0, 2, n), multiples[uint32](0, 2, n)
		bad[4], bad[5] = bad[5], bad[4]
		a, b := sorted.Any(good), sorted.Any(bad)
		for name, run := range map[string]func(){
			"AppendUnion":        func() { sorted.AppendUnion(nil, good, bad) },
			"AppendIntersection": func() { sorted.AppendIntersection(nil, good, good, bad) },
			"AppendDifference":   func() { sorted.AppendDifference(nil, bad, good[:1]) },
			"AppendPresent":      func() { sorted.AppendPresent(nil, bad, good) },
			"AppendAtLeast":      func() { sorted.AppendAtLeast(nil, 2, good, good, bad) },
			"MostCommon":         func() { sorted.MostCommon(1, nil, good, bad) },
			"IntersectionLen":    func() { sorted.IntersectionLen(good, bad) },
			"Intersects":         func() { sorted.Intersects(good, bad) },
			"Subset":             func() { sorted.Subset(good, bad) },
			"a lead":             func() { b.Or(a).AppendFirst(nil, 10) },
			"an excluded list":   func() { a.Without(b).AppendTo(nil) },
			"Len":                func() { a.And(b).Len() },
		} {
			if message := testkit.Panic(run); !strings.Contains(message, "out of order: the value at index 5") {
				t.Errorf("%s of %d values panics with %q", name, n, message)
			}
		}
	}
}

func TestASearchChecksOnlyASample(t *testing.T) {
	list := multiples[uint32](0, 2, 1_000_000)
	list[777_001] = 0 // which neither a search for a low value nor a sample meets
	if i, _ := sorted.Search(list, 10); i != 5 || sorted.IntersectionLen(list, []uint32{10}) != 1 {
		t.Error("a result is wrong")
	}
}
