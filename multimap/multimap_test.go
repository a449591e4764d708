package multimap_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type (
	wide  = multimap.Map[uint64, uint32]
	batch = multimap.Batch[uint64, uint32]
)

// shapes give the key for a number.
var shapes = map[string]func(i uint64) uint64{
	"consecutive":             func(i uint64) uint64 { return i },
	"hashes":                  func(i uint64) uint64 { return i * 0x9E3779B97F4A7C15 },
	"timestamps with a shard": func(i uint64) uint64 { return (1_700_000_000_000+i*37)<<22 | i%16 },
	"two clusters":            func(i uint64) uint64 { return i%2<<62 | i/2 },
	"one key with most":       func(i uint64) uint64 { return i * (i % 8 / 7) },
}

func randomBatch(random *rand.Rand, key func(uint64) uint64, keys, pairs int) *batch {
	var b batch
	for range pairs {
		b.Insert(key(uint64(random.IntN(keys))), random.Uint32())
	}
	return &b
}

func rebuilt(m *wide) *wide {
	var b batch
	for k, list := range m.All() {
		b.Insert(k, list...)
	}
	return multimap.New(&b)
}

func TestEachShapeOfKeysAgreesWithAGoMap(t *testing.T) {
	for name, key := range shapes {
		random, want, b := rand.New(rand.NewPCG(1, 1)), map[uint64][]uint32{}, batch{}
		for range 100_000 { // which gives one key more values than 16 bits count
			k, v := key(uint64(random.IntN(10_000))), random.Uint32()
			want[k] = append(want[k], v)
			b.Insert(k, v)
		}
		m := multimap.New(&b)
		viewed, _, err := multimap.View[uint64, uint32](fileOf(t, m))
		if err != nil || m.Len() != len(want) || !m.Transpose().Transpose().Equal(viewed) {
			t.Errorf("%s: %d keys, want %d; or a round trip differs: %v", name, m.Len(), len(want), err)
		}
		for k, values := range want {
			slices.Sort(values)
			if !slices.Equal(m.Get(k), slices.Compact(values)) || (m.Get(k+1) == nil) != (want[k+1] == nil) {
				t.Fatalf("%s: key %d, or the next, has the wrong list", name, k)
			}
		}
	}
}

func TestNilAndZeroMapsAreEmpty(t *testing.T) {
	for _, m := range []*wide{nil, {}, multimap.New[uint64, uint32](nil)} {
		if m.Len()+m.Pairs()+m.MemoryUsage()+m.Transpose().Len()+m.WithoutValues([]uint32{0}).Len() != 0 ||
			m.Get(0) != nil || m.Contains(0, 0) || m.Any(0, 1).AppendTo(nil) != nil || !m.Equal(nil) ||
			!m.IsZero() || m.Keys().Len()+m.Clone().Len() != 0 {
			t.Errorf("%#v is not empty", m)
		}
	}
}

func TestReadersSeeWholeVersionsBesideAWriter(t *testing.T) {
	const keys = 300
	var current atomic.Pointer[wide]
	var done atomic.Bool
	var readers sync.WaitGroup
	for range 3 {
		readers.Add(1)
		go func() {
			defer readers.Done()
			for isLast := false; !isLast; {
				isLast = done.Load()
				m, own := current.Load(), batch{}
				own.Delete(0)
				if m != nil && (m.Pairs() != keys || m.Transpose().Len() != 1 || m.Apply(&own).Len() != keys-1) {
					t.Error("a reader saw parts of two versions")
					return
				}
			}
		}()
	}
	for version := range uint32(200) {
		var b batch
		for k := range uint64(keys) {
			b.Insert(k*k, version)
			b.Remove(k*k, version-1)
		}
		current.Store(current.Load().Apply(&b))
	}
	done.Store(true)
	readers.Wait()
}

func TestAListPastTheLimitIsRefused(t *testing.T) {
	defer func(most int) { page.MostValues = most }(page.MostValues)
	var b, more batch
	b.Insert(7, 1, 2, 3)
	more.Insert(7, 4)
	m, long := multimap.New(&b), fileOf(t, multimap.New(&b).Apply(&more))
	page.MostValues = 3
	if message := testkit.Panic(func() { m.Apply(&more) }); !strings.Contains(message, "key 7 would have more than 3 values") {
		t.Errorf("Apply panics with %q", message)
	}
	if m.Pairs() != 3 || !multimap.New(&b).Equal(m) {
		t.Error("the refusal has left a trace")
	}
	refuses[uint64, uint32](t, long, "past the limit")
}

// churn gives m as many keys again in small batches, while it takes away most of the old ones and most values.
func churn(m *wide, key func(uint64) uint64, keys uint64) *wide {
	random, b := rand.New(rand.NewPCG(2, 2)), batch{}
	for i, old := range random.Perm(int(keys)) {
		b.Reset()
		k := key(uint64(old))
		list := m.Get(k)
		if k != 0 {
			b.Remove(k, list[min(len(list), old%3):]...)
		}
		b.Insert(key(keys+uint64(i)|7*uint64(i%2))|1, random.Uint32())
		m = m.Apply(&b)
	}
	return m
}

func TestManySmallBatchesLeaveAMapNearlyAsSmallAsAFreshOne(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	const keys = 20_000
	for name, key := range shapes {
		if key(1) == key(2) {
			continue // it has few keys to churn
		}
		var m *wide
		worn := testkit.Retained(1, func() *wide {
			m = churn(multimap.New(randomBatch(rand.New(rand.NewPCG(3, 3)), key, keys, 8*keys)), key, keys)
			return m
		})
		fresh, said := testkit.Retained(1, func() *wide { return rebuilt(m) }), float64(m.MemoryUsage())
		if worn > 1.5*fresh || said < 0.9*worn || said > 1.1*worn {
			t.Errorf("%s: the heap keeps %.0f bytes, MemoryUsage says %.0f, and a fresh map takes %.0f", name, worn, said, fresh)
		}
	}
}

func TestWithoutValuesTakesAnyOrderAndRepeats(t *testing.T) {
	for _, n := range []uint32{17, 100, 100_000} {
		m := mapOf(uint64(1), sorted.Between(0, n-1).AppendTo(nil)...)
		values := []uint32{n - 1, 5, 0, 5}
		got := m.WithoutValues(values)
		if got.Pairs() != int(n)-3 || got.Any(1).And(sorted.Any([]uint32{0, 5, n - 1})).Len() > 0 || values[0] != n-1 {
			t.Errorf("of %d values, %d are left, and the argument is %v", n, got.Pairs(), values)
		}
	}
}
