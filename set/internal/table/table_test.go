package table

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

// check holds a part to the hashes from lo up to hi.
func (p *part[V]) check(tb testing.TB, lo, hi int64) {
	if p.width() != hi-lo {
		tb.Fatalf("a part at depth %d has the hashes from %d to %d", p.depth, lo, hi)
	}
	if n := int64(len(p.parts)); n > 0 {
		var size int32
		for i := range n {
			p.parts[i].check(tb, lo+i*(hi-lo)/n, lo+(i+1)*(hi-lo)/n)
			size += p.parts[i].size
		}
		if n > mostParts || size != p.size || p.isSparse() || len(p.entries) > 0 {
			tb.Fatalf("a part of size %d has %d members in %d parts", p.size, size, n)
		}
		return
	}
	for i, e := range p.entries {
		if hash := p.hashes[i]; hash != KeyOf(e.Key).hash || int64(hash) < lo || int64(hash) >= hi {
			tb.Fatalf("%s has hash %d in the bucket from %d to %d", e.Key, hash, lo, hi)
		}
	}
	used, empty := 0, 0
	for _, g := range p.index.groups {
		for slot := range groupSlots {
			if tag := uint8(g.tags >> (8 * slot)); tag >= tagInUse {
				used++
			} else if tag == tagEmpty {
				empty++
			}
		}
	}
	// The empty slots that are never filled are what ends a lookup.
	if reserve := len(p.index.groups) * groupSlots / 3; used != int(p.size) || used > LargestBucket<<p.scale || empty-p.index.vacancies != reserve {
		tb.Fatalf("%d slots are used and %d empty, with %d members, %d vacancies and a reserve of %d", used, empty, p.size, p.index.vacancies, reserve)
	}
}

func (t *Table[V]) check(tb testing.TB, want map[string]bool) {
	tb.Helper()
	t.root.check(tb, 0, Hashes)
	var hashes []int64
	drawn := map[string]bool{}
	for k := range t.Keys() {
		drawn[t.At(len(hashes))] = true
		hashes = append(hashes, int64(k.hash))
	}
	if len(hashes) != len(want) || !maps.Equal(drawn, want) {
		tb.Fatalf("the table has %d members, which are not the %d wanted", t.Len(), len(want))
	}
	slices.Sort(hashes)
	for rank := 0; rank < len(hashes); rank += 1 + len(hashes)/50 {
		below, _ := slices.BinarySearch(hashes, hashes[rank])
		entries, reached := t.AppendFrom(nil, hashes[rank], 300)
		if t.Below(hashes[rank]) != below || len(entries) != t.Below(reached)-below || len(entries) < min(300, len(hashes)-below) {
			tb.Fatalf("rank %d has %d below it, and a page of %d", rank, t.Below(hashes[rank]), len(entries))
		}
		for _, n := range []int{1, 10, 70, 300} {
			if t.root.scale > 0 {
				break
			}
			start, _ := slices.BinarySearch(hashes, hashes[max(below-n, 0)])
			page, reached := t.AppendBelow(nil, hashes[rank], n)
			var got []int64
			for _, m := range page {
				got = append(got, int64(KeyOf(m).hash))
			}
			slices.Sort(got)
			if !slices.Equal(got, hashes[start:below]) || t.Below(reached) != start || (reached == 0) != (start == 0) {
				tb.Fatalf("a page of %d below rank %d has %d members and leaves %d", n, rank, len(page), t.Below(reached))
			}
		}
	}
}

func TestAgainstAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var table Table[int]
	want := map[string]bool{}
	for _, insertPercent := range []int{90, 50, 50, 2, 70, 0} {
		for step := range testkit.Rounds(30_000) {
			k := strconv.Itoa(random.IntN(3000))
			if value := table.Find(KeyOf(k)); table.Contains(k) != want[k] || (value != nil) != want[k] || want[k] && *value != len(k) {
				t.Fatalf("Contains(%s) is not %t", k, want[k])
			}
			if random.IntN(100) < insertPercent {
				if e := table.Insert(KeyOf(k)); (e != nil) == want[k] {
					t.Fatalf("Insert(%s) returned %v", k, e)
				} else if e != nil {
					e.Value, want[k] = len(k), true
				}
			} else {
				if table.Remove(KeyOf(k)) != want[k] {
					t.Fatalf("Remove(%s) returned %t", k, !want[k])
				}
				delete(want, k)
			}
			if step%1000 == 0 {
				table = table.Clone()
				table.check(t, want)
			}
		}
	}
}

// There are enough members for parts within parts, and for some to share a hash.
func TestLargeTablesInEitherOrder(t *testing.T) {
	n := testkit.Rounds(150_000)
	built, repeat := numbered(n, n)
	byPlace, _ := built.AppendBelow(nil, Hashes, n)
	byName := slices.Sorted(slices.Values(byPlace))
	for turn, orders := range [][2][]string{{byPlace, byName}, {byName, byPlace}, {nil, byPlace}, {byName, byName}} {
		var table Table[int]
		if turn == 3 {
			table = Coarse[int]()
		}
		for _, k := range orders[0] {
			table.Insert(KeyOf(k))
		}
		if orders[0] == nil {
			table = built
		}
		want := map[string]bool{}
		for i := range n {
			want[strconv.Itoa(i)] = true
		}
		for i, k := range orders[1] {
			if i%(n/3) == 0 {
				table.check(t, want)
			}
			delete(want, k)
			if !table.Remove(KeyOf(k)) {
				t.Fatalf("%s is missing", k)
			}
		}
		if table.Len() != 0 || table.MemoryUsage() > 512 || repeat != -1 {
			t.Errorf("%d members are left, in %d bytes; the first repeat is %d", table.Len(), table.MemoryUsage(), repeat)
		}
	}
	for _, distinct := range []int{1, 700} {
		if _, repeat := numbered(5000, distinct); repeat != distinct {
			t.Errorf("of %d keys, the first repeat is %d", distinct, repeat)
		}
	}
}

func numbered(n, distinct int) (t Table[int], repeat int) {
	var b Builder[int]
	for i := range n {
		b.Add(KeyOf(strconv.Itoa(i%distinct)), i)
	}
	repeat = b.Fill(&t)
	return t, repeat
}

// Members that are close by hash are what a short loop over a large table gives.
func TestFilteredAndCrowdedTablesStaySmall(t *testing.T) {
	n := testkit.Rounds(100_000)
	whole, _ := numbered(n, n)
	for _, passes := range []func(Key) bool{
		func(Key) bool { return true },
		func(Key) bool { return false },
		func(k Key) bool { return k.hash%7 == 0 },
		func(k Key) bool { return k.hash < Hashes/200 },
	} {
		var inserted Table[int]
		want := map[string]bool{}
		for k := range whole.Keys() {
			if passes(k) {
				inserted.Add(k)
				want[k.Name] = true
			}
		}
		for _, table := range []Table[int]{whole.Filter(passes), inserted} {
			table.check(t, want)
			if table.MemoryUsage() > 60*len(want) {
				t.Errorf("%d members take %d bytes", len(want), table.MemoryUsage())
			}
		}
	}
}

// A cursor is a hash, so a page that took only some of them would lose the others.
func TestAPageTakesAllThatShareAPlace(t *testing.T) {
	var table Table[int]
	for i, hash := range []int32{5, 9, 9, 9, 12} {
		table.Add(Key{Name: strconv.Itoa(i), hash: hash})
	}
	page, reached := table.AppendBelow(nil, Hashes, 2)
	slices.Sort(page)
	if !slices.Equal(page, []string{"1", "2", "3", "4"}) || table.Below(reached) != 1 {
		t.Errorf("the page is %q, and leaves %d", page, table.Below(reached))
	}
}
