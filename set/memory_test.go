package set_test

import (
	"fmt"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

func TestLookupsDoNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, s := range []*set.Set{set.Of("1"), set.Of("1", "a")} {
		if n := testing.AllocsPerRun(10, func() {
			for _, m := range []string{"1", "b", "007", "99999999999999999999"} {
				s.Contains(m)
			}
			s.Insert("1")
			s.Remove("b")
		}); n != 0 {
			t.Errorf("the %v allocates %v times", s.Encoding(), n)
		}
	}
}

func TestBytesPerMember(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	if testing.Short() {
		t.Skip("slow under emulation")
	}
	// The steps are smaller than the table's, so every peak is met.
	for n := 513; n <= 50_000; n += n / 16 {
		measure := func(insert func(*set.Set, int)) float64 {
			return testkit.Retained(1+20_000/n, func() *set.Set {
				s := set.New()
				for i := range n {
					insert(s, i)
				}
				return s
			}) / float64(n)
		}
		ints := measure(func(s *set.Set, i int) { s.InsertInt(int64(i) << 33) })
		words := measure(func(s *set.Set, i int) { s.Insert(fmt.Sprintf("tag:%08d", i)) })
		if ints > 20 || words > 48 {
			t.Errorf("%d members: %.1f bytes an integer, %.1f a 12-byte string", n, ints, words)
		}
	}
}

func TestAHashtableGivesMemoryBack(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	members := append(numbered("", 10_000), numbered("w", 10_000)...)
	if bytes := testkit.Retained(4, func() *set.Set {
		s := set.Of(members...)
		for _, m := range members[50 : len(members)-50] {
			s.Remove(m)
		}
		return s
	}); bytes > 8000 {
		t.Errorf("100 members keep %.0f bytes", bytes)
	}
}
