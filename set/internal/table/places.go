package table

import (
	"iter"
	"slices"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
)

// Places are int64s here, so that Places itself can stand for the end.

// leaves visits them in order, from the one that has place lo, until visit returns false.
// It also gives the place where each ends. Only lo's bits below p's depth choose the leaf.
func (p *part[V]) leaves(lo int64, visit func(l *part[V], end int64) bool) {
	for more := true; more; {
		l := p.leafOf(int32(lo))
		lo = lo | (l.width() - 1) + 1
		more = visit(l, lo) && lo&(p.width()-1) != 0
	}
}

// Runs yields the entries in place, a leaf at a time. The loop must not change the table.
func (t *Table[V]) Runs() iter.Seq[[]Entry[V]] {
	return func(yield func([]Entry[V]) bool) {
		t.root.leaves(0, func(l *part[V], _ int64) bool { return yield(l.entries) })
	}
}

// Keys yields the members, which it need not hash. The loop must not change the table.
func (t *Table[V]) Keys() iter.Seq[Key] {
	return func(yield func(Key) bool) {
		for at := int64(0); at < Places; {
			l := t.root.leafOf(int32(at))
			for i, place := range l.places {
				if !yield(Key{Name: l.entries[i].Key, place: place}) {
					return
				}
			}
			at += l.width()
		}
	}
}

// AppendEntries appends all the entries.
func (t *Table[V]) AppendEntries(dst []Entry[V]) []Entry[V] {
	dst = slices.Grow(dst, t.Len())
	for run := range t.Runs() {
		dst = append(dst, run...)
	}
	return dst
}

// AppendFrom appends the members from place lo on, but stops at the end of a leaf once it
// has appended n. It returns the place that it has come to.
func (t *Table[V]) AppendFrom(dst []string, lo int64, n int) (_ []string, reached int64) {
	start := len(dst)
	t.root.leaves(lo, func(l *part[V], end int64) bool {
		page, entries := dst, l.entries
		for i, place := range l.places {
			if int64(place) >= lo {
				page = append(page, entries[i].Key)
			}
		}
		dst = page
		reached = end
		return len(dst)-start < n
	})
	return dst, reached
}

// AppendBelow appends the n members that come last before place hi, or all if there are
// fewer, and any that share a place with one of those. It returns a place below which
// are just the members that remain.
func (t *Table[V]) AppendBelow(dst []string, hi int64, n int) (_ []string, reached int64) {
	buffer := make([]int64, LargestLeaf)
	for n > 0 && hi > 0 {
		l := t.root.leafOf(int32(hi - 1))
		// Members are spread evenly, so a stretch this long seldom has too few.
		stretch := min(int64(n), LargestLeaf) * 3 / 2 * l.width() / int64(l.size+1)
		lo := max(hi-stretch-l.width()/64-1, (hi-1)&^(l.width()-1))
		buffer = slices.Grow(buffer[:0], len(l.places))[:len(l.places)]
		found := l.within(buffer, int32(lo), uint32(hi-lo))
		if len(found) > n {
			found, lo = last(found, n)
		}
		for _, member := range found {
			dst = append(dst, l.entries[uint16(member)].Key)
		}
		n, hi = n-len(found), lo
	}
	return dst, hi
}

// within returns the members in some places from lo on: each its place above its position.
func (l *leaf[V]) within(buffer []int64, lo int32, places uint32) []int64 {
	n := 0
	for i, place := range l.places {
		buffer[n] = int64(place)<<16 | int64(i)
		n += kernel.Bit(uint32(place-lo) < places)
	}
	return buffer[:n]
}

// last sorts what within returned, and cuts it at the place of the nth from the end.
func last(members []int64, n int) (_ []int64, place int64) {
	order.InPlace(members)
	cut := len(members) - n
	for place = members[cut] >> 16; cut > 0 && members[cut-1]>>16 == place; {
		cut--
	}
	return members[cut:], place
}

// Below returns the number of members before a place.
func (t *Table[V]) Below(place int64) (n int) {
	if place >= Places {
		return t.Len()
	}
	p := &t.root
	for len(p.parts) > 0 {
		i := p.indexOf(int32(place))
		for k := range i {
			n += int(p.parts[k].size)
		}
		p = &p.parts[i]
	}
	for _, own := range p.places {
		n += int(uint32(own-int32(place)) >> 31)
	}
	return n
}

// At returns a different member for each i below Len, until the table changes.
func (t *Table[V]) At(i int) string {
	p := &t.root
	for len(p.parts) > 0 {
		parts, k := p.parts, 0
		for ; i >= int(parts[k].size); k++ {
			i -= int(parts[k].size)
		}
		p = &parts[k]
	}
	return p.entries[i].Key
}
