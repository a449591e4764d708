package multimap

import (
	"math/bits"
	"math/rand/v2"

	"github.com/intset/intset/sorted"
)

// AppendReachable appends, as a list, from and every key or value that can be reached from them by following m:
// the groups that a user is in through other groups, say. Cycles are fine.
func AppendReachable[K sorted.Integer](dst []K, m *Map[K, K], from ...K) []K {
	// A search that finds few allocates nothing.
	var fewFound [fewestSlots / 2]K
	var fewSlots [fewestSlots]K
	found := fewFound[:0]
	seen := seenSet[K]{slots: fewSlots[:]}
	next := from
	for followed := 0; ; followed++ {
		for _, k := range next {
			if !seen.add(k) {
				continue
			}
			found = append(found, k)
			if 2*len(found) > len(seen.slots) {
				seen = seenSetOf(found)
			}
		}
		if followed == len(found) {
			return append(dst, sorted.Normalize(found)...)
		}
		if leaf := leafFor(m.top(), position(found[followed])); leaf.Long() == nil {
			next = leaf.Page().Get(found[followed])
		} else {
			next = m.Any(found[followed]).AppendTo(nil) // Get would keep the slice
		}
	}
}

// A seenSet is a hash table with linear probing, in which 0 marks a free slot. It is never more than about half full.
type seenSet[K sorted.Integer] struct {
	slots   []K // a power of two of them
	hasZero bool
}

const fewestSlots = 64

// multiplier is random, so that no input can be made to collide.
var multiplier = rand.Uint64() | 1

// seenSetOf returns one of some keys, with room for as many again.
func seenSetOf[K sorted.Integer](keys []K) seenSet[K] {
	s := seenSet[K]{slots: make([]K, 4<<(bits.Len(uint(len(keys)))-1))}
	for _, k := range keys {
		s.add(k)
	}
	return s
}

// add reports whether k is new.
func (s *seenSet[K]) add(k K) bool {
	if k == 0 {
		isNew := !s.hasZero
		s.hasZero = true
		return isNew
	}
	// A second round of mixing keeps evenly spaced keys from clustering under an unlucky multiplier.
	high, low := bits.Mul64(uint64(k), multiplier)
	mask := uint64(len(s.slots) - 1)
	for i := (high ^ low) * multiplier >> 32; ; i++ {
		switch s.slots[i&mask] {
		case k:
			return false
		case 0:
			s.slots[i&mask] = k
			return true
		}
	}
}
