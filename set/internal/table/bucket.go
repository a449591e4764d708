package table

import "slices"

// A bucket keeps its members in a dense slice, in no order, under an index of their
// positions. Removal moves the last member into the gap.
type bucket[V any] struct {
	entries []Entry[V]
	index   index
	hashes  []int32 // of the entries, so that no key is hashed twice
}

// newBucket returns an empty one with room for n members, and for more in its index.
func newBucket[V any](n, indexed int) bucket[V] {
	if n == 0 {
		return bucket[V]{}
	}
	entries := slices.Grow([]Entry[V](nil), n)
	return bucket[V]{entries, newIndex(indexed), make([]int32, 0, cap(entries))}
}

func indexRoom(n int) int { return n + max(n/4, 4) }

// withSlack returns the room to give n members. Small steps keep a member's share of
// the table near its own size.
func withSlack(n int) int { return n + max(n/8, min(n, 8), 1) }

// add takes an entry that is not a member.
func (l *bucket[V]) add(e Entry[V], hash int32) *Entry[V] {
	n := len(l.entries)
	if l.index.vacancies == 0 {
		l.reindex(indexRoom(n))
	}
	if n == cap(l.entries) {
		l.entries = resized(l.entries, withSlack(n))
	}
	if n == cap(l.hashes) {
		l.hashes = resized(l.hashes, indexRoom(n))
	}
	l.push(e, hash)
	return &l.entries[n]
}

// push is add for a bucket that has room.
func (l *bucket[V]) push(e Entry[V], hash int32) {
	l.index.add(scatter(hash), len(l.entries))
	l.entries, l.hashes = append(l.entries, e), append(l.hashes, hash)
}

func resized[T any](items []T, room int) []T { return append(slices.Grow([]T(nil), room), items...) }

func (l *bucket[V]) reindex(room int) {
	l.index = newIndex(room)
	for i, hash := range l.hashes {
		l.index.add(scatter(hash), i)
	}
}

func (l *bucket[V]) delete(gap uint16, hash int32) {
	last := len(l.entries) - 1
	l.index.delete(scatter(hash), gap)
	if int(gap) != last {
		g, slot := l.index.slotOf(scatter(l.hashes[last]), uint16(last))
		g.positions[slot] = gap
		l.entries[gap], l.hashes[gap] = l.entries[last], l.hashes[last]
	}
	clear(l.entries[last:]) // let a string be collected
	l.entries, l.hashes = l.entries[:last], l.hashes[:last]

	const minShrink = 8 // up to this capacity, there is too little to give back
	if cap(l.entries) > minShrink && last < cap(l.entries)/2 {
		l.entries, l.hashes = resized(l.entries, withSlack(last)), resized(l.hashes, withSlack(last))
		l.reindex(indexRoom(last))
	}
}
