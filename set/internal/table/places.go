package table

import (
	"iter"
	"slices"

	"github.com/intset/intset/internal/kernel"
)

// Places are int64s here, so that Places itself can stand for the end.

// leaves visits those that may have a place from lo on, in order, until visit returns
// false. It also gives the place where each ends; p's own is end.
func (p *part[V]) leaves(lo int32, end int64, visit func(l *leaf[V], end int64) bool) bool {
	n := p.node
	if n == nil {
		return visit(&p.leaf, end)
	}
	for i := n.find(lo); i < len(n.bounds); i++ {
		if !n.parts[i].leaves(lo, int64(n.bounds[i]), visit) {
			return false
		}
	}
	return n.parts[len(n.bounds)].leaves(lo, end, visit)
}

// Runs yields the entries in place, a leaf at a time. The loop must not change the table.
func (t *Table[V]) Runs() iter.Seq[[]Entry[V]] {
	return func(yield func([]Entry[V]) bool) {
		t.root.leaves(0, Places, func(l *leaf[V], _ int64) bool { return yield(l.entries) })
	}
}

// Keys yields the members. The loop must not change the table.
func (t *Table[V]) Keys() iter.Seq[string] {
	return func(yield func(string) bool) {
		for run := range t.Runs() {
			for i := range run {
				if !yield(run[i].Key) {
					return
				}
			}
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

// AppendPage appends the members from place lo up to hi, but stops at the end of a leaf
// once it has appended n. It returns the place that it has come to.
func (t *Table[V]) AppendPage(dst []string, lo, hi int64, n int) (_ []string, reached int64) {
	start := len(dst)
	t.root.leaves(int32(lo), Places, func(l *leaf[V], end int64) bool {
		for i, place := range l.places {
			if uint64(int64(place)-lo) < uint64(hi-lo) {
				dst = append(dst, l.entries[i].Key)
			}
		}
		reached = min(end, hi)
		return reached < hi && len(dst)-start < n
	})
	return dst, reached
}

// Below returns the number of members before a place.
func (t *Table[V]) Below(place int64) (n int) {
	if place >= Places {
		return t.Len()
	}
	p := &t.root
	for p.node != nil {
		i := p.node.find(int32(place))
		for k := range i {
			n += p.node.parts[k].size
		}
		p = &p.node.parts[i]
	}
	for _, own := range p.places {
		n += kernel.Bit(int64(own) < place)
	}
	return n
}

// leafAt returns the leaf that has the member of a rank, and its rank there.
func (t *Table[V]) leafAt(rank int) (*leaf[V], int) {
	p := &t.root
	for p.node != nil {
		parts, i := p.node.parts, 0
		for ; rank >= parts[i].size; i++ {
			rank -= parts[i].size
		}
		p = &parts[i]
	}
	return &p.leaf, rank
}

// PlaceAt returns the place of the member that has rank members before it.
func (t *Table[V]) PlaceAt(rank int) int64 {
	l, rank := t.leafAt(rank)
	return int64(l.placeAt(rank))
}

// At returns a different member for each i below Len, until the table changes.
func (t *Table[V]) At(i int) string {
	l, i := t.leafAt(i)
	return l.entries[i].Key
}
