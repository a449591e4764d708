// Package tree is a B+tree of integers whose leaves are intsets, each of its own
// width. Every entry knows how many members are under it, so a rank is found in
// O(log n) time however uneven the leaves are.
package tree

import (
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Tree is a set. The zero value is empty.
type Tree struct{ root entry }

// An entry is a leaf if node is nil. All leaves are at one depth.
type entry struct {
	leaf block.Block
	node *node
	size int
}

// A node has at least two entries. Those after index i hold the values from bounds[i] on.
type node struct {
	bounds  []int64
	entries []entry
}

// Limits are the most members of a leaf and entries of a node. Either may fall to a
// quarter of that, and the first and the last leaf to one member.
type Limits struct{ Leaf, Node int }

const largestLeaf = 256

var limits = Limits{Leaf: largestLeaf, Node: 128}

// Use lowers the limits and returns the previous ones. It is for tests, and must not
// be called while a tree exists.
func Use(l Limits) (previous Limits) {
	previous = limits
	limits = Limits{min(max(l.Leaf, 4), largestLeaf), max(l.Node, 4)}
	return previous
}

// View returns a tree of one leaf, however large, for reading only.
func View(members dispatch.Set) Tree {
	return Tree{root: entry{leaf: block.Of(members), size: members.Len()}}
}

// Len returns the number of members.
func (t *Tree) Len() int { return t.root.size }

// find returns the index of the entry where v belongs.
func (n *node) find(v int64) (i int) {
	if len(n.bounds) > fewBounds {
		return n.search(v)
	}
	for _, bound := range n.bounds {
		i += kernel.Bit(bound <= v)
	}
	return i
}

// fewBounds is how many are counted through faster than a kernel is called.
const fewBounds = 8

func (n *node) search(v int64) int {
	i, found := kernel.Search64(n.bounds, v)
	return i + kernel.Bit(found)
}

// At returns the member that has i members below it.
func (t *Tree) At(i int) int64 {
	e := &t.root
	for e.node != nil {
		entries, k := e.node.entries, 0
		for ; i >= entries[k].size; k++ {
			i -= entries[k].size
		}
		e = &entries[k]
	}
	return e.leaf.At(i)
}

// Below returns the number of members that are less than v.
func (t *Tree) Below(v int64) (n int) {
	e := &t.root
	for e.node != nil {
		i := e.node.find(v)
		for _, before := range e.node.entries[:i] {
			n += before.size
		}
		e = &e.node.entries[i]
	}
	return n + kernel.Below(e.leaf.Span(), v)
}

// RangeLen returns the number of members from lo to hi inclusive. lo must not exceed hi.
func (t *Tree) RangeLen(lo, hi int64) int {
	return t.Below(hi) + kernel.Bit(t.Contains(hi)) - t.Below(lo)
}

// Clone returns an independent copy, with no spare room.
func (t *Tree) Clone() Tree { return Tree{root: t.root.clone()} }

func (e entry) clone() entry {
	if e.node == nil {
		return entry{leaf: e.leaf.Clone(), size: e.size}
	}
	n := &node{slices.Clone(e.node.bounds), make([]entry, len(e.node.entries))}
	for i, child := range e.node.entries {
		n.entries[i] = child.clone()
	}
	return entry{node: n, size: e.size}
}

// MemoryUsage returns the bytes of heap that t's nodes and leaves take.
func (t *Tree) MemoryUsage() int { return t.root.memoryUsage() }

func (e entry) memoryUsage() int {
	if e.node == nil {
		return e.leaf.Size()
	}
	size := block.SizeOf[node](1) + block.SizeOf[int64](cap(e.node.bounds)) + block.SizeOf[entry](cap(e.node.entries))
	for _, child := range e.node.entries {
		size += child.memoryUsage()
	}
	return size
}

func spanOf(s dispatch.Set) block.Span { return block.Of(s).Span() }

// setOf returns the set whose memory is b.
func setOf(b block.Block) dispatch.Set { return block.SetOf[dispatch.Set](b) }

// leafOf returns a leaf with a copy of the members.
func leafOf(members block.Span) entry {
	return entry{leaf: block.Narrowest(members, narrowest), size: members.Len()}
}

const narrowest = 2
