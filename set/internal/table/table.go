// Package table is a hash set that keeps its members in a dense slice, under an
// index of their positions.
//
// Removal moves the last member into the gap, so a member's position only ever
// falls. That gives uniform sampling in O(1), and a cursor that cannot miss a
// member if it walks downward.
package table

import (
	"hash/maphash"
	"slices"
	"sync/atomic"

	"github.com/intset/intset/internal/block"
)

// Key is the type of a member.
type Key interface{ int64 | string }

// A Table is a set. The zero value is empty; it must not be copied.
type Table[K Key] struct {
	members []K
	index   index
	walk    atomic.Pointer[walk[K]]
}

// Len returns the number of members.
func (t *Table[K]) Len() int { return len(t.members) }

// Members returns the members in place, valid until the table changes.
func (t *Table[K]) Members() []K { return t.members }

// Presize makes room for n members in an empty table.
func (t *Table[K]) Presize(n int) {
	if n > 0 {
		t.members = slices.Grow([]K(nil), n)
		t.reindex(n)
	}
}

// CopyFrom makes an empty table a copy of other.
func (t *Table[K]) CopyFrom(other *Table[K]) {
	t.members, t.index = slices.Clone(other.members), other.index
	t.index.groups = slices.Clone(other.index.groups)
}

// Contains reports whether k is a member.
func (t *Table[K]) Contains(k K) bool {
	g, _, _ := t.find(k)
	return g != nil
}

// Insert adds k and reports whether it was new. It panics past block.MaxLen.
func (t *Table[K]) Insert(k K) bool {
	g, _, h := t.find(k)
	if g != nil {
		return false
	}
	n := len(t.members)
	block.CheckLen(n + 1)
	// The small growth factors hold an integer member to 20 bytes in all.
	if t.index.vacancies == 0 {
		t.reindex(n + n/3 + 1)
	}
	if n == cap(t.members) {
		t.reallocate()
	}
	t.members = append(t.members, k)
	t.index.add(h, n)
	return true
}

// Remove deletes k and reports whether it was a member.
func (t *Table[K]) Remove(k K) bool {
	g, slot, _ := t.find(k)
	if g == nil {
		return false
	}
	gap, last := g.positions[slot], len(t.members)-1
	t.index.delete(g, slot)
	if int(gap) != last {
		t.releaseWalkers()
		moved := t.members[last]
		g, slot, _ = t.find(moved)
		g.positions[slot], t.members[gap] = gap, moved
	}
	clear(t.members[last:]) // let a string be collected
	t.members = t.members[:last]

	if cap(t.members) > minShrink && last < cap(t.members)/2 {
		t.reallocate()
		t.reindex(last + last/3 + 1)
	}
	return true
}

// minShrink is the capacity up to which there is too little to give back.
const minShrink = 16

func (t *Table[K]) reallocate() {
	n := len(t.members)
	t.members = append(slices.Grow([]K(nil), n+max(n/8, 4)), t.members...)
}

func (t *Table[K]) reindex(room int) {
	t.index = newIndex(room)
	for i, k := range t.members {
		t.index.add(hashOf(k), i)
	}
}

// find returns the group and slot that hold k's position, or a nil group, and
// k's hash.
func (t *Table[K]) find(k K) (_ *group, slot int, hash uint64) {
	if comparableAllocates {
		hash = hashOf(k)
	} else {
		hash = maphash.Comparable(seed, k) // hashOf is too large to inline
	}
	if len(t.members) == 0 {
		return nil, 0, hash
	}
	for i := t.index.home(hash); ; i = t.index.next(i) {
		g := &t.index.groups[i]
		for candidates := g.matching(hash); candidates != 0; candidates &= candidates - 1 {
			if slot := firstSlot(candidates); t.members[g.positions[slot]] == k {
				return g, slot, hash
			}
		}
		if g.empties() != 0 {
			return nil, 0, hash
		}
	}
}
