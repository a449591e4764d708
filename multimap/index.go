package multimap

import (
	"iter"
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// A map is a trie of nodes over pages. A page has all of the map's keys that start with some bits: its prefix. So
// it either has whole slots of a node to itself, or lies within one.

type slot[K, V sorted.Integer] struct{ page.Slot[K, V, node[K, V]] }

// A node divides the positions from base on among a power of two of slots.
type node[K, V sorted.Integer] struct {
	base  uint64
	shift uint8
	slots []slot[K, V]
	size
	wear int // in bytes: how far the pages below have strayed from those that the node was made for
}

type size struct{ keys, pairs, pages int }

func (s size) plus(t size) size { return size{s.keys + t.keys, s.pairs + t.pairs, s.pages + t.pages} }

func (s size) minus(t size) size { return s.plus(size{-t.keys, -t.pairs, -t.pages}) }

func sizeOf[K, V sorted.Integer](s slot[K, V]) size {
	switch p := s.Page(); {
	case s.IsNode():
		return s.Node().size
	case p.IsZero():
		return size{}
	default:
		return size{p.Len(), len(p.Values()), 1}
	}
}

// position returns a number that ascends as keys do.
func position[K sorted.Integer](k K) uint64 {
	if ^K(0) < 0 {
		return uint64(k) ^ 1<<63
	}
	return uint64(k)
}

// spread returns how many low bits it takes to tell two positions apart.
func spread(a, b uint64) int { return bits.Len64(a ^ b) }

// last returns the greatest position that the node has a slot for.
func (n *node[K, V]) last() uint64 { return n.base + uint64(len(n.slots))<<n.shift - 1 }

func (n *node[K, V]) slotOf(position uint64) int { return int((position - n.base) >> n.shift) }

// newNode returns an empty one, for the prefix of two positions.
func newNode[K, V sorted.Integer](lo, hi uint64, slotBits int) *node[K, V] {
	low := spread(lo, hi)
	return &node[K, V]{base: lo >> low << low, shift: uint8(low - slotBits), slots: make([]slot[K, V], 1<<slotBits)}
}

// An entry is a page, with what its header says.
type entry[K, V sorted.Integer] struct {
	page.Page[K, V]
	lo, hi uint64 // the positions of its first and its last key
	size
}

func entryOf[K, V sorted.Integer](p page.Page[K, V]) entry[K, V] {
	return entry[K, V]{p, position(p.Key(0)), position(p.Key(p.Len() - 1)), size{p.Len(), len(p.Values()), 1}}
}

// mostSlotBits bounds what a version must copy of each node above a change.
const mostSlotBits = 8

// index returns a trie of ascending pages. Its levels are about equally wide, and the lowest has a slot or two for each.
func index[K, V sorted.Integer](entries []entry[K, V]) (s slot[K, V]) {
	if len(entries) <= 1 {
		for _, e := range entries {
			s.SetPage(e.Page)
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

// place puts ascending pages in empty slots.
func (n *node[K, V]) place(entries []entry[K, V]) {
	for len(entries) > 0 {
		i, sharing := n.slotOf(entries[0].lo), 1
		for sharing < len(entries) && n.slotOf(entries[sharing].lo) == i {
			sharing++
		}
		s, count := index(entries[:sharing]), 1<<max(spread(entries[0].lo, entries[0].hi)-int(n.shift), 0)
		fill(n.slots[i&^(count-1):][:count], s)
		for _, e := range entries[:sharing] { // which spares a visit to each page
			n.size = n.plus(e.size)
		}
		entries = entries[sharing:]
	}
}

// children yields what the node's slots have, each once.
func (n *node[K, V]) children(yield func(slot[K, V]) bool) {
	var last slot[K, V]
	for _, s := range n.slots {
		if s != last && s != (slot[K, V]{}) && !yield(s) {
			return
		}
		last = s
	}
}

func pagesOf[K, V sorted.Integer](s slot[K, V]) iter.Seq[page.Page[K, V]] {
	return func(yield func(page.Page[K, V]) bool) { visitPages(s, yield) }
}

func visitPages[K, V sorted.Integer](s slot[K, V], yield func(page.Page[K, V]) bool) bool {
	if !s.IsNode() {
		return s.Page().IsZero() || yield(s.Page())
	}
	for child := range s.Node().children {
		if !visitPages(child, yield) {
			return false
		}
	}
	return true
}

func memoryOf[K, V sorted.Integer](s slot[K, V]) (bytes int) {
	switch p := s.Page(); {
	case s.IsNode():
		for child := range s.Node().children {
			bytes += memoryOf(child)
		}
		return bytes + block.SizeOf[node[K, V]](1) + block.SizeOf[slot[K, V]](len(s.Node().slots))
	case p.IsZero():
		return 0
	default:
		return block.Allocated(p.Size())
	}
}
