package multimap

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// This file makes the leaves that take the place of one, and adds them to the worker's entries.

// A remnant is the keys of a leaf from one index up to another. The leaf may be none.
type remnant[K, V sorted.Integer] struct {
	slot[K, V]
	from, to int
}

func (r remnant[K, V]) len() int { return r.to - r.from }

func (r remnant[K, V]) position(i int) uint64 {
	if l := r.Long(); l != nil {
		return l.Key
	}
	return position(r.Page().Key(i))
}

// cutBefore returns the keys below a position, and the others.
func (r remnant[K, V]) cutBefore(middle uint64) (lower, upper remnant[K, V]) {
	i := r.from
	for i < r.to && r.position(i) < middle {
		i++
	}
	return remnant[K, V]{r.slot, r.from, i}, remnant[K, V]{r.slot, i, r.to}
}

// isLarge reports whether r is one list that is too long to share a page.
func (r remnant[K, V]) isLarge() bool {
	return r.len() == 1 && (r.Long() != nil || !page.MayShare[V](len(r.Page().Values())))
}

// rewrite does some sorted changes to a leaf, which may be none. Unless they alter it, the entries mean nothing.
func (w *worker[K, V]) rewrite(leaf slot[K, V], c changes[K, V]) (wear int, isAltered bool) {
	before := w.altered
	w.rewritePart(remnant[K, V]{leaf, 0, sizeOf(leaf).keys}, c)
	switch {
	case w.altered == before:
		return 0, false
	case leaf.IsEmpty() || len(w.entries) != 1:
		const mostCounted = 1 << 16 // which cannot overflow
		return page.MostBytes * min(max(len(w.entries), 1), mostCounted), true
	}
	return max(fullness(leaf)-fullness(w.entries[0].slot), 0), true
}

// fullness returns a leaf's bytes, up to those of a full page.
func fullness[K, V sorted.Integer](leaf slot[K, V]) int {
	if leaf.Long() != nil {
		return page.MostBytes
	}
	return min(leaf.Page().Size(), page.MostBytes)
}

// mostMerged is how many changes are merged at once, which keeps their lists in the cache.
const mostMerged = 16 << 10

// rewritePart halves the keys by their bits, as pages are, until it has one key or few changes. So a large list is
// not copied for the sake of its neighbours.
func (w *worker[K, V]) rewritePart(old remnant[K, V], c changes[K, V]) {
	if c.len() == 0 {
		w.keep(old)
		return
	}
	lo, hi := position(c.keys[0]), position(c.keys[c.len()-1])
	if old.len() > 0 {
		lo, hi = min(lo, old.position(old.from)), max(hi, old.position(old.to-1))
	}
	switch {
	case lo == hi:
		w.rewriteList(old, c.keys[0], w.settler.settle(c.values, c.actions))
	case c.len() <= mostMerged && !old.isLarge():
		w.merge(old, c)
	default:
		middle := upperHalf(lo, hi)
		lowerKeys, upperKeys := old.cutBefore(middle)
		lowerChanges, upperChanges := c.cutAfter(middle - 1)
		w.rewritePart(lowerKeys, lowerChanges)
		w.rewritePart(upperKeys, upperChanges)
	}
}

// keep adds keys that have no changes.
func (w *worker[K, V]) keep(old remnant[K, V]) {
	switch old.len() {
	case 0:
	case sizeOf(old.slot).keys:
		w.addEntry(entryOf(old.slot))
	default:
		w.merged.reset()
		w.merged.addPage(old.Page(), old.from, old.to)
		w.paginate(w.merged)
	}
}

// rewriteList does an edit to a key, which is all that old has if it has any.
func (w *worker[K, V]) rewriteList(old remnant[K, V], k K, e edit[V]) {
	switch {
	case old.len() == 0:
		w.altered += min(len(e.inserted), 1)
		w.addList(k, e.inserted)
	case old.Long() != nil:
		w.editLong(old.Long(), e)
	default:
		w.merged.reset()
		w.addEdited(k, old.Page().List(old.from), e)
		w.addList(k, w.merged.values)
	}
}

func (w *worker[K, V]) editLong(old *longlist.List, e edit[V]) {
	var edited *longlist.List
	if e.deletes {
		edited = w.builder.New(old.Key, block.SpanOf(e.inserted))
		if edited != nil && longlist.Equal(edited, old) {
			edited = old
		}
	} else {
		edited = w.builder.Edit(old, longlist.Edit{Inserted: block.SpanOf(e.inserted), Removed: block.SpanOf(e.removed)})
	}
	if edited != old {
		w.altered++
	}
	if edited != nil {
		checkLength(keyOf[K](old), edited.Len())
		w.addLong(edited)
	}
}

// addLong adds a list in pieces, or as a page if it has become too short for them.
func (w *worker[K, V]) addLong(l *longlist.List) {
	if l.Len() <= longlist.MostFlat || page.MayShare[V](l.Len()) {
		w.kept = longlist.Append(w.kept[:0], l)
		if !isLong(w.kept) {
			w.addList(keyOf[K](l), w.kept)
			return
		}
	}
	w.addEntry(longEntry[K, V](l))
}

// merge does changes to some keys of a page.
func (w *worker[K, V]) merge(old remnant[K, V], c changes[K, V]) {
	p := old.Page()
	next := old.from
	w.merged.reset()
	for start := 0; start < c.len(); {
		k, end := c.keys[start], start+1
		for end < c.len() && c.keys[end] == k {
			end++
		}
		var list []V
		if next < old.to {
			i := min(p.Search(k), old.to)
			w.merged.addPage(p, next, i)
			next = i
		}
		if next < old.to && p.Key(next) == k {
			list = p.List(next)
			next++
		}
		var actions []action
		if c.actions != nil {
			actions = c.actions[start:end]
		}
		w.addEdited(k, list, w.settler.settle(c.values[start:end], actions))
		start = end
	}
	w.merged.addPage(p, next, old.to)
	w.paginate(w.merged)
}

// addEdited adds a key's list with an edit to the merged ones.
func (w *worker[K, V]) addEdited(k K, list []V, e edit[V]) {
	kept := list
	switch {
	case e.deletes:
		kept = nil
	case len(e.removed) > 0:
		w.kept = sorted.AppendDifference(w.kept[:0], list, e.removed)
		kept = w.kept
	}
	start := len(w.merged.values)
	if len(kept) == 0 {
		w.merged.values = append(w.merged.values, e.inserted...)
	} else {
		w.merged.values = sorted.AppendUnion(slices.Grow(w.merged.values, len(kept)+len(e.inserted)), kept, e.inserted)
	}
	edited := w.merged.values[start:]
	if !slices.Equal(edited, list) {
		w.altered++
	}
	if len(edited) > 0 {
		checkLength(k, len(edited))
		w.merged.add(k, len(edited))
	}
}
