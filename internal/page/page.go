// Package page is the memory of a multimap: some keys and their lists in one allocation that holds no pointers,
// and never changes. On a little-endian host a page is as it is in a file, which docs/formats.md describes.
//
// Invariant: a page's header and offsets describe its own memory. New writes them so, and Read checks them.
package page

import (
	"math"
	"unsafe"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A page has one key, or else up to so many keys and bytes of values. They are part of the file's format,
// and only tests change them.
var MostKeys, MostBytes = 32, 2048

// A Page is a handle. The zero Page has no keys, and only IsZero and Get may be called on it.
type Page[K, V block.Integer] struct{ p unsafe.Pointer }

// The header is followed by the keys, by an offset for each and one more, and by the values.
type header struct {
	high     uint32 // what the last offset, of 16 bits, lacks
	keys     uint8
	stored   uint8 // of the keys: only the first, if they are consecutive
	valuesAt uint16
}

const headerSize, offsetSize, wordSize, cacheLine = 8, 2, 8, 64

func roundUp(n, to int) int { return (n + to - 1) & -to }

func offsetsAt[K block.Integer](stored int) int {
	return roundUp(headerSize+stored*block.BytesIn[K](), offsetSize)
}

func valuesAt[K, V block.Integer](keys, stored int) int {
	return roundUp(offsetsAt[K](stored)+(keys+1)*offsetSize, block.BytesIn[V]())
}

// Fits reports whether one page may have so many keys and values.
func Fits[V block.Integer](keys, values int) bool {
	return keys == 1 || keys <= MostKeys && MayShare[V](values)
}

// MayShare reports whether a page of several keys may have so many values.
func MayShare[V block.Integer](values int) bool { return values <= MostBytes/block.BytesIn[V]() }

func storedOf[K block.Integer](keys []K) int {
	if uint64(keys[len(keys)-1])-uint64(keys[0]) == uint64(len(keys)-1) {
		return 1
	}
	return len(keys)
}

// New returns a page of ascending keys, whose lists have the lengths and lie end to end in values. They must fit.
func New[K, V block.Integer](keys []K, lengths []uint32, values []V) Page[K, V] {
	stored := storedOf(keys)
	at := valuesAt[K, V](len(keys), stored)
	p := allocate[K, V](at + len(values)*block.BytesIn[V]())
	*p.header() = header{uint32(len(values)) &^ math.MaxUint16, uint8(len(keys)), uint8(stored), uint16(at)}
	copy(p.StoredKeys(), keys)
	offsets := p.offsets()[1:]
	end := 0
	for i, n := range lengths[:len(offsets)] {
		end += int(n)
		offsets[i] = uint16(end)
	}
	if end != len(values) || !Fits[V](len(keys), end) {
		panic("intset: lists do not fit their page")
	}
	copy(p.Values(), values)
	return p
}

func allocate[K, V block.Integer](size int) Page[K, V] {
	return Page[K, V]{unsafe.Pointer(&make([]uint64, roundUp(size, wordSize)/wordSize)[0])}
}

func (p Page[K, V]) header() *header { return (*header)(p.p) }

func (p Page[K, V]) offsets() []uint16 {
	return block.SliceAt[uint16](p.p, offsetsAt[K](int(p.header().stored)), p.Len()+1)
}

// IsZero reports whether p is no page.
func (p Page[K, V]) IsZero() bool { return p.p == nil }

// Len returns the number of keys.
func (p Page[K, V]) Len() int { return int(p.header().keys) }

// Key returns the one at an index.
func (p Page[K, V]) Key(i int) K {
	if keys := p.StoredKeys(); len(keys) > 1 {
		return keys[i]
	}
	return p.StoredKeys()[0] + K(i)
}

// StoredKeys returns all keys, or only the first if they are consecutive.
func (p Page[K, V]) StoredKeys() []K {
	return block.SliceAt[K](p.p, headerSize, int(p.header().stored))
}

// Search returns the number of keys below k.
func (p Page[K, V]) Search(k K) int {
	i, _ := kernel.SearchList(p.StoredKeys(), k)
	if p.header().stored == 1 && i > 0 {
		return int(min(uint64(k)-uint64(p.Key(0)), uint64(p.Len())))
	}
	return i
}

// Offset returns where in Values the list at an index starts. The index may be Len.
func (p Page[K, V]) Offset(i int) int {
	return int(p.offsets()[i]) + int(p.header().high)*min(i, 1)
}

// Values returns all lists, end to end.
func (p Page[K, V]) Values() []V {
	return block.SliceAt[V](p.p, int(p.header().valuesAt), p.Offset(p.Len()))
}

// List returns the one at an index, with its capacity clipped.
func (p Page[K, V]) List(i int) []V {
	end := p.Offset(i + 1)
	return p.Values()[p.Offset(i):end:end]
}

// Get returns a key's list, or nil.
func (p Page[K, V]) Get(k K) []V {
	h := (*header)(p.p)
	if h == nil {
		return nil
	}
	kernel.Prefetch((*byte)(p.p), cacheLine) // the keys and the offsets, or each would wait for the header
	i := uint64(k) - uint64(*(*K)(unsafe.Add(p.p, headerSize)))
	if h.stored > 1 {
		at, found := kernel.SearchList(block.SliceAt[K](p.p, headerSize, int(h.stored)), k)
		i = uint64(at | (kernel.Bit(found) - 1))
	}
	if i >= uint64(h.keys) {
		return nil
	}
	ends := (*[2]uint16)(unsafe.Add(p.p, offsetsAt[K](int(h.stored))+int(i)*offsetSize))
	return block.SliceAt[V](p.p, int(h.valuesAt)+int(ends[0])*block.BytesIn[V](), int(ends[1]-ends[0])+int(h.high))
}

// Append appends the keys from one index up to another, their lists' lengths, and those lists.
func (p Page[K, V]) Append(keys []K, lengths []uint32, values []V, from, to int) ([]K, []uint32, []V) {
	offsets := p.offsets()[from : to+1]
	high := p.header().high
	for i := 1; i < len(offsets); i++ {
		lengths = append(lengths, uint32(offsets[i]-offsets[i-1])+high)
	}
	if stored := p.StoredKeys(); len(stored) > 1 {
		keys = append(keys, stored[from:to]...)
	} else {
		for i := from; i < to; i++ {
			keys = append(keys, stored[0]+K(i))
		}
	}
	return keys, lengths, append(values, p.Values()[p.Offset(from):p.Offset(to)]...)
}

// Size returns the page's bytes, which are whole words.
func (p Page[K, V]) Size() int {
	return roundUp(int(p.header().valuesAt)+p.Offset(p.Len())*block.BytesIn[V](), wordSize)
}

// Clone returns a copy in new memory.
func (p Page[K, V]) Clone() Page[K, V] {
	size := p.Size()
	clone := allocate[K, V](size)
	copy(block.SliceAt[byte](clone.p, 0, size), block.SliceAt[byte](p.p, 0, size))
	return clone
}
