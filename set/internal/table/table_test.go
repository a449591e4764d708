package table

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

func (t *Table[V]) check(tb testing.TB, want map[string]bool) {
	tb.Helper()
	if !slices.Equal(slices.Sorted(t.All()), slices.Sorted(maps.Keys(want))) {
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
	var table Table[int]
	want := map[string]bool{}
	for _, insertPercent := range []int{90, 50, 50, 2, 70, 0} {
		for step := range testkit.Rounds(30_000) {
			k := strconv.Itoa(random.IntN(3000))
			if value := table.Find(k); table.Contains(k) != want[k] || (value != nil) != want[k] || want[k] && *value != len(k) {
				t.Fatalf("Contains(%s) is not %t", k, want[k])
			}
			if random.IntN(100) < insertPercent {
				if table.Insert(k, len(k)) == want[k] {
					t.Fatalf("Insert(%s) returned %t", k, want[k])
				}
				want[k] = true
			} else {
				if table.Remove(k) != want[k] {
					t.Fatalf("Remove(%s) returned %t", k, !want[k])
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
		var table Table[int]
		present := map[string]bool{}
		next := 1 + random.IntN(100)
		for i := range next {
			k := strconv.Itoa(i)
			present[k] = table.Insert(k, len(k))
		}
		var loop func(depth int)
		loop = func(depth int) {
			before, seen := maps.Clone(present), map[string]bool{}
			for k := range table.All() {
				if seen[k] || !present[k] {
					t.Fatalf("%s was yielded twice, or after its removal", k)
				}
				seen[k] = true
				switch victim := strconv.Itoa(random.IntN(next)); random.IntN(6) {
				case 0:
					present[strconv.Itoa(next)] = table.Insert(strconv.Itoa(next), 0)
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
					t.Fatalf("%s was present throughout and not yielded", k)
				}
			}
		}
		loop(0)
		table.check(t, present)
	}
}
