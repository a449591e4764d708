package multimap_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

func spaced[V sorted.Integer](first, step V, n int) []V {
	list := make([]V, n)
	for i := range list {
		list[i] = first + step*V(i)
	}
	return list
}

// A density makes lists whose pieces all have one form, with about so many bytes for each value.
type density struct {
	value func(i uint64) uint64
	bytes float64
}

var densities = map[string]density{
	"plain":  {func(i uint64) uint64 { return i<<40 | i }, 8},
	"narrow": {func(i uint64) uint64 { return 40 * i }, 2},
	"bitmap": {func(i uint64) uint64 { return 2 * i }, 0.25},
	"runs":   {func(i uint64) uint64 { return i + i/200*50 }, 0.02},
}

// list is one that crosses the top bit.
func (d density) list(n int) []uint64 {
	list := make([]uint64, n)
	for i := range list {
		list[i] = 1<<63 - d.value(uint64(n/2)) + d.value(uint64(i))
	}
	return list
}

type long = multimap.Map[uint32, uint64]

func TestEachDensityHasItsSize(t *testing.T) {
	const n = 500_000
	for name, d := range densities {
		list := d.list(n)
		m := mapOf(uint32(1), list...)
		file, err := m.MarshalBinary()
		memory := m.MemoryUsage()
		if err != nil || float64(len(file)) > 1.05*n*d.bytes || float64(memory) > 1.2*n*d.bytes {
			t.Errorf("%s takes %d bytes, and %d in a file, %v", name, memory, len(file), err)
		}
		for _, values := range m.All() {
			if !slices.Equal(values, list) || m.MemoryUsage() != memory {
				t.Errorf("%s: All gives another list, or keeps it", name)
			}
		}
		if first := m.Get(1); !slices.Equal(first, list) || &m.Get(1)[0] != &first[0] || m.MemoryUsage() < memory+8*n {
			t.Errorf("%s: Get gives another list, or does not keep or count it", name)
		}
	}
}

func TestAChangeCopiesLittleOfALongList(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for name, d := range densities {
		list := d.list(testkit.Rounds(4_000_000))
		m, v := mapOf(uint32(1), list...), list[len(list)/3]
		apply := func(change func(*multimap.Batch[uint32, uint64])) (next *long, allocated uint64) {
			var b multimap.Batch[uint32, uint64]
			change(&b)
			allocated = math.MaxUint64
			for range 5 { // a pool may be empty at any one try
				allocated = min(allocated, testkit.Allocated(func() { next = m.Apply(&b) }))
			}
			return next, allocated
		}
		removed, toRemove := apply(func(b *multimap.Batch[uint32, uint64]) { b.Remove(1, v) })
		same, forNothing := apply(func(b *multimap.Batch[uint32, uint64]) { b.Insert(1, v) })
		beside, forNeighbour := apply(func(b *multimap.Batch[uint32, uint64]) { b.Insert(0, v) })
		if toRemove > 40<<10 || forNothing > 1<<10 || forNeighbour > 1<<10 {
			t.Errorf("%s: a change allocates %d bytes, one that alters nothing %d, and a neighbour's %d", name, toRemove, forNothing, forNeighbour)
		}
		if removed.Contains(1, v) || removed.Pairs() != len(list)-1 || same != m || &beside.Get(1)[0] != &m.Get(1)[0] {
			t.Errorf("%s: a change is wrong, or the list is not shared", name)
		}
		var back, other multimap.Batch[uint32, uint64]
		back.Insert(1, v)
		other.Insert(1, math.MaxUint64)
		if !removed.Apply(&back).Equal(m) || removed.Apply(&other).Equal(m) {
			t.Errorf("%s: Equal is wrong about versions that share most of the list", name)
		}
	}
}

func TestSingleChangesLeaveALongListNearlyAsSmallAsAFreshOne(t *testing.T) {
	for name, d := range densities {
		list := d.list(testkit.Rounds(60_000))
		rand.New(rand.NewPCG(7, 7)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		var m *long
		var b multimap.Batch[uint32, uint64]
		check := func(values []uint64) {
			if fresh := mapOf(uint32(1), values...); !m.Equal(fresh) || m.MemoryUsage() > fresh.MemoryUsage()*3/2 {
				t.Errorf("%s: %d values take %d bytes, and afresh %d", name, m.Pairs(), m.MemoryUsage(), fresh.MemoryUsage())
			}
		}
		for _, v := range list {
			b.Reset()
			b.Insert(1, v)
			m = m.Apply(&b)
		}
		check(list)
		for _, v := range list[len(list)/10:] {
			b.Reset()
			b.Remove(1, v)
			m = m.Apply(&b)
		}
		check(list[:len(list)/10])
	}
}

func TestReadersMayCallGetOnOneLongListAtOnce(t *testing.T) {
	list := densities["bitmap"].list(100_000)
	m := mapOf(uint32(1), list...)
	var readers sync.WaitGroup
	var got [4][]uint64
	for i := range got {
		readers.Go(func() {
			m.MemoryUsage()
			got[i] = m.Get(1)
		})
	}
	readers.Wait()
	for _, values := range got {
		if !slices.Equal(values, list) || &values[0] != &got[0][0] {
			t.Error("a reader has a wrong list, or one of its own")
		}
	}
}

func TestQueriesOnPiecesAgreeWithThoseOnSlices(t *testing.T) {
	// Each list changes its density now and then, so that every form meets every other.
	random := rand.New(rand.NewPCG(8, 8))
	var b multimap.Batch[uint32, uint32]
	lists := make([][]uint32, 12)
	for k := range lists {
		for v := uint32(1<<31 - 1<<19); v < 1<<31+1<<19; {
			gap, run := []uint32{2, 6, 40, 3000, 100_000}[random.IntN(5)], []uint32{1, 1, 30, 2000}[random.IntN(4)]
			for end := v + random.Uint32N(150_000); v < end; v += 1 + random.Uint32N(gap*run) {
				lists[k] = append(lists[k], spaced(v, 1, 1+random.IntN(int(run)))...)
				v = lists[k][len(lists[k])-1]
			}
		}
		b.Insert(uint32(k), lists[k]...)
	}
	m := multimap.New(&b)
	testkit.EachTier(t, func(t *testing.T) {
		for range testkit.Rounds(60) {
			keys := random.Perm(len(lists))
			shape := func(operand func(i int) sorted.Query[uint32]) []sorted.Query[uint32] {
				a, b, c, d := operand(0), operand(1), operand(2), operand(3)
				return []sorted.Query[uint32]{a.And(b), a.Without(b), a.Or(b).Or(c), a.And(b.Or(c)).Without(d), a.Without(b.And(c)).And(d)}
			}
			want := shape(func(i int) sorted.Query[uint32] { return sorted.Any(lists[keys[i]]) })
			for i, q := range shape(func(i int) sorted.Query[uint32] { return m.Any(uint32(keys[i])) }) {
				all, from := want[i].AppendTo(nil), 1<<31-1<<19+random.Uint32N(1<<20)
				if q.Len() != len(all) || !slices.Equal(q.AppendTo(nil), all) ||
					!slices.Equal(q.After(from).AppendFirst(nil, 50), want[i].After(from).AppendFirst(nil, 50)) ||
					!slices.Equal(q.Before(from).AppendLast(nil, 50), want[i].Before(from).AppendLast(nil, 50)) {
					t.Fatalf("query %d of the keys %v differs", i, keys[:4])
				}
			}
		}
	})
}
