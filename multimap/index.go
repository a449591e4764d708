package multimap

import (
	"iter"
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/sorted"
)

// A map is a trie of nodes over leaves. A leaf is a page, or one key's long list. It has all of the map's keys that
// start with some bits: its prefix. So it either has whole slots of a node to itself, or lies within one.

type slot[K, V sorted.Integer] struct {
	page.Slot[K, V, node[K, V], longlist.List]
}

// A node divides the positions from base on among a power of two of slots.
type node[K, V sorted.Integer] struct {
	base  uint64
	shift uint8
	slots []slot[K, V]
	size
	wear int // in bytes: how far the leaves below have strayed from those that the node was made for
}

type size struct {
	keys, leaves int
	pairs        int64
	longest      int // no list has more values, though all may have far fewer
}

func (s size) plus(t size) size {
	return size{s.keys + t.keys, s.leaves + t.leaves, s.pairs + t.pairs, max(s.longest, t.longest)}
}

func (s size) minus(t size) size {
	return size{s.keys - t.keys, s.leaves - t.leaves, s.pairs - t.pairs, s.longest}
}

func sizeOfLeaf(keys, pairs int) size {
	return size{keys: keys, leaves: 1, pairs: int64(pairs), longest: pairs - (keys - 1)}
}

func sizeOf[K, V sorted.Integer](s slot[K, V]) size {
	switch {
	case s.IsNode():
		return s.Node().size
	case s.IsEmpty():
		return size{}
	case s.Long() != nil:
		return sizeOfLeaf(1, s.Long().Len())
	}
	return sizeOfLeaf(s.Page().Len(), len(s.Page().Values()))
}

// position returns a number that ascends as keys do.
func position[K sorted.Integer](k K) uint64 { return piece.PositionOf(k) }

// spread returns how many low bits it takes to tell two positions apart.
func spread(a, b uint64) int { return bits.Len64(a ^ b) }

// last returns the greatest position that the node has a slot for.
func (n *node[K, V]) last() uint64 { return n.lastIn(len(n.slots) - 1) }

func (n *node[K, V]) firstIn(slot int) uint64 { return n.base + uint64(slot)<<n.shift }

func (n *node[K, V]) lastIn(slot int) uint64 { return n.firstIn(slot+1) - 1 }

func (n *node[K, V]) slotOf(position uint64) int { return int((position - n.base) >> n.shift) }

// slotsFor returns the slot of a position, and those around it that have the same page.
func (n *node[K, V]) slotsFor(position uint64) (start, end int) {
	start = n.slotOf(position)
	end = start + 1
	s := n.slots[start]
	if s.Page().IsZero() {
		return start, end
	}
	for start > 0 && n.slots[start-1] == s {
		start--
	}
	for end < len(n.slots) && n.slots[end] == s {
		end++
	}
	return start, end
}

// leafFor returns the one leaf under a slot that might have a position, or an empty slot.
func leafFor[K, V sorted.Integer](s slot[K, V], position uint64) slot[K, V] {
	for s.IsNode() {
		n := s.Node()
		i := (position - n.base) >> (n.shift & 63)
		if i >= uint64(len(n.slots)) {
			return slot[K, V]{}
		}
		s = n.slots[i]
	}
	return s
}

// newNode returns an empty one, for the prefix of two positions.
func newNode[K, V sorted.Integer](lo, hi uint64, slotBits int) *node[K, V] {
	low := spread(lo, hi)
	return &node[K, V]{base: lo >> low << low, shift: uint8(low - slotBits), slots: make([]slot[K, V], 1<<slotBits)}
}

// An entry is a leaf, with what its header says.
type entry[K, V sorted.Integer] struct {
	slot[K, V]
	lo, hi      uint64 // the positions of its first and its last key
	keys, pairs int32
}

func (e *entry[K, V]) size() size { return sizeOfLeaf(int(e.keys), int(e.pairs)) }

func pageEntry[K, V sorted.Integer](p page.Page[K, V]) entry[K, V] {
	e := entry[K, V]{lo: position(p.Key(0)), hi: position(p.Key(p.Len() - 1)), keys: int32(p.Len()), pairs: int32(len(p.Values()))}
	e.SetPage(p)
	return e
}

func longEntry[K, V sorted.Integer](l *longlist.List) entry[K, V] {
	e := entry[K, V]{lo: l.Key, hi: l.Key, keys: 1, pairs: int32(l.Len())}
	e.SetLong(l)
	return e
}

func entryOf[K, V sorted.Integer](leaf slot[K, V]) entry[K, V] {
	if l := leaf.Long(); l != nil {
		return longEntry[K, V](l)
	}
	return pageEntry(leaf.Page())
}

// mostSlotBits bounds what a version must copy of each node above a change.
const mostSlotBits = 8

// index returns a trie of ascending leaves. Its levels are about equally wide, and the lowest has a slot or two for each.
func index[K, V sorted.Integer](entries []entry[K, V]) (s slot[K, V]) {
	if len(entries) <= 1 {
		for _, e := range entries {
			s = e.slot
		}
		return s
	}
	lo, hi, finest := entries[0].lo, entries[len(entries)-1].hi, 64
	for i, e := range entries[1:] {
		finest = min(finest, spread(entries[i].hi, e.lo))
	}
	depth := min(spread(lo, hi)-finest+1, bits.Len(uint(len(entries)-1))+1)
	levels := (depth + mostSlotBits - 1) / mostSlotBits
	n := newNode[K, V](lo, hi, (depth+levels-1)/levels)
	n.place(entries)
	s.SetNode(n)
	return s
}

// place puts ascending leaves in empty slots.
func (n *node[K, V]) place(entries []entry[K, V]) {
	for len(entries) > 0 {
		i := n.slotOf(entries[0].lo)
		sharing := 1
		for sharing < len(entries) && n.slotOf(entries[sharing].lo) == i {
			sharing++
		}
		s := index(entries[:sharing])
		count := 1 << max(spread(entries[0].lo, entries[0].hi)-int(n.shift), 0)
		fill(n.slots[i&^(count-1):][:count], s)
		total := n.size
		for j := range sharing { // which spares a visit to each leaf
			total = total.plus(entries[j].size())
		}
		n.size = total
		entries = entries[sharing:]
	}
}

// children yields what the node's slots have, each once.
func (n *node[K, V]) children(yield func(slot[K, V]) bool) {
	var last slot[K, V]
	for _, s := range n.slots {
		if s != last && !s.IsEmpty() && !yield(s) {
			return
		}
		last = s
	}
}

func fill[E any](s []E, v E) {
	for i := range s {
		s[i] = v
	}
}

func leavesOf[K, V sorted.Integer](s slot[K, V]) iter.Seq[slot[K, V]] {
	return func(yield func(slot[K, V]) bool) { visitLeaves(s, yield) }
}

func visitLeaves[K, V sorted.Integer](s slot[K, V], yield func(slot[K, V]) bool) bool {
	if !s.IsNode() {
		return s.IsEmpty() || yield(s)
	}
	for child := range s.Node().children {
		if !visitLeaves(child, yield) {
			return false
		}
	}
	return true
}

func memoryOf[K, V sorted.Integer](s slot[K, V]) int {
	switch {
	case s.IsEmpty():
		return 0
	case s.Long() != nil:
		return s.Long().MemoryUsage()
	case !s.IsNode():
		return block.Allocated(s.Page().Size())
	}
	bytes := block.SizeOf[node[K, V]](1) + block.SizeOf[slot[K, V]](len(s.Node().slots))
	for child := range s.Node().children {
		bytes += memoryOf(child)
	}
	return bytes
}

func cloneOf[K, V sorted.Integer](s slot[K, V]) (clone slot[K, V]) {
	switch {
	case s.IsEmpty():
	case s.Long() != nil:
		clone.SetLong(s.Long().Clone())
	case !s.IsNode():
		clone.SetPage(s.Page().Clone())
	default:
		n := *s.Node()
		old := n.slots
		n.slots = make([]slot[K, V], len(old))
		for i := range old {
			if i > 0 && old[i] == old[i-1] {
				n.slots[i] = n.slots[i-1]
			} else {
				n.slots[i] = cloneOf(old[i])
			}
		}
		clone.SetNode(&n)
	}
	return clone
}
