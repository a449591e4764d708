package multimap

import (
	"cmp"
	"slices"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/sorted"
)

// A Batch is a series of changes, in which a later one overrides an earlier. Its zero value is empty. It takes
// about as much memory as its keys and values, and must not be copied once it is in use.
type Batch[K, V sorted.Integer] struct {
	full   []chunk[K, V] // so that growing copies nothing
	last   chunk[K, V]
	length int
	turns  []turn // where the action changes; the first is to insert
	action action // since the last turn
}

type chunk[K, V sorted.Integer] struct {
	keys   []K
	values []V
}

const chunkLen = 16 << 10

type action uint8

const (
	insert action = iota
	remove
	deleteKey
)

type turn struct {
	start int
	action
}

// Insert adds values to a key's list.
func (b *Batch[K, V]) Insert(k K, vs ...V) { b.add(insert, k, vs) }

// Remove takes values out of a key's list.
func (b *Batch[K, V]) Remove(k K, vs ...V) { b.add(remove, k, vs) }

// Delete takes out all of a key's values.
func (b *Batch[K, V]) Delete(k K) { b.add(deleteKey, k, []V{0}) }

// Len returns the number of changes: one for each value given, and one for each Delete.
func (b *Batch[K, V]) Len() int {
	if b == nil {
		return 0
	}
	return b.length
}

// Reset empties the batch, and keeps the memory for some thousands of changes.
func (b *Batch[K, V]) Reset() {
	*b = Batch[K, V]{last: chunk[K, V]{b.last.keys[:0], b.last.values[:0]}, turns: b.turns[:0]}
}

func (b *Batch[K, V]) add(a action, k K, vs []V) {
	if a != b.action && len(vs) > 0 {
		b.turns, b.action = append(b.turns, turn{b.length, a}), a
	}
	b.length += len(vs)
	for _, v := range vs {
		if len(b.last.keys) == chunkLen {
			b.full, b.last = append(b.full, b.last), chunk[K, V]{make([]K, 0, chunkLen), make([]V, 0, chunkLen)}
		}
		b.last.keys = append(b.last.keys, k)
		b.last.values = append(b.last.values, v)
	}
}

func (b *Batch[K, V]) chunks(_ bool, visit func([]K, []V)) {
	for _, c := range b.full {
		visit(c.keys, c.values)
	}
	visit(b.last.keys, b.last.values)
}

// A change is one of a key's.
type change[V sorted.Integer] struct {
	value V
	action
}

// sortInto gives w the changes as its edits.
func (b *Batch[K, V]) sortInto(w *worker[K, V]) {
	switch {
	case b.Len() == 0:
	case len(b.turns) == 0:
		w.sortInserts(b.length, b.chunks)
	default:
		w.changeSorter.sort(b.length, func(needsValues bool, visit func([]K, []change[V])) {
			i, turns, current := 0, b.turns, insert
			b.chunks(true, func(keys []K, values []V) {
				w.changes = w.changes[:0]
				for _, v := range values[:len(values)*kernel.Bit(needsValues)] {
					if len(turns) > 0 && turns[0].start == i {
						current, turns = turns[0].action, turns[1:]
					}
					w.changes, i = append(w.changes, change[V]{v, current}), i+1
				}
				visit(keys, w.changes)
			})
		}, w.addEdit)
	}
}

// sortInserts makes edits of n pairs, in the memory in which it sorts them.
func (w *worker[K, V]) sortInserts(n int, pairs source[K, V]) {
	w.edits.keys, w.edits.values = slices.Grow(w.edits.keys, n), slices.Grow(w.edits.values, n)
	w.insertSorter.keys[0], w.insertSorter.values[0] = w.edits.keys, w.edits.values
	w.insertSorter.sort(n, pairs, func(k K, values []V) {
		values = sorted.Normalize(values)
		w.edits.add(k, len(values))
		w.edits.values = append(w.edits.values, values...)
	})
}

// addEdit settles a key's changes: the last for each value counts, of those after the last Delete.
func (w *worker[K, V]) addEdit(k K, changes []change[V]) {
	start := len(changes)
	for start > 0 && changes[start-1].action != deleteKey {
		start--
	}
	if changes = changes[start:]; len(changes) > 1 {
		slices.SortStableFunc(changes, func(a, b change[V]) int { return cmp.Compare(a.value, b.value) })
	}
	keep := func(a action) (n int) {
		for i, c := range changes {
			if c.action == a && (i+1 == len(changes) || changes[i+1].value != c.value) {
				w.edits.values, n = append(w.edits.values, c.value), n+1
			}
		}
		return n
	}
	if w.edits.add(k, keep(insert)); start > 0 {
		w.removals = append(w.removals, removeAll)
	} else {
		w.removals = append(w.removals, uint32(keep(remove)))
	}
}
