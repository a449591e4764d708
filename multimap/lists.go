package multimap

import (
	"fmt"
	"sort"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// lists are ascending keys with their lists, which lie end to end.
type lists[K, V sorted.Integer] struct {
	keys    []K
	lengths []uint32
	values  []V
}

func (l *lists[K, V]) reset() { l.keys, l.lengths, l.values = l.keys[:0], l.lengths[:0], l.values[:0] }

// add adds a key, for a list that the caller puts among the values.
func (l *lists[K, V]) add(k K, length int) {
	l.keys = append(l.keys, k)
	l.lengths = append(l.lengths, uint32(length))
}

// addPage adds a page's lists from one index up to another.
func (l *lists[K, V]) addPage(p page.Page[K, V], from, to int) {
	if from < to {
		l.keys, l.lengths, l.values = p.Append(l.keys, l.lengths, l.values, from, to)
	}
}

func checkLength[K sorted.Integer](k K, length int) {
	if length > page.MostValues {
		panic(fmt.Sprintf("multimap: key %d would have more than %d values", k, page.MostValues))
	}
}

// isLong reports whether a list is stored in pieces. That depends on nothing but its values.
func isLong[V sorted.Integer](list []V) bool {
	return !page.MayShare[V](len(list)) && longlist.Suits(list)
}

// addList adds a leaf for one key, unless its list is empty.
func (w *worker[K, V]) addList(k K, list []V) {
	checkLength(k, len(list))
	switch {
	case len(list) == 0:
	case isLong(list):
		w.addEntry(longEntry[K, V](w.builder.New(position(k), block.SpanOf(list))))
	default:
		w.addEntry(pageEntry(page.New([]K{k}, []uint32{uint32(len(list))}, list)))
	}
}

// upperHalf returns the least position that has the highest bit in which two differ, and their prefix.
func upperHalf(lo, hi uint64) uint64 {
	low := spread(lo, hi) - 1
	return hi >> low << low
}

// paginate adds leaves for the lists, which it halves by their keys' bits until they fit a page. It returns the
// values that follow theirs.
func (w *worker[K, V]) paginate(l lists[K, V]) (rest []V) {
	n, values := len(l.keys), 0
	for i := 0; i < n && n <= page.MostKeys; i++ {
		values += int(l.lengths[i])
	}
	switch {
	case n == 0:
	case n == 1:
		w.addList(l.keys[0], l.values[:values])
	case page.Fits[V](n, values):
		w.addEntry(pageEntry(page.New(l.keys, l.lengths, l.values[:values])))
	default:
		middle := upperHalf(position(l.keys[0]), position(l.keys[n-1]))
		cut := sort.Search(n, func(i int) bool { return position(l.keys[i]) >= middle })
		rest = w.paginate(lists[K, V]{l.keys[:cut], l.lengths[:cut], l.values})
		return w.paginate(lists[K, V]{l.keys[cut:], l.lengths[cut:], rest})
	}
	return l.values[values:]
}

// freshLeaves returns the leaves that paginate would make of the lists under a slot. Most are there already, and
// the others are neighbouring pages joined.
func freshLeaves[K, V sorted.Integer](s slot[K, V]) []entry[K, V] {
	entries := make([]entry[K, V], 0, sizeOf(s).leaves)
	for leaf := range leavesOf(s) {
		entries = append(entries, entryOf(leaf))
	}
	return new(lists[K, V]).join(entries[:0], entries)
}

// join appends those for some entries, in whose memory dst may end. The lists are working memory.
func (l *lists[K, V]) join(dst, entries []entry[K, V]) []entry[K, V] {
	if len(entries) <= 1 {
		return append(dst, entries...)
	}
	var total size
	for _, e := range entries[:min(len(entries), page.MostKeys+1)] {
		total = total.plus(e.size())
	}
	if total.pairs <= int64(page.MostBytes) && page.Fits[V](total.keys, int(total.pairs)) {
		l.reset()
		for _, e := range entries {
			l.addPage(e.Page(), 0, int(e.keys))
		}
		return append(dst, pageEntry(page.New(l.keys, l.lengths, l.values)))
	}
	middle := upperHalf(entries[0].lo, entries[len(entries)-1].hi)
	cut := sort.Search(len(entries), func(i int) bool { return entries[i].lo >= middle })
	return l.join(l.join(dst, entries[:cut]), entries[cut:])
}
