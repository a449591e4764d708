package multimap

import (
	"fmt"
	"sort"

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
	if length > page.MostValues {
		panic(fmt.Sprintf("multimap: key %d would have more than %d values", k, page.MostValues))
	}
	l.keys, l.lengths = append(l.keys, k), append(l.lengths, uint32(length))
}

// addPage adds a page's lists from one index up to another.
func (l *lists[K, V]) addPage(p page.Page[K, V], from, to int) {
	if from < to {
		l.keys, l.lengths, l.values = p.Append(l.keys, l.lengths, l.values, from, to)
	}
}

// upperHalf returns the least position that has the highest bit in which two differ, and their prefix.
func upperHalf(lo, hi uint64) uint64 {
	low := spread(lo, hi) - 1
	return hi >> low << low
}

// paginate appends pages of the lists, which it halves by their keys' bits until they fit. It returns the values
// that follow theirs.
func (l lists[K, V]) paginate(entries []entry[K, V]) (_ []entry[K, V], rest []V) {
	n, values := len(l.keys), 0
	if n == 0 {
		return entries, l.values
	}
	for i := 0; i < n && n <= page.MostKeys; i++ {
		values += int(l.lengths[i])
	}
	if page.Fits[V](n, values) {
		return append(entries, entryOf(page.New(l.keys, l.lengths, l.values[:values]))), l.values[values:]
	}
	middle := upperHalf(position(l.keys[0]), position(l.keys[n-1]))
	cut := sort.Search(n, func(i int) bool { return position(l.keys[i]) >= middle })
	entries, rest = lists[K, V]{l.keys[:cut], l.lengths[:cut], l.values}.paginate(entries)
	return lists[K, V]{l.keys[cut:], l.lengths[cut:], rest}.paginate(entries)
}

// freshPages returns the pages that paginate would make of the lists under a slot. Most are there already, and
// the others are neighbours joined.
func freshPages[K, V sorted.Integer](s slot[K, V]) []entry[K, V] {
	entries := make([]entry[K, V], 0, sizeOf(s).pages)
	for p := range pagesOf(s) {
		entries = append(entries, entryOf(p))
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
		total = total.plus(e.size)
	}
	if page.Fits[V](total.keys, total.pairs) {
		l.reset()
		for _, e := range entries {
			l.addPage(e.Page, 0, e.keys)
		}
		dst, _ = l.paginate(dst)
		return dst
	}
	middle := upperHalf(entries[0].lo, entries[len(entries)-1].hi)
	cut := sort.Search(len(entries), func(i int) bool { return entries[i].lo >= middle })
	return l.join(l.join(dst, entries[:cut]), entries[cut:])
}
