package tree

import (
	"slices"

	"github.com/intset/intset/internal/block"
)

// edges says which ends of the tree an entry is at.
type edges struct{ first, last bool }

var atBoth = edges{true, true}

func (n *node) edgesOf(i int, own edges) edges {
	return edges{own.first && i == 0, own.last && i == len(n.bounds)}
}

// load returns the number of e's members or entries, and the limit on it.
func (e *entry) load() (n, limit int) {
	if e.node == nil {
		return e.size, limits.Leaf
	}
	return len(e.node.entries), limits.Node
}

func (e *entry) overfull() bool {
	n, limit := e.load()
	return n > limit
}

func (e *entry) underfull() bool {
	n, limit := e.load()
	return n < max(limit/4, 2)
}

// cut returns where to split e, which has just been given values from lo to hi. When
// they extend the tree at an end, more are likely to follow, and so the part that they
// leave behind is full.
func (e *entry) cut(at edges, lo, hi int64) int {
	n, limit := e.load()
	switch {
	case e.node == nil && at.last && e.leaf.At(n-1) == hi:
		return limit
	case e.node == nil && at.first && e.leaf.At(0) == lo:
		return n - limit
	}
	return n / 2
}

// split cuts entry i in two.
func (n *node) split(i, cut int) {
	var left, right entry
	var bound int64
	if whole := n.entries[i]; whole.node == nil {
		members := whole.leaf.Span()
		left, right = leafOf(members.Head(cut)), leafOf(members.Tail(cut))
		bound = members.At(cut)
	} else {
		bounds, entries := whole.node.bounds, whole.node.entries
		left = nodeOf(slices.Clone(bounds[:cut-1]), slices.Clone(entries[:cut]))
		right = nodeOf(slices.Clone(bounds[cut:]), slices.Clone(entries[cut:]))
		bound = bounds[cut-1]
	}
	n.entries = slices.Replace(n.entries, i, i+1, left, right)
	n.bounds = slices.Insert(n.bounds, i, bound)
}

func nodeOf(bounds []int64, entries []entry) entry {
	e := entry{node: &node{bounds, entries}}
	for _, child := range entries {
		e.size += child.size
	}
	return e
}

// merge joins entry i to a neighbour, and splits the result evenly if it is nearly full,
// so that the next insert does not undo the work.
func (n *node) merge(i int) {
	i = min(i, len(n.entries)-2)
	left, right := n.entries[i], n.entries[i+1]
	joined := entry{size: left.size + right.size}
	if left.node == nil {
		joined.leaf = block.Of(setOf(left.leaf).Union(setOf(right.leaf)))
	} else {
		bounds := slices.Concat(left.node.bounds, n.bounds[i:i+1], right.node.bounds)
		joined.node = &node{bounds, slices.Concat(left.node.entries, right.node.entries)}
	}
	n.entries = slices.Replace(n.entries, i, i+2, joined)
	n.bounds = slices.Delete(n.bounds, i, i+1)
	if load, limit := joined.load(); load > limit*3/4 {
		n.split(i, load/2)
	}
}

// mendRoot adds or drops a level after a change of the values from lo to hi.
func (t *Tree) mendRoot(lo, hi int64) {
	switch root := t.root; {
	case root.overfull():
		t.root = entry{node: &node{entries: []entry{root}}, size: root.size}
		t.root.node.split(0, root.cut(atBoth, lo, hi))
	case root.node != nil && len(root.node.entries) == 1:
		t.root = root.node.entries[0]
	}
}
