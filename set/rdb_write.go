package set

import (
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// WriteRDB writes all sets as database 0 of an RDB file that Redis and Valkey start from.
// Keyspaces with the same keys, members and options give the same bytes.
//
// The file is one consistent snapshot, for which k stays locked for reading until w has
// taken it all. Commands that change k wait meanwhile, and while one waits so do new
// readers; w must not use k. If w is slow, write to a buffer or a local file first.
//
// After an error, what was written is no whole file. The example shows how to save so
// that a failure leaves the previous one.
func (k *Keyspace) WriteRDB(w io.Writer) error {
	k.mu.RLock()
	defer k.mu.RUnlock()
	file := rdb.NewWriter(w, k.sets.Len())
	for e := range inFixedOrder(k.sets.AppendEntries(nil)) {
		if k.config.write(file, e.Key, e.Value); file.Failed() {
			break
		}
	}
	return file.Close()
}

// write writes a set in the form that it would have if it were new.
func (c config) write(file *rdb.Writer, key string, members contents) {
	ints := members.integers()
	if c.qualifies(members) {
		b := block.Of(members.ints)
		if members.large != nil || b.Span().Needs(2) < b.Width() {
			b = block.Of(ints.Flat())
		}
		file.Intset(key, b)
		return
	}
	file.Plain(key, members.size())
	for run := range ints.Runs(math.MinInt64) {
		file.Ints(run)
	}
	for e := range inFixedOrder(members.strings().AppendEntries(nil)) {
		file.String(e.Key)
	}
}

// inFixedOrder yields the entries in an order that depends only on their keys: that of
// a hash, which takes linear time where sorting the keys would not.
func inFixedOrder[V any](entries []table.Entry[V]) iter.Seq[table.Entry[V]] {
	return func(yield func(table.Entry[V]) bool) {
		// Each has the hash above the entry's index.
		ranks := make([]int64, len(entries))
		for i, e := range entries {
			ranks[i] = int64(fixedHash(e.Key))<<32 | int64(i)
		}
		ranks = dispatch.Of(ranks...).AppendTo(ranks[:0])
		for start, end := 0, 1; start < len(ranks); start, end = end, end+1 {
			for end < len(ranks) && ranks[end]>>32 == ranks[start]>>32 {
				end++
			}
			if end-start > 1 {
				slices.SortFunc(ranks[start:end], func(a, b int64) int { return strings.Compare(entries[uint32(a)].Key, entries[uint32(b)].Key) })
			}
		}
		for _, rank := range ranks {
			if !yield(entries[uint32(rank)]) {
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
