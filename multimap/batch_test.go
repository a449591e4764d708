package multimap_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
)

func TestACopyOfABatchKeepsWhatItHeld(t *testing.T) {
	var queue []batch
	var b batch
	for k := range uint64(3) {
		b.Insert(k, 7)
		queue = append(queue, b)
		b.Reset()
	}
	b = queue[0] // an old copy, back at the address that made it
	b.Insert(0, 8)
	queue[1].Remove(1, 7)
	got := fmt.Sprint(multimap.New(&queue[0]), multimap.New(&queue[1]), multimap.New(&queue[2]), multimap.New(&b))
	if got != "{0:{7}} {} {2:{7}} {0:{7 8}}" {
		t.Errorf("the batches make %s", got)
	}
}

func TestCopiesOfABatchGoTheirOwnWays(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	var batches [4]batch
	var want [4][]uint32
	for v := uint32(0); v < 400_000; {
		i, j := random.IntN(4), random.IntN(4)
		switch random.IntN(8) {
		case 0:
			batches[i], want[i] = batches[j], slices.Clone(want[j])
		case 1:
			batches[i].Reset()
			want[i] = nil
		default:
			for range random.IntN(1 << random.IntN(16)) {
				batches[i].Insert(1, v)
				batches[i].Remove(2, v)
				want[i] = append(want[i], v)
				v++
			}
		}
		if m := multimap.New(&batches[j]); !slices.Equal(m.Get(1), want[j]) || batches[j].Len() != 2*len(want[j]) {
			t.Fatalf("a batch has %d values, want %d", m.Pairs(), len(want[j]))
		}
	}
}

func TestBuildingTakesAFewTimesTheBatch(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	const pairs, pairSize = 400_000, 12
	for name, key := range shapes {
		for _, keys := range []int{100, pairs / 8, 1 << 30} {
			most := 2.3
			if keys > pairs && key(1) != key(2) {
				most = 3.4
			}
			if name == "two clusters" || name == "one key with most" { // the sort's copy, which is freed before the leaves are made
				most += 1.5
			}
			b := randomBatch(rand.New(rand.NewPCG(4, 4)), key, keys, pairs)
			for _, kind := range []string{"inserts", "with a Remove"} {
				if got := float64(testkit.Allocated(func() { multimap.New(b) })) / pairs / pairSize; got > most {
					t.Errorf("%s, %d keys, %s: New allocates %.1f times the batch", name, keys, kind, got)
				}
				b.Remove(key(0), 1)
			}
		}
	}
}
