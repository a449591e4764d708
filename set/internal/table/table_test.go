package table

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

func (t *Table[K]) check(tb testing.TB, want map[K]bool) {
	tb.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(t.members)), slices.Sorted(maps.Keys(want))) {
		tb.Fatalf("the table has %d members, which are not the %d wanted", t.Len(), len(want))
	}
	used, empty := 0, 0
	for _, g := range t.index.groups {
		for slot := range groupSlots {
			if tag := uint8(g.tags >> (8 * slot)); tag >= tagInUse {
				used++
			} else if tag == tagEmpty {
				empty++
			}
		}
	}
	// The empty slots that are never filled are what ends a lookup.
	if reserve := len(t.index.groups) * groupSlots / 5; used != t.Len() || empty-t.index.vacancies != reserve {
		tb.Fatalf("%d slots are used and %d empty, with %d members, %d vacancies and a reserve of %d", used, empty, t.Len(), t.index.vacancies, reserve)
	}
}

func TestAgainstAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var table Table[int64]
	want := map[int64]bool{}
	for _, insertPercent := range []int{90, 50, 50, 2, 70, 0} {
		for step := range testkit.Rounds(30_000) {
			k := random.Int64N(3000)
			if table.Contains(k) != want[k] {
				t.Fatalf("Contains(%d) is not %t", k, want[k])
			}
			if random.IntN(100) < insertPercent {
				if table.Insert(k) == want[k] {
					t.Fatalf("Insert(%d) returned %t", k, want[k])
				}
				want[k] = true
			} else {
				if table.Remove(k) != want[k] {
					t.Fatalf("Remove(%d) returned %t", k, !want[k])
				}
				delete(want, k)
			}
			if step%1000 == 0 {
				table.check(t, want)
			}
		}
	}
}

func TestLoopsThatChangeTheTable(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range testkit.Rounds(300) {
		var table Table[int64]
		present := map[int64]bool{}
		next := 1 + random.Int64N(100)
		for k := range next {
			present[k] = table.Insert(k)
		}
		var loop func(depth int)
		loop = func(depth int) {
			before, seen := maps.Clone(present), map[int64]bool{}
			for k := range table.All() {
				if seen[k] || !present[k] {
					t.Fatalf("%d was yielded twice, or after its removal", k)
				}
				seen[k] = true
				switch victim := random.Int64N(next); random.IntN(6) {
				case 0:
					present[next] = table.Insert(next)
					next++
				case 1:
					if depth < 2 && len(seen) < 5 {
						loop(depth + 1)
					}
				case 2:
					victim = k
					fallthrough
				case 3:
					table.Remove(victim)
					delete(present, victim)
				}
			}
			for k := range before {
				if present[k] && !seen[k] {
					t.Fatalf("%d was present throughout and not yielded", k)
				}
			}
		}
		loop(0)
		table.check(t, present)
	}
}
