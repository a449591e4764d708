// Package table is a hash table of strings that grows and shrinks a leaf at a time.
//
// A key's hash gives it a place, which is the same in every table of the process. A
// shallow tree divides the places among the leaves, and each leaf is a small Swiss table.
// So no change moves more than a leaf's members, and a loop or a scan needs to remember
// only a place: whatever has happened since, the members that it has not reached are
// those beyond it. The tree counts its members, which gives uniform sampling.
package table

import (
	"hash/maphash"
	"slices"

	"github.com/intset/intset/internal/block"
)

// An Entry is a member, and what is kept with it: nothing, for a set.
type Entry[V any] struct {
	Value V // first, since a last field of no size would be padded
	Key   string
}

// A Key is a string and its hash.
type Key struct {
	Name string
	hash uint64
}

var seed = maphash.MakeSeed()

// KeyOf hashes name.
func KeyOf(name string) Key { return Key{name, maphash.String(seed, name)} }

// Places is how many there are. Keys may share one.
const Places = 1 << 31

func (k Key) place() int32 { return int32(k.hash >> 33) }

// Spare returns bits of the hash that no table uses, to choose among tables by.
func (k Key) Spare() uint32 { return uint32(k.hash) }

// A Table is a set or a map. The zero value is empty.
type Table[V any] struct{ root part[V] }

// Len returns the number of members.
func (t *Table[V]) Len() int { return t.root.size }

// Find returns k's value in place, valid until the table changes, or nil.
func (t *Table[V]) Find(k Key) *V {
	p := &t.root
	for p.node != nil {
		p = &p.node.parts[above(p.node.bounds, k.place())]
	}
	if g, slot := p.find(k); g != nil {
		return &p.entries[g.positions[slot]].Value
	}
	return nil
}

// Contains reports whether name is a member.
func (t *Table[V]) Contains(name string) bool { return t.Len() > 0 && t.Find(KeyOf(name)) != nil }

// Insert adds k if it is new, and returns its entry in place. The caller may replace the
// entry's key with a copy. It returns nil if k was a member, and panics past block.MaxLen.
func (t *Table[V]) Insert(k Key) *Entry[V] {
	if t.Len() == block.MaxLen && t.Find(k) == nil {
		block.CheckLen(t.Len() + 1)
	}
	if t.root.full() {
		t.root = parentOf(nil, []part[V]{t.root})
		t.root.node.split(0)
	}
	return t.root.insert(k)
}

// Remove deletes k and reports whether it was a member.
func (t *Table[V]) Remove(k Key) bool {
	removed := t.root.remove(k)
	for t.root.node != nil && len(t.root.node.parts) == 1 {
		t.root = t.root.node.parts[0]
	}
	return removed
}

// Clone returns a copy that shares only the strings and the values.
func (t *Table[V]) Clone() Table[V] { return Table[V]{t.root.clone()} }

func (p part[V]) clone() part[V] {
	if p.node == nil {
		p.entries, p.places, p.index.groups = slices.Clone(p.entries), slices.Clone(p.places), slices.Clone(p.index.groups)
		return p
	}
	parts := make([]part[V], len(p.node.parts))
	for i, child := range p.node.parts {
		parts[i] = child.clone()
	}
	return parentOf(slices.Clone(p.node.bounds), parts)
}

// MemoryUsage returns the bytes of heap that the table takes, without its strings.
func (t *Table[V]) MemoryUsage() int { return t.root.memoryUsage() }

func (p *part[V]) memoryUsage() int {
	if p.node == nil {
		return block.SizeOf[Entry[V]](cap(p.entries)) + block.SizeOf[int32](cap(p.places)) + block.SizeOf[group](cap(p.index.groups))
	}
	size := block.SizeOf[node[V]](1) + block.SizeOf[int32](cap(p.node.bounds)) + block.SizeOf[part[V]](cap(p.node.parts))
	for i := range p.node.parts {
		size += p.node.parts[i].memoryUsage()
	}
	return size
}
