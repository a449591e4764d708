// Package table is a hash table of strings that keeps its members in a dense slice, under an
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

// An Entry is a member, and what is kept with it: nothing, for a set.
type Entry[V any] struct {
	Value V // first, since a last field of no size would be padded
	Key   string
}

var seed = maphash.MakeSeed()

func hashOf(k string) uint64 { return maphash.String(seed, k) }

// A Table is a set or a map. The zero value is empty; it must not be copied.
type Table[V any] struct {
	members []Entry[V]
	index   index
	walk    atomic.Pointer[walk[V]]
}

// Len returns the number of members.
func (t *Table[V]) Len() int { return len(t.members) }

// Members returns the members in place, valid until the table changes.
func (t *Table[V]) Members() []Entry[V] { return t.members }

// Adopt makes entries the members of an empty table. If a key is repeated, it returns
// the index of the repeat and leaves the table of no use; otherwise it returns -1.
func (t *Table[V]) Adopt(entries []Entry[V]) int {
	block.CheckLen(len(entries))
	t.members, t.index = entries, newIndex(len(entries))
	// Hashing a batch first leaves a loop so short that its cache misses overlap.
	var hashes [64]uint64
	for start := 0; start < len(entries); start += len(hashes) {
		batch := entries[start:min(start+len(hashes), len(entries))]
		for i := range batch {
			hashes[i] = hashOf(batch[i].Key)
		}
		for i := range batch {
			if g, _ := t.findHashed(batch[i].Key, hashes[i]); g != nil {
				return start + i
			}
			t.index.add(hashes[i], start+i)
		}
	}
	return -1
}

// CopyFrom makes an empty table a copy of other.
func (t *Table[V]) CopyFrom(other *Table[V]) {
	t.members, t.index = slices.Clone(other.members), other.index
	t.index.groups = slices.Clone(other.index.groups)
}

// Contains reports whether k is a member.
func (t *Table[V]) Contains(k string) bool {
	if len(t.members) == 0 {
		return false
	}
	g, _ := t.findHashed(k, hashOf(k))
	return g != nil
}

// Find returns k's value in place, valid until the table changes, or nil.
func (t *Table[V]) Find(k string) *V {
	if g, slot, _ := t.find(k); g != nil {
		return &t.members[g.positions[slot]].Value
	}
	return nil
}

// Insert adds k with a value if it is new, and reports whether it was. It panics
// past block.MaxLen.
func (t *Table[V]) Insert(k string, value V) bool {
	g, _, h := t.find(k)
	if g != nil {
		return false
	}
	n := len(t.members)
	block.CheckLen(n + 1)
	// The small growth factors keep a member's share of the table near its own size.
	if t.index.vacancies == 0 {
		t.reindex(n + n/3 + 1)
	}
	if n == cap(t.members) {
		t.reallocate()
	}
	t.members = append(t.members, Entry[V]{value, k})
	t.index.add(h, n)
	return true
}

// TakeOver moves the members of other to an empty table.
func (t *Table[V]) TakeOver(other *Table[V]) {
	t.members, t.index = other.members, other.index
	other.members, other.index = nil, index{}
}

// MemoryUsage returns the bytes of heap that the table takes, without its strings.
func (t *Table[V]) MemoryUsage() int {
	return block.SizeOf[Entry[V]](cap(t.members)) + block.SizeOf[group](cap(t.index.groups))
}

// Remove deletes k and reports whether it was a member.
func (t *Table[V]) Remove(k string) bool {
	g, slot, _ := t.find(k)
	if g == nil {
		return false
	}
	gap, last := g.positions[slot], len(t.members)-1
	t.index.delete(g, slot)
	if int(gap) != last {
		t.releaseWalkers()
		moved := t.members[last]
		g, slot, _ = t.find(moved.Key)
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

func (t *Table[V]) reallocate() {
	n := len(t.members)
	t.members = append(slices.Grow([]Entry[V](nil), n+max(n/8, 4)), t.members...)
}

func (t *Table[V]) reindex(room int) {
	t.index = newIndex(room)
	for i, e := range t.members {
		t.index.add(hashOf(e.Key), i)
	}
}

// find returns the group and slot that hold k's position, or a nil group, and
// k's hash.
func (t *Table[V]) find(k string) (g *group, slot int, hash uint64) {
	if hash = hashOf(k); len(t.members) > 0 {
		g, slot = t.findHashed(k, hash)
	}
	return g, slot, hash
}

func (t *Table[V]) findHashed(k string, hash uint64) (_ *group, slot int) {
	for i := t.index.home(hash); ; i = t.index.next(i) {
		g := &t.index.groups[i]
		for candidates := g.matching(hash); candidates != 0; candidates &= candidates - 1 {
			if slot := firstSlot(candidates); t.members[g.positions[slot]].Key == k {
				return g, slot
			}
		}
		if g.empties() != 0 {
			return nil, 0
		}
	}
}
