package multimap

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/sorted"
)

// A Batch is a series of changes, in which a later one overrides an earlier. Its zero value is empty. It takes
// about as much memory as its keys and values. A copy keeps what it held, whatever is then done to the original.
type Batch[K, V sorted.Integer] struct {
	length int
	noEncoding

	full []changes[K, V] // so that growing copies nothing
	last changes[K, V]

	// Copies share these arrays, so nothing in them is ever overwritten, and only one batch may use their spare
	// room. That is the one at this address whose number of steps is the latest.
	address uintptr
	steps   uint64
	latest  *uint64
}

type noEncoding = fault.NoEncoding

// The last of a batch's parts starts with room for so few changes, and doubles up to so many.
const fewestInPart, mostInPart = 8, 16 << 10

// Insert adds values to a key's list.
func (b *Batch[K, V]) Insert(k K, vs ...V) { b.add(insert, k, vs) }

// Remove takes values out of a key's list.
func (b *Batch[K, V]) Remove(k K, vs ...V) { b.add(remove, k, vs) }

// Delete takes out all of a key's values.
func (b *Batch[K, V]) Delete(k K) { b.add(deleteKey, k, []V{0}) }

// Len returns the number of changes: one for each value given, and one for each Delete.
func (b *Batch[K, V]) Len() int {
	if b == nil {
		return 0
	}
	return b.length
}

// Reset empties the batch.
func (b *Batch[K, V]) Reset() {
	b.full = nil
	b.last = changes[K, V]{keys: b.last.keys[b.last.len():], values: b.last.values[b.last.len():]}
	b.length = 0
}

func (b *Batch[K, V]) add(a action, k K, vs []V) {
	if b.address != block.AddressOf(b) || b.steps != *b.latest {
		b.leaveSpareRoom()
	}
	b.steps++
	*b.latest = b.steps
	b.length += len(vs)
	last := &b.last
	for _, v := range vs {
		if len(last.keys) == cap(last.keys) {
			b.makeRoom()
		}
		if a != insert && last.actions == nil {
			last.actions = make([]action, len(last.keys))
		}
		last.keys = append(last.keys, k)
		last.values = append(last.values, v)
		if last.actions != nil {
			last.actions = append(last.actions, a)
		}
	}
}

// leaveSpareRoom makes a batch that may be a copy append to arrays of its own.
func (b *Batch[K, V]) leaveSpareRoom() {
	b.full = slices.Clip(b.full)
	b.last = changes[K, V]{slices.Clip(b.last.keys), slices.Clip(b.last.values), slices.Clip(b.last.actions)}
	b.address = block.AddressOf(b)
	b.latest = new(uint64)
}

func (b *Batch[K, V]) makeRoom() {
	room := min(max(2*b.last.len(), fewestInPart), mostInPart)
	if b.last.len() == mostInPart {
		b.full = append(b.full, b.last)
		b.last = changes[K, V]{}
	}
	b.last.keys = append(make([]K, 0, room), b.last.keys...)
	b.last.values = append(make([]V, 0, room), b.last.values...)
}

// visit gives the changes to a function in their order, a part at a time. It is a source for a sorter.
func (b *Batch[K, V]) visit(_ bool, f func(changes[K, V])) {
	for _, part := range b.full {
		f(part)
	}
	f(b.last)
}
