package set_test

import (
	"math"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
	"github.com/intset/intset/set/internal/tree"
)

func TestSamplingIsUniform(t *testing.T) {
	defer tree.Use(tree.Use(tree.Limits{Leaf: 8, Node: 4})) // 17 integers make leaves of 8, 8 and 1
	one := func(m string, _ bool) []string { return []string{m} }
	for name, draw := range map[string]func(*set.Set) []string{
		"Random":          func(s *set.Set) []string { return one(s.Random()) },
		"Pop":             func(s *set.Set) []string { return one(s.Clone().Pop()) },
		"Sample, few":     func(s *set.Set) []string { return s.Sample(3) },
		"Sample, most":    func(s *set.Set) []string { return s.Sample(15) },
		"Sample, ordered": func(s *set.Set) []string { return s.Sample(20)[:1] },
		"PopN":            func(s *set.Set) []string { return s.Clone().PopN(4) },
	} {
		for _, members := range [][]string{numbered("", 20), append(numbered("", 3), numbered("w", 17)...), append(numbered("", 17), "a", "b", "c")} {
			s, counts, total := set.Of(members...), map[string]float64{}, 0.0
			for range 4000 {
				for _, m := range draw(s) {
					counts[m]++
					total++
				}
			}
			chiSquared, expected := 0.0, total/20
			for _, m := range members {
				deviation := counts[m] - expected
				chiSquared += deviation * deviation / expected
			}
			// With 19 degrees of freedom, chance exceeds 85 less than once in 10^9 runs.
			if chiSquared > 85 {
				t.Errorf("%s on the %v: counts %v", name, s.Encoding(), counts)
			}
		}
	}
}

func TestSampleSizes(t *testing.T) {
	for _, members := range [][]string{nil, numbered("", 40), numbered("w", 40)} {
		for _, n := range []int{math.MinInt, -1, 0, 1, 10, 39, 40, math.MaxInt} {
			s := set.Of(members...)
			encoding, popped := s.Encoding(), s.PopN(n)
			if want := min(max(n, 0), len(members)); len(slices.Compact(sorted(popped))) != want {
				t.Errorf("PopN(%d) = %q, want %d distinct members", n, popped, want)
			}
			wantSet(t, s, encoding, slices.DeleteFunc(slices.Clone(members), func(m string) bool { return slices.Contains(popped, m) })...)
		}
	}
	if m, ok := new(set.Set).Pop(); ok {
		t.Errorf("popped %q from nothing", m)
	}
}

func TestSamplingALargeSetCopiesNothing(t *testing.T) {
	s := set.Of(numbered("w", 50_000)...)
	for range s.All() { // a loop that has ended must not make a removal copy
		break
	}
	if bytes := testkit.Allocated(func() { s.Sample(5); s.PopN(5); s.Pop() }); bytes > 1<<16 {
		t.Errorf("%d bytes allocated", bytes)
	}
}
