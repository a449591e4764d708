// Package multimap holds millions of lists by integer key, in a few pages that the collector need not scan.
// A list is a slice in strictly ascending order, as in package sorted, whose functions and queries work on them.
//
// A [Map] never changes, so readers need no lock: a writer applies a [Batch], and publishes the new version
// through an atomic.Pointer. Versions share the pages that they have in common.
//
// A list has at most 1<<30 values, or 1<<27 where int has 32 bits. A change that would pass that panics, and a
// file that does is an error. Only memory limits the keys and the pairs.
package multimap

import (
	"cmp"
	"iter"
	"slices"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/sorted"
)

// A Map has a list of values for each of its keys. A key with no values is absent. A nil *Map is empty, and so
// is the zero Map. It is safe for concurrent use.
type Map[K, V sorted.Integer] struct {
	root slot[K, V]
	size
}

// New returns the map that a batch makes of an empty one. At its peak that takes about twice the batch's memory
// again, or three times if most pairs have nearly the same key.
func New[K, V sorted.Integer](b *Batch[K, V]) *Map[K, V] { return (*Map[K, V])(nil).Apply(b) }

func mapOf[K, V sorted.Integer](root slot[K, V]) *Map[K, V] {
	return &Map[K, V]{root: root, size: sizeOf(root)}
}

func (m *Map[K, V]) top() (root slot[K, V]) {
	if m != nil {
		root = m.root
	}
	return root
}

// Apply returns the version with a batch's changes. m and b stay as they were.
//
// It copies each list that it changes, with its page of up to 2 KiB. So one change to a key with a million values
// copies them all: gather such changes in one batch. Now and then it also tidies the index above those pages.
func (m *Map[K, V]) Apply(b *Batch[K, V]) *Map[K, V] {
	w := newWorker[K, V]()
	defer w.release()
	b.sortInto(w)
	return mapOf(w.applyAll(m.top()))
}

// WithoutValues returns the version that has none of a list's values under any key. It reads every list of m.
func (m *Map[K, V]) WithoutValues(list []V) *Map[K, V] {
	w := newWorker[K, V]()
	defer w.release()
	for k, values := range m.All() {
		start := len(w.edits.values)
		if w.edits.values = sorted.AppendIntersection(w.edits.values, values, list); len(w.edits.values) > start {
			w.edits.add(k, 0)
			w.removals = append(w.removals, uint32(len(w.edits.values)-start))
		}
	}
	return mapOf(w.applyAll(m.top()))
}

// Transpose returns the map from each value to the list of the keys that have it.
func (m *Map[K, V]) Transpose() *Map[V, K] {
	var keys []K
	w := newWorker[V, K]()
	defer w.release()
	w.sortInserts(m.Pairs(), func(needsValues bool, visit func([]V, []K)) {
		for p := range pagesOf(m.top()) {
			if needsValues {
				keys = slices.Grow(keys[:0], len(p.Values()))[:len(p.Values())]
				for i := range p.Len() {
					fill(keys[p.Offset(i):p.Offset(i+1)], p.Key(i))
				}
			}
			visit(p.Values(), keys)
		}
	})
	return mapOf(w.applyAll(slot[V, K]{}))
}

func fill[E any](s []E, v E) {
	for i := range s {
		s[i] = v
	}
}

// Get returns a key's list in place, with its capacity clipped, or nil. The caller must not change it.
func (m *Map[K, V]) Get(k K) []V {
	if m == nil {
		return nil
	}
	s, at := m.root, position(k)
	for s.IsNode() {
		n := s.Node()
		i := (at - n.base) >> (n.shift & 63)
		if i >= uint64(len(n.slots)) {
			return nil
		}
		s = n.slots[i]
	}
	return s.Page().Get(k)
}

// Contains reports whether a key has a value.
func (m *Map[K, V]) Contains(k K, v V) bool {
	_, found := kernel.SearchList(m.Get(k), v)
	return found
}

// Any returns the query for the values that any of the keys has.
func (m *Map[K, V]) Any(keys ...K) sorted.Query[V] {
	var local [32][]V
	lists := slices.Grow(local[:0], len(keys))
	for _, k := range keys {
		lists = append(lists, m.Get(k))
	}
	return sorted.Any(lists...)
}

// All yields each key with its list, as Get returns it, by ascending key.
func (m *Map[K, V]) All() iter.Seq2[K, []V] {
	return func(yield func(K, []V) bool) {
		for p := range pagesOf(m.top()) {
			for i := range p.Len() {
				if !yield(p.Key(i), p.List(i)) {
					return
				}
			}
		}
	}
}

// Len returns the number of keys.
func (m *Map[K, V]) Len() int { return cmp.Or(m, &Map[K, V]{}).keys }

// Pairs returns the number of values in all lists.
func (m *Map[K, V]) Pairs() int { return cmp.Or(m, &Map[K, V]{}).pairs }

// Equal reports whether m and o have the same keys, with the same lists.
func (m *Map[K, V]) Equal(o *Map[K, V]) bool {
	if m.Len() != o.Len() || m.Pairs() != o.Pairs() {
		return false
	}
	for k, list := range m.All() {
		if !slices.Equal(list, o.Get(k)) {
			return false
		}
	}
	return true
}

// MemoryUsage returns the bytes of the pages and of their index, also of those that m shares with another version or
// reads in place. It visits each page.
func (m *Map[K, V]) MemoryUsage() int { return memoryOf(m.top()) }

// A generic function is compiled in the package that uses it, and can inline there only what this package has itself
// inlined. This instance does that for the small functions under it.
var _ = New[uint32, uint32]
