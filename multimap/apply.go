package multimap

import (
	"slices"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/sorted"
)

// New returns the map that a batch makes of an empty one. At its peak that takes about twice the batch's memory
// again. It takes three times if nearly every pair has a key of its own, or if most have nearly the same key.
func New[K, V sorted.Integer](b *Batch[K, V]) *Map[K, V] { return (*Map[K, V])(nil).Apply(b) }

// Apply returns the version with a batch's changes. m and b stay as they were. If the changes alter nothing, that
// version is m itself, unless m is nil.
//
// It copies each short list that it alters, with its page of up to 2 KiB. Of a long list it copies only the pieces
// that it alters, which have up to 8 KiB each. Now and then it also tidies the index above them.
func (m *Map[K, V]) Apply(b *Batch[K, V]) *Map[K, V] {
	root := m.top()
	if b.Len() > 0 {
		w := newWorker[K, V]()
		root, _ = w.apply(root, w.sorter.sortBatch(b))
		w.release()
	}
	if m != nil && root == m.root {
		return m
	}
	return mapOf(root)
}

// WithoutValues returns the version that has none of the values under any key. They may be in any order, and have
// repeats. It looks at every list of m; a [Relation] looks only at those that have the values.
func (m *Map[K, V]) WithoutValues(values []V) *Map[K, V] {
	var b Batch[K, V]
	unwanted := sorted.Normalize(slices.Clone(values))
	found := make([]V, 0, len(unwanted))
	for leaf := range leavesOf(m.top()) {
		if l := leaf.Long(); l != nil {
			found = queryOf[V](operandOf(l)).And(sorted.Any(unwanted)).AppendTo(found[:0])
			b.Remove(keyOf[K](l), found...)
			continue
		}
		p := leaf.Page()
		for i := range p.Len() {
			found = sorted.AppendIntersection(found[:0], p.List(i), unwanted)
			if len(found) > 0 {
				b.Remove(p.Key(i), found...)
			}
		}
	}
	return m.Apply(&b)
}

// Transpose returns the map from each value to the list of the keys that have it.
func (m *Map[K, V]) Transpose() *Map[V, K] {
	var root slot[V, K]
	if m.Pairs() > 0 {
		w := newWorker[V, K]()
		root, _ = w.apply(root, w.sorter.sort(m.Pairs(), m.visitTransposed))
		w.release()
	}
	return mapOf(root)
}

// visitTransposed is a source of m's pairs the other way round, a page or a piece at a time.
func (m *Map[K, V]) visitTransposed(needsValues bool, f func(changes[V, K])) {
	var keys []K
	var values []V
	for leaf := range leavesOf(m.top()) {
		if l := leaf.Long(); l != nil {
			for p := range l.Pieces() {
				values = piece.Append(values[:0], p)
				keys = resized(keys, len(values))
				fill(keys, keyOf[K](l))
				f(changes[V, K]{keys: values, values: keys})
			}
			continue
		}
		p := leaf.Page()
		if needsValues {
			keys = resized(keys, len(p.Values()))
			for i := range p.Len() {
				fill(keys[p.Offset(i):p.Offset(i+1)], p.Key(i))
			}
		}
		f(changes[V, K]{keys: p.Values(), values: keys})
	}
}

// apply returns a slot with some sorted changes, or the same slot if they alter nothing. It also returns the wear
// that they caused.
func (w *worker[K, V]) apply(s slot[K, V], c changes[K, V]) (_ slot[K, V], wear int) {
	if !s.IsNode() {
		wear, isAltered := w.rewrite(s, c)
		if isAltered {
			s = index(w.entries)
		}
		w.dropEntries()
		return s, wear
	}
	before := w.altered
	n := copyFor(s, position(c.keys[0]), position(c.keys[c.len()-1]))
	for c.len() > 0 {
		var own changes[K, V]
		start, end := n.slotsFor(position(c.keys[0]))
		own, c = c.cutAfter(n.lastIn(end - 1))
		wear += w.applyToSlots(n, start, end, own)
	}
	if w.altered == before {
		return s, 0
	}
	s.SetNode(n)
	n.wear += wear
	if n.needsTidying() {
		s = index(freshLeaves(s))
	}
	return s, wear
}

// needsTidying waits until a share of the leaves has worn, since tidying visits them all.
func (n *node[K, V]) needsTidying() bool {
	const wornShare = 4 // one in so many
	return n.wear/page.MostBytes > n.leaves/wornShare || n.leaves <= 1
}

// copyFor returns a node to change in the place of a slot's, with room for the positions from lo to hi.
func copyFor[K, V sorted.Integer](s slot[K, V], lo, hi uint64) *node[K, V] {
	old := s.Node()
	if lo < old.base || hi > old.last() {
		n := newNode[K, V](min(lo, old.base), max(hi, old.last()), 1)
		n.slots[n.slotOf(old.base)] = s
		n.size = old.size
		n.wear = old.wear
		return n
	}
	n := *old
	n.slots = slices.Clone(old.slots)
	return &n
}

// applyToSlots does the changes for those of n's slots that have one child.
func (w *worker[K, V]) applyToSlots(n *node[K, V], start, end int, c changes[K, V]) (wear int) {
	old := n.slots[start]
	if old.IsNode() {
		n.slots[start], wear = w.apply(old, c)
		n.size = n.minus(sizeOf(old)).plus(sizeOf(n.slots[start]))
		return wear
	}
	wear, isAltered := w.rewrite(old, c)
	if isAltered {
		n.size = n.minus(sizeOf(old))
		clear(n.slots[start:end])
		n.place(w.entries)
	}
	w.dropEntries()
	return wear
}

func keyOf[K sorted.Integer](l *longlist.List) K { return piece.ValueAt[K](l.Key) }
