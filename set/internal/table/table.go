// Package table is a hash table of strings that grows and shrinks a part at a time.
//
// A key has a hash of 31 bits, which is the same in every table of the process. The
// hash's leading bits lead through a shallow trie to a bucket, which is a small Swiss table.
// So no change moves more than the members of a few buckets, and a loop or a scan needs to
// remember only a hash: whatever has happened since, the members that it has not reached
// are those beyond it. The trie counts its members, which gives uniform sampling.
package table

import (
	"hash/maphash"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// An Entry is a member, and what is kept with it: nothing, for a set.
type Entry[V any] struct {
	Value V // first, since a last field of no size would be padded
	Key   string
}

// A Key is a string and its hash.
type Key struct {
	Name  string
	hash  int32
	spare uint32
}

var seed = maphash.MakeSeed()

// KeyOf hashes name.
func KeyOf(name string) Key {
	whole := maphash.String(seed, name)
	return Key{name, int32(whole >> 33), uint32(whole)}
}

// Hashes is the number of different hashes. Keys may share one.
const Hashes = 1 << 31

// Spare returns more bits of the hash, which no table uses, to choose among tables by. They are
// zero in a key that comes from a table.
func (k Key) Spare() uint32 { return k.spare }

// A Table is a set or a map. The zero value is empty.
type Table[V any] struct{ root part[V] }

// Coarse returns an empty table with larger buckets, for members that are seldom scanned.
// Among millions, the parts then stay in the caches, which saves a lookup a miss.
func Coarse[V any]() Table[V] { return Table[V]{part[V]{scale: 4}} }

// Len returns the number of members.
func (t *Table[V]) Len() int { return int(t.root.size) }

// Find returns k's value in place, valid until the table changes, or nil.
func (t *Table[V]) Find(k Key) *V {
	value, _ := t.root.find(k)
	return value
}

// Contains reports whether name is a member.
func (t *Table[V]) Contains(name string) bool { return t.Len() > 0 && t.Find(KeyOf(name)) != nil }

// Insert adds k if it is new, as Add does. It returns nil if k was a member.
func (t *Table[V]) Insert(k Key) *Entry[V] {
	if t.Find(k) != nil {
		return nil
	}
	return t.Add(k)
}

// Add takes a key that is not a member, and returns its entry in place. The caller may
// replace the entry's key with a copy. It panics past block.MaxLen.
func (t *Table[V]) Add(k Key) *Entry[V] {
	block.CheckLen(t.Len() + 1)
	return t.root.grow(k.hash).add(Entry[V]{Key: k.Name}, k.hash)
}

// Remove deletes k and reports whether it was a member.
func (t *Table[V]) Remove(k Key) bool {
	value, position := t.root.find(k)
	if value != nil {
		t.root.remove(k.hash, position)
	}
	return value != nil
}

// Clone returns a copy that shares only the strings and the values.
func (t *Table[V]) Clone() Table[V] {
	clone := *t
	clone.root.unshare()
	return clone
}

func (p *part[V]) unshare() {
	p.entries, p.hashes, p.index.groups = slices.Clone(p.entries), slices.Clone(p.hashes), slices.Clone(p.index.groups)
	p.parts = slices.Clone(p.parts)
	for i := range p.parts {
		p.parts[i].unshare()
	}
}

// Filter returns a new table of the members that pass.
func (t *Table[V]) Filter(passes func(Key) bool) Table[V] { return Table[V]{t.root.filter(passes)} }

func (p *part[V]) filter(passes func(Key) bool) (kept part[V]) {
	kept.depth, kept.scale = p.depth, p.scale
	if len(p.parts) > 0 {
		kept.parts = make([]part[V], len(p.parts))
		for i := range p.parts {
			kept.parts[i] = p.parts[i].filter(passes)
			kept.size += kept.parts[i].size
		}
		if kept.isSparse() {
			kept.rebuild(0)
		}
		return kept
	}
	positions := slices.Grow(make([]uint16, 0, LargestBucket), len(p.hashes))[:len(p.hashes)]
	for i, hash := range p.hashes {
		positions[kept.size] = uint16(i)
		kept.size += int32(kernel.Bit(passes(Key{Name: p.entries[i].Key, hash: hash})))
	}
	kept.bucket = newBucket[V](int(kept.size), int(kept.size))
	for _, i := range positions[:kept.size] {
		kept.push(p.entries[i], p.hashes[i])
	}
	return kept
}

// MemoryUsage returns the bytes of heap that the table takes, without its strings.
func (t *Table[V]) MemoryUsage() int { return t.root.memoryUsage() }

func (p *part[V]) memoryUsage() int {
	size := block.SizeOf[Entry[V]](cap(p.entries)) + block.SizeOf[int32](cap(p.hashes)) +
		block.SizeOf[group](cap(p.index.groups)) + block.SizeOf[part[V]](cap(p.parts))
	for i := range p.parts {
		size += p.parts[i].memoryUsage()
	}
	return size
}
