package set_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
	"github.com/intset/intset/set/internal/tree"
)

func TestScanMissesNothingWhileTheSetChanges(t *testing.T) {
	defer tree.Use(tree.Use(tree.Limits{Leaf: 8, Node: 4}))
	random := rand.New(rand.NewPCG(5, 5))
	for range testkit.Rounds(100) {
		members := append(numbered("", random.IntN(700)), numbered("w", random.IntN(300))...)
		k := set.NewKeyspace()
		k.SAdd("k", members...)
		settled := map[string]bool{} // seen, or not present throughout
		adds, removes, count := random.IntN(30), random.IntN(30), 1+random.IntN(15)
		for cursor, calls := uint64(0), 0; ; calls++ {
			var page []string
			page, cursor = k.SScan("k", cursor, "", count)
			for _, m := range page {
				settled[m] = true
			}
			if cursor == 0 {
				break
			}
			if calls > 40*len(members) {
				t.Fatal("the scan does not end")
			}
			for i := range adds {
				k.SAdd("k", []string{"-", "new", "1000"}[i%3]+strconv.Itoa(1+calls*adds+i))
			}
			for range removes {
				victim := members[random.IntN(len(members))]
				k.SRem("k", victim)
				settled[victim] = true
			}
		}
		if i := slices.IndexFunc(members, func(m string) bool { return !settled[m] }); i >= 0 {
			t.Fatalf("the scan missed %s", members[i])
		}
	}
}

func TestScanMissesNothingWhenTheKeyIsReplaced(t *testing.T) {
	members := numbered("w", 100)
	k := set.NewKeyspace()
	k.SAdd("k", members...)
	slices.Reverse(members)
	k.SAdd("reversed", members...)

	seen, cursor := k.SScan("k", 0, "", 40)
	for cursor != 0 {
		k.SUnionStore("k", "reversed")
		var page []string
		page, cursor = k.SScan("k", cursor, "", 40)
		seen = append(seen, page...)
	}
	if got := slices.Compact(sorted(seen)); len(got) != len(members) {
		t.Errorf("the scan saw %d of %d members", len(got), len(members))
	}
}

func TestScanPages(t *testing.T) {
	if page, next := set.Of(numbered("", 500)...).Scan(0, 1); len(page) != 500 || next != 0 {
		t.Errorf("an intset gives %d members and cursor %d", len(page), next)
	}
	members := append(numbered("", 25), numbered("w", 25)...)
	s := set.Of(members...)
	for count, pageSize := range map[int]int{-1: 10, 0: 10, 1: 1, 25: 25, math.MaxInt: 50} {
		var all []string
		for cursor := uint64(0); cursor != 0 || all == nil; {
			var page []string
			page, cursor = s.Scan(cursor, count)
			if len(page) != pageSize {
				t.Fatalf("count %d gives a page of %d", count, len(page))
			}
			all = append(all, page...)
		}
		if !slices.Equal(sorted(all), sorted(members)) {
			t.Errorf("count %d gives %q", count, all)
		}
	}
}

func TestAnyCursorIsSafe(t *testing.T) {
	s := set.Of(append(numbered("", 25), numbered("w", 25)...)...)
	_, issued := s.Scan(0, 1)
	for bit := range 64 {
		for _, cursor := range []uint64{1 << bit, math.MaxUint64 >> bit, issued ^ 1<<bit} {
			for calls := 0; cursor != 0; calls++ {
				var page []string
				page, cursor = s.Scan(cursor, 7)
				if calls > s.Len() || slices.ContainsFunc(page, func(m string) bool { return !s.Contains(m) }) {
					t.Fatalf("call %d gives %q", calls, page)
				}
			}
		}
	}
}

// Members are added ahead of the scan, whichever way it goes, faster than it moves.
func TestAScanOfIntegersEndsWhateverIsAdded(t *testing.T) {
	for _, perCall := range []int64{3, 700, 5000} {
		s, seen := set.New(), dispatch.Set{}
		for v := range int64(2000) {
			s.InsertInt(v << 32)
		}
		before, _ := s.Ints()
		for cursor, calls, added := uint64(0), 0, int64(0); cursor != 0 || calls == 0; calls++ {
			var page []string
			page, cursor = s.Scan(cursor, 100)
			if calls == 20 || len(page) > 100+3*int(perCall) {
				t.Fatalf("call %d gives %d members", calls, len(page))
			}
			returned, _ := set.Of(page...).Ints()
			seen.UnionWith(returned)
			for range perCall {
				added++
				s.InsertInt(-added)
				s.InsertInt(1<<60 + added)
				s.InsertInt(added%2000<<32 + added)
			}
		}
		if !before.SubsetOf(seen) {
			t.Errorf("the scan missed %d members", before.Difference(seen).Len())
		}
	}
}

// scanAll calls visit with each page, and returns the number of members in all.
func scanAll(t *testing.T, s *set.Set, count, mostCalls int, visit func(page []string)) (n int) {
	t.Helper()
	for cursor, calls := uint64(0), 0; cursor != 0 || calls == 0; calls++ {
		var page []string
		page, cursor = s.Scan(cursor, count)
		if calls == mostCalls || cursor > math.MaxInt64 {
			t.Fatalf("call %d gives the cursor %d", calls, cursor)
		}
		n += len(page)
		visit(page)
	}
	return n
}

// shapes make the members of a set, one kind for each form of cursor.
var shapes = map[string]func(i int64) string{
	"small":    func(i int64) string { return fmt.Sprint(i - 50) },
	"sparse":   func(i int64) string { return fmt.Sprint(i * 0x1E3779B97F4A7C15) },
	"highest":  func(i int64) string { return fmt.Sprint(math.MaxInt64 - i) },
	"lowest":   func(i int64) string { return fmt.Sprint(math.MinInt64 + i) },
	"falling":  func(i int64) string { return fmt.Sprint(-i) },
	"words":    func(i int64) string { return fmt.Sprint("w", i) },
	"mixtures": func(i int64) string { return strings.Repeat("w", int(i%2)) + fmt.Sprint(i) },
}

func shaped(member func(int64) string, n int) *set.Set {
	s := set.New()
	for i := range int64(n) {
		s.Insert(member(i))
	}
	return s
}

func TestScanPagesStayShortWhileMembersGoAndReturn(t *testing.T) {
	for name, member := range shapes {
		s, seen := shaped(member, 3000), set.New()
		n := scanAll(t, s, 10, 300, func(page []string) {
			if len(page) > 10+31 {
				t.Fatalf("%s: a page has %d members", name, len(page))
			}
			for _, m := range page {
				s.Remove(m)
				s.Insert(m)
				seen.Insert(m)
			}
		})
		if n != 3000 || !seen.Equal(s) {
			t.Errorf("%s: the scan returns %d members, of which %d differ", name, n, seen.Len())
		}
	}
}

func TestScansAndLoopsOutrunWhatTheyAdd(t *testing.T) {
	const size = 2000
	for name, member := range shapes {
		for perMember := 1; perMember <= 3; perMember++ {
			var s *set.Set
			next := int64(size)
			grow := func(members ...string) {
				for range perMember * len(members) {
					s.Insert(member(next))
					next++
					if next > 200*size {
						t.Fatalf("%s: adding %d for each member does not end", name, perMember)
					}
				}
			}
			s = shaped(member, size)
			scanAll(t, s, 10, 32*size, func(page []string) { grow(page...) })
			s, next = shaped(member, size), size
			for m := range s.All() {
				grow(m)
			}
		}
	}
}

func TestASlidingWindowDoesNotHoldAScanOrALoop(t *testing.T) {
	for name, member := range shapes {
		next := int64(1000)
		var s *set.Set
		slide := func(members ...string) {
			for _, m := range members {
				s.Remove(m)
				s.Insert(member(next))
				next++
				if next > 5000 {
					t.Fatalf("%s: the window is followed for ever", name)
				}
			}
		}
		s = shaped(member, 1000)
		scanAll(t, s, 10, 200, func(page []string) { slide(page...) })
		s, next = shaped(member, 1000), 1000
		for m := range s.All() {
			slide(m)
		}
	}
}

func TestACursorServesAnyCopy(t *testing.T) {
	for name, member := range shapes {
		s := shaped(member, 900)
		seen, cursor := s.Scan(0, 10)
		for cursor != 0 {
			var page []string
			page, cursor = set.Union(s).Scan(cursor, 100)
			seen = append(seen, page...)
		}
		if len(seen) != 900 || !set.Of(seen...).Equal(s) {
			t.Errorf("%s: the scan returns %d members", name, len(seen))
		}
	}
}

// crowded returns n integers that are too large and too close for a cursor to count.
func crowded(n int64) []int64 {
	members := make([]int64, n)
	for i := range members {
		members[i] = 1<<60 + int64(i)
	}
	return members
}

func TestAScanOfCrowdedIntegersEndsWithNothingKeptInTheSet(t *testing.T) {
	for name, disturb := range map[string]func(*set.Keyspace){
		"replaced": func(k *set.Keyspace) { k.SUnionStore("k", "k") },
		"among other scans": func(k *set.Keyspace) {
			for count := range 40 {
				k.SScan("k", 0, "", 32*count+1)
			}
		},
	} {
		for _, size := range []int64{600, 3000} {
			k, seen, lowest := set.NewKeyspace(), set.New(), int64(1<<60)
			k.SAddInts("k", crowded(size)...)
			original := k.Get("k")
			for cursor, calls := uint64(0), int64(0); cursor != 0 || calls == 0; calls++ {
				var page []string
				page, cursor = k.SScan("k", cursor, "", 10)
				if calls > size/4 {
					t.Fatalf("%s: a scan of %d members does not end", name, size)
				}
				for _, m := range page {
					seen.Insert(m)
					lowest--
					k.SAddInts("k", lowest)
				}
				disturb(k)
			}
			if missed := set.Difference(original, seen); missed.Len() > 0 {
				t.Errorf("%s: the scan missed %d members", name, missed.Len())
			}
		}
	}
}

func TestOneNewMemberDoesNotMakeALongPage(t *testing.T) {
	k := set.NewKeyspace()
	k.SAddInts("k", crowded(1<<18+10)...)
	_, cursor := k.SScan("k", 0, "", 10)
	k.SUnionStore("k", "k")
	k.SAddInts("k", 5)
	if page, _ := k.SScan("k", cursor, "", 10); len(page) > 10+31 {
		t.Errorf("the page has %d members", len(page))
	}
}

func TestALoopMayAssignToItsSet(t *testing.T) {
	for name, member := range shapes {
		for _, size := range []int{100, 700} {
			s, next := shaped(member, size), int64(size)
			for m := range s.All() {
				if !s.Contains(m) {
					t.Fatalf("%s: %s was yielded after its removal", name, m)
				}
				victim, _ := s.Random()
				*s = *set.Difference(s, set.Of(victim))
			}
			s = shaped(member, size)
			for range s.All() {
				*s = *set.Union(s, set.Of(member(next), member(next+1)))
				next += 2
				if next > 100*int64(size) {
					t.Fatalf("%s: the loop does not end", name)
				}
			}
		}
	}
}
