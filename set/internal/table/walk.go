package table

import (
	"iter"
	"slices"
	"sync/atomic"
)

// A walk is shared by the loops that range over a table. Moving a member could
// show it to a loop twice, so the first removal that would move one leaves the
// loops the old slice and continues on a copy. Loops that only read copy nothing.
type walk[V any] struct {
	loops  atomic.Int32
	frozen []Entry[V]
}

// All yields the members. The loop may change the table, as with a map.
func (t *Table[V]) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		if t.walk.Load() == nil {
			t.walk.CompareAndSwap(nil, new(walk[V]))
		}
		w := t.walk.Load()
		w.loops.Add(1)
		defer w.loops.Add(-1)

		for left := len(t.members); ; left-- {
			members := t.members
			if w.frozen != nil {
				members = w.frozen
			}
			if left = min(left, len(members)); left == 0 {
				return
			}
			k := members[left-1].Key
			if (w.frozen == nil || t.Contains(k)) && !yield(k) {
				return
			}
		}
	}
}

func (t *Table[V]) releaseWalkers() {
	if w := t.walk.Load(); w != nil && w.loops.Load() > 0 {
		w.frozen, t.members = t.members, slices.Clone(t.members)
		t.walk.Store(nil)
	}
}
