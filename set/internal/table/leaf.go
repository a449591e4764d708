package table

import (
	"slices"

	"github.com/intset/intset/internal/kernel"
)

// A leaf keeps its members in a dense slice, in no order, under an index of their
// positions. Removal moves the last member into the gap.
type leaf[V any] struct {
	entries []Entry[V]
	index   index
	places  []int32 // of the entries, so that no key is hashed twice
}

// LargestLeaf lets a position fit a byte.
const LargestLeaf = 255

// find returns the group and the slot that hold k's position, or a nil group.
func (l *leaf[V]) find(k Key) (_ *group, slot int) {
	if len(l.entries) == 0 {
		return nil, 0
	}
	h := scatter(k.place())
	for i := l.index.home(h); ; i = l.index.next(i) {
		g := &l.index.groups[i]
		for candidates := g.matching(h); candidates != 0; candidates &= candidates - 1 {
			if slot := firstSlot(candidates); l.entries[g.positions[slot]].Key == k.Name {
				return g, slot
			}
		}
		if g.empties() != 0 {
			return nil, 0
		}
	}
}

// newLeaf returns an empty one with room for n members.
func newLeaf[V any](n int) leaf[V] {
	return leaf[V]{slices.Grow([]Entry[V](nil), n), newIndex(n), slices.Grow([]int32(nil), n)}
}

// withSlack returns the room to give n members. Small steps keep a member's share of
// the table near its own size.
func withSlack(n int) int { return min(n+max(n/8, 2), LargestLeaf) }

// add takes an entry that is not a member.
func (l *leaf[V]) add(e Entry[V], place int32) *Entry[V] {
	n := len(l.entries)
	if l.index.vacancies == 0 {
		l.reindex(min(n+n/3+1, LargestLeaf))
	}
	if n == cap(l.entries) {
		l.entries = resized(l.entries)
	}
	if n == cap(l.places) {
		l.places = resized(l.places)
	}
	l.entries, l.places = append(l.entries, e), append(l.places, place)
	l.index.add(scatter(place), n)
	return &l.entries[n]
}

func resized[T any](items []T) []T {
	return append(slices.Grow([]T(nil), withSlack(len(items))), items...)
}

func (l *leaf[V]) reindex(room int) {
	l.index = newIndex(room)
	for i, place := range l.places {
		l.index.add(scatter(place), i)
	}
}

func (l *leaf[V]) delete(k Key) bool {
	g, slot := l.find(k)
	if g == nil {
		return false
	}
	gap, last := g.positions[slot], len(l.entries)-1
	if l.index.delete(g, slot); int(gap) != last {
		l.index.move(scatter(l.places[last]), uint8(last), gap)
		l.entries[gap], l.places[gap] = l.entries[last], l.places[last]
	}
	clear(l.entries[last:]) // let a string be collected
	l.entries, l.places = l.entries[:last], l.places[:last]

	const minShrink = 8 // up to this capacity, there is too little to give back
	if cap(l.entries) > minShrink && last < cap(l.entries)/2 {
		l.entries, l.places = resized(l.entries), resized(l.places)
		l.reindex(last + last/3 + 1)
	}
	return true
}

// placeAt returns the place of the member that has rank members before it.
func (l *leaf[V]) placeAt(rank int) int32 {
	var buffer [LargestLeaf]int32
	places := buffer[:copy(buffer[:], l.places)]
	for {
		pivot, below, equal := places[len(places)/2], 0, 0
		for _, place := range places {
			below, equal = below+kernel.Bit(place < pivot), equal+kernel.Bit(place == pivot)
		}
		if below <= rank && rank < below+equal {
			return pivot
		}
		isAbove, kept := rank >= below, 0
		for _, place := range places {
			places[kept] = place
			kept += kernel.Bit(place != pivot) & kernel.Bit(place > pivot == isAbove)
		}
		if places = places[:kept]; isAbove {
			rank -= below + equal
		}
	}
}
