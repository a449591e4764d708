package set

import (
	"iter"
	"slices"
	"strings"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
	"github.com/intset/intset/set/internal/table"
)

// fetched is how many entries are loaded together. They lie all over the heap, and so their
// misses overlap.
const fetched = 64

// fetch loads the start of each key. Its result has no meaning, but keeps the loads.
//
//go:noinline
func fetch[V any](entries []table.Entry[V]) (sum byte) {
	for i := range entries {
		if key := entries[i].Key; key != "" {
			sum += key[0]
		}
	}
	return sum
}

// inFixedOrder yields the entries, a batch at a time, in an order that depends only on their
// keys: that of a hash, which takes linear time where sorting the keys would not. It
// takes the values out of entries as it goes.
func inFixedOrder[V any](entries []table.Entry[V]) iter.Seq[[]table.Entry[V]] {
	return func(yield func([]table.Entry[V]) bool) {
		// Each has the hash above the entry's index.
		room, loan := scratch.Span(nil, 8, len(entries))
		defer loan.Return()
		ranks := block.Elements[int64](room)
		for i, e := range entries {
			if i%fetched == 0 {
				fetch(entries[i:min(i+fetched, len(entries))])
			}
			ranks[i] = int64(fixedHash(e.Key))<<32 | int64(i)
		}
		order.InPlace(ranks)
		for start, end := 0, 1; start < len(ranks); start, end = end, end+1 {
			for end < len(ranks) && ranks[end]>>32 == ranks[start]>>32 {
				end++
			}
			if end-start > 1 {
				slices.SortFunc(ranks[start:end], func(a, b int64) int {
					return strings.Compare(entries[uint32(a)].Key, entries[uint32(b)].Key)
				})
			}
		}
		some := make([]table.Entry[V], min(fetched, len(entries)))
		for next := range slices.Chunk(ranks, fetched) {
			for i, rank := range next {
				e := &entries[uint32(rank)]
				some[i] = *e
				e.Value = *new(V)
			}
			fetch(some)
			if !yield(some[:len(next)]) {
				return
			}
		}
	}
}

// fixedHash is FNV-1a. hash/fnv would copy the key to the heap.
func fixedHash(key string) int32 {
	hash := uint32(2166136261)
	for i := range len(key) {
		hash = (hash ^ uint32(key[i])) * 16777619
	}
	return int32(hash)
}
