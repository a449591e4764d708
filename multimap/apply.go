package multimap

import (
	"math"
	"slices"
	"sync"

	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// A worker makes one version. It goes through its edits and the trie together, by ascending key.
type worker[K, V sorted.Integer] struct {
	// An edit is a key's values to insert, which are followed by those to remove.
	edits    lists[K, V]
	removals []uint32 // how many for each key, or removeAll; empty if there are only inserts
	next, at int      // the first edit that is not done, and its first value

	insertSorter sorter[K, V]
	changeSorter sorter[K, change[V]]
	changes      []change[V]
	merged       lists[K, V]
	kept         []V
	entries      []entry[K, V]
}

const removeAll = math.MaxUint32

// workers has a *sync.Pool for each type of them.
var workers sync.Map

func poolOf[K, V sorted.Integer]() *sync.Pool {
	pool, ok := workers.Load((*worker[K, V])(nil))
	if !ok {
		pool, _ = workers.LoadOrStore((*worker[K, V])(nil), &sync.Pool{New: func() any { return new(worker[K, V]) }})
	}
	return pool.(*sync.Pool)
}

func newWorker[K, V sorted.Integer]() *worker[K, V] { return poolOf[K, V]().Get().(*worker[K, V]) }

func (w *worker[K, V]) release() {
	const mostPooled = 128 << 10 // pairs
	if cap(w.edits.values)+cap(w.changeSorter.keys[0])+cap(w.merged.values)+cap(w.kept) <= mostPooled {
		w.edits.reset()
		w.removals, w.next, w.at = w.removals[:0], 0, 0
		poolOf[K, V]().Put(w)
	}
}

func (w *worker[K, V]) applyAll(root slot[K, V]) slot[K, V] {
	if len(w.edits.keys) == 0 {
		return root
	}
	root, _ = w.apply(root, math.MaxUint64)
	return root
}

// hasEdit reports whether the next is for a position up to last.
func (w *worker[K, V]) hasEdit(last uint64) bool {
	return w.next < len(w.edits.keys) && position(w.edits.keys[w.next]) <= last
}

// editsUpTo returns the index that follows the edits for positions up to last.
func (w *worker[K, V]) editsUpTo(last uint64) int {
	end := w.next
	for end < len(w.edits.keys) && position(w.edits.keys[end]) <= last {
		end++
	}
	return end
}

// apply does the edits up to a position, of which there is one. It also returns the wear that they caused.
func (w *worker[K, V]) apply(s slot[K, V], last uint64) (_ slot[K, V], wear int) {
	if !s.IsNode() {
		wear = w.rewrite(s.Page(), last)
		defer clear(w.entries)
		return index(w.entries), wear
	}
	n := copyFor(s, position(w.edits.keys[w.next]), position(w.edits.keys[w.editsUpTo(last)-1]))
	for w.hasEdit(last) {
		wear += w.applyToSlot(n, n.slotOf(position(w.edits.keys[w.next])))
	}
	// Tidying visits each page, so it waits until a share of them has worn.
	s.SetNode(n)
	if n.wear += wear; n.wear/page.MostBytes > n.pages/4 || n.pages <= 1 {
		return index(freshPages(s)), wear
	}
	return s, wear
}

// copyFor returns a node to change in the place of a slot's, with room for the positions from lo to hi.
func copyFor[K, V sorted.Integer](s slot[K, V], lo, hi uint64) *node[K, V] {
	old := s.Node()
	if lo < old.base || hi > old.last() {
		n := newNode[K, V](min(lo, old.base), max(hi, old.last()), 1)
		n.slots[n.slotOf(old.base)], n.size, n.wear = s, old.size, old.wear
		return n
	}
	n := *old
	n.slots = slices.Clone(old.slots)
	return &n
}

// applyToSlot does the edits for one of n's slots, and for those that share its page.
func (w *worker[K, V]) applyToSlot(n *node[K, V], i int) (wear int) {
	old, start, end := n.slots[i], i, i+1
	for !old.Page().IsZero() && start > 0 && n.slots[start-1] == old {
		start--
	}
	for !old.Page().IsZero() && end < len(n.slots) && n.slots[end] == old {
		end++
	}
	last := n.base + uint64(end)<<n.shift - 1
	if n.size = n.minus(sizeOf(old)); old.IsNode() {
		n.slots[i], wear = w.apply(old, last)
		n.size = n.plus(sizeOf(n.slots[i]))
		return wear
	}
	wear = w.rewrite(old.Page(), last)
	clear(n.slots[start:end])
	n.place(w.entries)
	clear(w.entries)
	return wear
}

// rewrite makes entries of a page, which may be none, with the edits up to a position.
func (w *worker[K, V]) rewrite(old page.Page[K, V], last uint64) (wear int) {
	end := w.editsUpTo(last)
	if old.IsZero() && len(w.removals) == 0 {
		inserts, rest := lists[K, V]{w.edits.keys[w.next:end], w.edits.lengths[w.next:end], w.edits.values[w.at:]}, []V(nil)
		w.entries, rest = inserts.paginate(w.entries[:0])
		w.next, w.at = end, len(w.edits.values)-len(rest)
	} else {
		w.merge(old, end)
		w.entries, _ = w.merged.paginate(w.entries[:0])
	}
	if old.IsZero() || len(w.entries) != 1 {
		return page.MostBytes * min(max(len(w.entries), 1), 1<<16)
	}
	return min(max(old.Size()-w.entries[0].Size(), 0), page.MostBytes)
}

// merge makes merged of a page and the edits up to an index.
func (w *worker[K, V]) merge(old page.Page[K, V], end int) {
	w.merged.reset()
	i, keys := 0, 0
	if !old.IsZero() {
		keys = old.Len()
	}
	for ; w.next < end; w.next++ {
		k, unchanged, list := w.edits.keys[w.next], i, []V(nil)
		if i < keys {
			i = old.Search(k)
		}
		if w.merged.addPage(old, unchanged, i); i < keys && old.Key(i) == k {
			list, i = old.List(i), i+1
		}
		start := len(w.merged.values)
		if w.merged.values = w.appendEdited(w.merged.values, list); len(w.merged.values) > start {
			w.merged.add(k, len(w.merged.values)-start)
		}
	}
	w.merged.addPage(old, i, keys)
}

// appendEdited appends a list with the next edit.
func (w *worker[K, V]) appendEdited(dst, list []V) []V {
	take := func(n uint32) []V {
		w.at += int(n)
		return w.edits.values[w.at-int(n) : w.at]
	}
	inserted := take(w.edits.lengths[w.next])
	switch {
	case len(w.removals) == 0 || w.removals[w.next] == 0:
	case w.removals[w.next] == removeAll:
		list = nil
	case len(inserted) == 0:
		return sorted.AppendDifference(dst, list, take(w.removals[w.next]))
	default:
		w.kept = sorted.AppendDifference(w.kept[:0], list, take(w.removals[w.next]))
		list = w.kept
	}
	return sorted.AppendUnion(slices.Grow(dst, len(list)+len(inserted)), list, inserted)
}
