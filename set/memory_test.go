package set_test

import (
	"fmt"
	"math"
	"strings"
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

func TestIntegerQueriesDoNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	few, many, k := set.Of("3", "5"), set.Of("007"), set.NewKeyspace()
	for v := range int64(3000) {
		many.InsertInt(v)
	}
	k.Put("many", many)
	values := []int64{5, -1, 2999}
	if n := testing.AllocsPerRun(10, func() {
		for _, s := range []*set.Set{few, many} {
			set.IntersectionLen(s, many)
			s.AppendPresentInts(values[:0], values)
			for range s.RangeInts(4, 900) {
			}
		}
		k.SIsMemberInt("many", 7)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestBytesPerMember(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	if testing.Short() {
		t.Skip("slow under emulation")
	}
	// The table grows a bucket at a time, so its peaks are highest while it has few.
	for n := 513; n <= 50_000; n += max(n/16, n-2000) {
		measure := func(insert func(*set.Set, int)) float64 {
			return testkit.Retained(1+10_000/n, func() *set.Set {
				s := set.New()
				for i := range n {
					insert(s, i)
				}
				return s
			}) / float64(n)
		}
		ints := measure(func(s *set.Set, i int) { s.InsertInt(int64(int32(uint32(i) * 2654435761))) })
		words := measure(func(s *set.Set, i int) { s.Insert(fmt.Sprintf("tag:%08d", i)) })
		if ints > 7 || words > 48 {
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

func fill(k *set.Keyspace, keys int) *set.Keyspace {
	for i := range int64(keys) {
		k.SAddInts(fmt.Sprint("user:", 100_000+i), 1e5+i, 2e5+i, 3e5+i, 4e5+i, 5e5+i, 6e5+i, 7e5+i, 8e5+i)
	}
	return k
}

func TestBytesPerKey(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	if testing.Short() {
		t.Skip("slow under emulation")
	}
	for keys := 20_000; keys < 50_000; keys += keys / 4 {
		heap := testkit.Retained(1, func() *set.Keyspace { return fill(set.NewKeyspace(), keys) }) / float64(keys)
		if reported, _ := fill(set.NewKeyspace(), keys).MemoryUsage("user:100000"); heap > 110 || math.Abs(heap-float64(reported)) > 2 {
			t.Errorf("%d keys take %.1f bytes each, and MemoryUsage says %d", keys, heap, reported)
		}
	}
	if left := testkit.Retained(1, func() *set.Keyspace {
		k := fill(set.NewKeyspace(), 30_000)
		k.Del(k.Keys("*")[10:]...)
		return k
	}); left > 16<<10 {
		t.Errorf("10 keys keep %.0f bytes", left)
	}
}

func TestMemoryUsageIsWhatTheHeapSays(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, build := range []func() set.Set{
		func() set.Set { return *set.Of(numbered("", 100)...) },
		func() set.Set { return *set.Of(numbered("", 40_000)...) },
		func() set.Set { return *set.Of(append(numbered("", 600), numbered("a longer member ", 1000)...)...) },
	} {
		size := build().MemoryUsage()
		if heap := testkit.Retained(400_000/size+1, build); math.Abs(float64(size)-heap) > heap/20 {
			t.Errorf("MemoryUsage is %d, but the heap grew by %.0f", size, heap)
		}
	}
}

func TestRepliesAllocateAFewTimes(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, n := range []int{64, 1000} {
		k := set.NewKeyspace()
		k.SAdd("a", numbered("1000", n)...)
		for name, reply := range map[string]func(){
			"SMEMBERS": func() { k.SMembers("a") }, "SINTER": func() { k.SInter("a", "a") }, "SUNION": func() { k.SUnion("a", "a") },
			"SSCAN": func() { k.SScan("a", 0, "", n) }, "SRANDMEMBER": func() { _, _ = k.SRandMemberN("a", -n) },
		} {
			if allocations := testing.AllocsPerRun(10, reply); allocations > 24 {
				t.Errorf("%s of %d members allocates %v times", name, n, allocations)
			}
		}
		if allocations := testing.AllocsPerRun(10, func() { k.SIsMemberInt("a", 5); k.SAddInts("a", 10001, 10002); k.SRem("a", "7", "x"); k.SCard("a") }); allocations > 0 {
			t.Errorf("commands that change nothing allocate %v times", allocations)
		}
	}
}

func TestAWorkQueueAllocatesInProportion(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	n := testkit.Rounds(20_000)
	for name, member := range shapes {
		s, taken := shaped(member, n), 0
		allocated := testkit.Allocated(func() {
			for s.Len() > 0 {
				for m := range s.All() {
					s.Remove(m)
					if taken%3 == 0 {
						s.Insert(m)
					}
					taken++
					if taken%2 == 0 {
						break
					}
				}
			}
		})
		if allocated > 400*uint64(taken) {
			t.Errorf("%s: taking %d members allocates %d bytes", name, taken, allocated)
		}
	}
}

func TestAStringHoldsLittleButItself(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	k := set.NewKeyspace()
	k.SAdd("k", numbered("1000", 20_000)...)
	word := func() string { return strings.Repeat("word ", 100_000)[:4] }
	for name, keep := range map[string]func() string{
		"SMEMBERS":    func() string { return k.SMembers("k")[5] },
		"SUNION":      func() string { return k.SUnion("k", "k")[5] },
		"SSCAN":       func() string { page, _ := k.SScan("k", 0, "", 20_000); return page[5] },
		"SRANDMEMBER": func() string { drawn, _ := k.SRandMemberN("k", -20_000); return drawn[5] },
		"Insert":      func() string { m, _ := set.Of(word()).Random(); return m },
		"SADD":        func() string { k.SAdd("w", word(), word()); m, _ := k.SPop("w"); return m },
		"SMOVE":       func() string { k.SAdd("v", "word"); k.SMove("v", "w", word()); m, _ := k.SPop("w"); return m },
	} {
		if held := testkit.Retained(8, keep); held > 4096 {
			t.Errorf("a string from %s holds %.0f bytes", name, held)
		}
	}
}

func TestChurnAtAnEndDoesNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, step := range []int64{1, -1, 1 << 20, -1 << 40} {
		for _, n := range []int64{256, 1023, 1024, 1025, 2048, 32768} {
			s := set.New(set.MaxIntsetEntries(0))
			for v := range n {
				s.InsertInt(v * step)
			}
			if allocations := testing.AllocsPerRun(20, func() { s.InsertInt(n * step); s.RemoveInt(n * step) }); allocations > 0 {
				t.Errorf("%d members in steps of %d allocate %v times", n, step, allocations)
			}
		}
	}
}
