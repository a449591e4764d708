package tree

import (
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

// A builder makes a tree of full leaves from members that come in ascending order.
type builder struct {
	leaves  []entry
	size    int
	words   []uint64 // holds the pending members
	width   int
	pending int
	loan    scratch.Loan
}

func newBuilder() builder {
	words, loan := scratch.Words(nil, limits.Leaf)
	return builder{words: words, width: narrowest, loan: loan}
}

func (b *builder) room() block.Span { return block.Overlay(b.words, b.width, limits.Leaf) }

func (b *builder) add(members block.Span) {
	b.size += members.Len()
	block.CheckLen(b.size)
	for members.Len() > 0 {
		part := members.Head(min(members.Len(), limits.Leaf-b.pending))
		if width := part.Needs(b.width); width > b.width {
			b.widen(width)
		}
		b.pending += block.Copy(b.room().Tail(b.pending), part)
		members = members.Tail(part.Len())
		if b.pending == limits.Leaf {
			b.flush()
		}
	}
}

// widen converts the pending members in place, from the last down.
func (b *builder) widen(width int) {
	narrow := b.room()
	b.width = width
	for i, wide := b.pending-1, b.room(); i >= 0; i-- {
		wide.Put(i, narrow.At(i))
	}
}

func (b *builder) flush() {
	b.leaves = append(b.leaves, leafOf(b.room().Head(b.pending)))
	b.width, b.pending = narrowest, 0
}

func (b *builder) finish() Tree {
	defer b.loan.Return()
	if len(b.leaves) == 0 {
		return Tree{root: leafOf(b.room().Head(b.pending))}
	}
	if b.pending > 0 {
		b.flush()
	}
	level := b.leaves
	for len(level) > 1 {
		level = parentsOf(level)
	}
	return Tree{root: level[0]}
}

// parentsOf shares the entries evenly among as few nodes as can hold them.
func parentsOf(entries []entry) []entry {
	parents := make([]entry, (len(entries)+limits.Node-1)/limits.Node)
	for i := range parents {
		n := len(entries) / (len(parents) - i)
		bounds := make([]int64, n-1)
		for k, e := range entries[1:n] {
			bounds[k] = e.least()
		}
		parents[i] = nodeOf(bounds, slices.Clone(entries[:n]))
		entries = entries[n:]
	}
	return parents
}

func (e entry) least() int64 {
	for e.node != nil {
		e = e.node.entries[0]
	}
	return e.leaf.At(0)
}

// From returns a tree of the members, in O(n) time. It may take over their memory.
func From(members dispatch.Set) Tree {
	if members.Len() <= limits.Leaf {
		return View(members)
	}
	b := newBuilder()
	b.add(spanOf(members))
	return b.finish()
}

// Flat returns a copy of the members as one intset, of the narrowest width.
func (t *Tree) Flat() dispatch.Set {
	if t.Len() == 0 {
		return dispatch.Set{}
	}
	flat := block.New(block.WidthFor(narrowest, t.At(0), t.At(t.Len()-1)), t.Len())
	dst := flat.Span()
	for stretch := range t.Runs(math.MinInt64) {
		dst = dst.Tail(block.Copy(dst, stretch))
	}
	return setOf(flat)
}
