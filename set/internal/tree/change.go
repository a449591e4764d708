package tree

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
)

// Insert adds v and reports whether it was new. It panics past block.MaxLen.
func (t *Tree) Insert(v int64) bool {
	if t.Len() == block.MaxLen && !t.Contains(v) {
		block.CheckLen(t.Len() + 1)
	}
	if !t.root.insert(v, atBoth) {
		return false
	}
	t.mendRoot(v, v)
	return true
}

func (e *entry) insert(v int64, at edges) (added bool) {
	if n := e.node; n == nil {
		added = e.insertInLeaf(v)
	} else {
		i := n.find(v)
		at = n.edgesOf(i, at)
		added = n.entries[i].insert(v, at)
		if n.entries[i].overfull() {
			n.split(i, n.entries[i].cut(at, v, v))
		}
	}
	e.size += kernel.Bit(added)
	return added
}

func (e *entry) insertInLeaf(v int64) bool {
	leaf := setOf(e.leaf)
	added := leaf.Insert(v)
	e.leaf = block.Of(leaf)
	return added
}

// Remove deletes v and reports whether it was a member.
func (t *Tree) Remove(v int64) bool {
	if !t.root.remove(v) {
		return false
	}
	t.mendRoot(v, v)
	return true
}

func (e *entry) remove(v int64) (removed bool) {
	if n := e.node; n == nil {
		removed = e.removeFromLeaf(v)
	} else {
		i := n.find(v)
		removed = n.entries[i].remove(v)
		if removed && n.entries[i].underfull() {
			n.merge(i)
		}
	}
	e.size -= kernel.Bit(removed)
	return removed
}

func (e *entry) removeFromLeaf(v int64) bool {
	leaf := setOf(e.leaf)
	removed := leaf.Remove(v)
	e.leaf = block.Of(leaf)
	return removed
}

// InsertMany adds the values, with one sort and a merge for each leaf that they
// reach, and returns how many were new. Past block.MaxLen it panics, and adds none.
func (t *Tree) InsertMany(values []int64) int {
	var local order.Local
	members, loan := order.Ascending(&local, values)
	defer loan.Return()
	if members.Len() > block.MaxLen-t.Len() {
		block.CheckLen(t.Len() + members.Len() - t.countCommon(members))
	}
	return t.changeMany(members, true)
}

func (t *Tree) countCommon(members block.Span) (n int) {
	for i := range members.Len() {
		n += kernel.Bit(t.Contains(members.At(i)))
	}
	return n
}

// RemoveMany is like InsertMany, and returns how many were members.
func (t *Tree) RemoveMany(values []int64) int {
	var local order.Local
	members, loan := order.Ascending(&local, values)
	defer loan.Return()
	return -t.changeMany(members, false)
}

// changeMany returns the change in the number of members.
func (t *Tree) changeMany(members block.Span, inserting bool) int {
	before := t.Len()
	for members.Len() > 0 {
		// No more than a leaf's worth at a time, so that one split is enough.
		done := t.root.changeLeaf(members.Head(min(members.Len(), limits.Leaf)), inserting, atBoth)
		t.mendRoot(members.At(0), members.At(done-1))
		members = members.Tail(done)
	}
	return t.Len() - before
}

// changeLeaf inserts or removes those of the members that belong in the same leaf as
// the first, and returns their number.
func (e *entry) changeLeaf(members block.Span, inserting bool, at edges) int {
	n := e.node
	if n == nil {
		switch {
		case members.Len() == 1 && inserting:
			e.insertInLeaf(members.At(0))
		case members.Len() == 1:
			e.removeFromLeaf(members.At(0))
		case inserting:
			e.leaf = combine.UnionWith(e.leaf, members, narrowest)
		default:
			e.leaf = combine.DifferenceWith(e.leaf, members, narrowest)
		}
		e.size = e.leaf.Len()
		return members.Len()
	}
	i := n.find(members.At(0))
	if i < len(n.bounds) {
		members = members.Head(kernel.Below(members, n.bounds[i]))
	}
	child, before := &n.entries[i], n.entries[i].size
	at = n.edgesOf(i, at)
	done := child.changeLeaf(members, inserting, at)
	e.size += child.size - before
	switch {
	case child.overfull():
		n.split(i, child.cut(at, members.At(0), members.At(done-1)))
	case !inserting && child.underfull():
		n.merge(i)
	}
	return done
}
