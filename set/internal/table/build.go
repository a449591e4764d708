package table

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/order"
)

// Build returns a table of the n members that at gives, with no spare room. If a key is
// repeated, it returns the index of the first repeat; otherwise that is -1.
func Build[V any](n int, at func(i int) (Key, V)) (_ Table[V], repeat int) {
	block.CheckLen(n)
	// Each has the place above the member's index.
	ranks := make([]int64, n)
	for i := range ranks {
		k, _ := at(i)
		ranks[i] = int64(k.place())<<32 | int64(i)
	}
	var local order.Local
	sorted, loan := order.Ascending(&local, ranks)
	block.Copy(block.SpanOf(ranks), sorted)
	loan.Return()

	const filled = 215 // that many keys with their sets fill a size class
	var bounds []int32
	var parts []part[V]
	for repeat = -1; len(ranks) > 0; {
		end := min(filled, len(ranks))
		for end < len(ranks) && ranks[end]>>32 == ranks[end-1]>>32 {
			end++
		}
		l := newLeaf[V](end)
		for i, member := range ranks[:end] {
			k, value := at(int(uint32(member)))
			if i > 0 && member>>32 == ranks[i-1]>>32 {
				if g, _ := l.find(k); g != nil {
					repeat = int(min(uint32(repeat), uint32(member)))
					continue
				}
			}
			l.add(Entry[V]{value, k.Name}, k.place())
		}
		bounds, parts, ranks = append(bounds, l.places[0]), append(parts, partOf(l)), ranks[end:]
	}
	return Table[V]{rootOf(bounds, parts)}, repeat
}

// rootOf takes parts, and the least place of each.
func rootOf[V any](least []int32, parts []part[V]) part[V] {
	switch len(parts) {
	case 0:
		return part[V]{}
	case 1:
		return parts[0]
	}
	var bounds []int32
	var parents []part[V]
	for start := 0; start < len(parts); start += largestNode - 1 {
		end := min(start+largestNode-1, len(parts))
		bounds, parents = append(bounds, least[start]), append(parents, parentOf(slices.Clone(least[start+1:end]), slices.Clone(parts[start:end])))
	}
	return rootOf(bounds, parents)
}
