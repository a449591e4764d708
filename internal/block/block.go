// Package block is the memory of a set: one pointer-free allocation that holds
// an 8-byte header and then the members, ascending, in the host's byte order.
//
// The unsafe code for blocks rests on two invariants: a block never changes width, and
// its header always describes its own allocation. A stale handle therefore sees an old
// set, never foreign memory. Each other type that uses package unsafe states its own
// invariant: the spans here, and one or two types in packages kernel, page and query.
package block

import (
	"fmt"
	"math"
	"math/bits"
	"unsafe"
)

const (
	// HeaderSize is the number of bytes before the first member.
	HeaderSize = 8

	// MaxLen is the most members a block holds. It is Redis's limit, lowered
	// where a block's size would not fit a 32-bit int.
	MaxLen = 1 << (27 + 3*(bits.UintSize/64))
)

// maxSlice is longer than any slice of members. Slicing an array of this length
// costs one comparison; unsafe.Slice multiplies and checks twice for overflow.
const maxSlice = math.MaxInt32 / 8 << (12 * (bits.UintSize / 64))

// Member is the type of a stored member.
type Member interface{ int16 | int32 | int64 }

// Integer is any type that a program's members may have.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// A Block is a handle to a set's memory. The zero Block is empty.
type Block struct {
	// Encoders that find a comparable struct read it by reflection, which panics
	// in an unexported field.
	_ [0]func()

	// Untyped, so that reflect.DeepEqual compares addresses, not headers.
	p unsafe.Pointer
}

// On a little-endian host, a header with no capacity is the header of a blob.
type header struct {
	shape uint32 // low byte: the width; the rest: see packCapacity
	count uint32
}

// Is reports whether b and other are handles to the same memory.
func (b Block) Is(other Block) bool { return b.p == other.p }

// Start returns the address of b's header, or nil, without reading it.
func (b Block) Start() *byte { return (*byte)(b.p) }

func (b Block) header() *header { return (*header)(b.p) }

// bytes returns the front of the members' memory. b must have a member.
func (b Block) bytes(size int) []byte {
	return (*[8 * maxSlice]byte)(unsafe.Add(b.p, HeaderSize))[:size:size]
}

// New returns a block with room for at least n members, the first n of which
// count as present; the caller fills them in. It panics past MaxLen.
func New(width, n int) Block { return allocate(width, n, n) }

func allocate(width, n, room int) Block {
	var size int
	var shape uint32
	switch {
	case room == 0:
		return Empty(width)
	case uint(room) <= mostFine: // shapeOf, for most sets, with no call
		var capacity int
		size, capacity = fineRoom(width, room)
		shape = uint32(capacity)<<mantissaShift | uint32(width)
	default:
		size, shape = shapeOf(width, room)
	}
	b := Block{p: newMemory(size)}
	*b.header() = header{shape, uint32(n)}
	return b
}

// shapeOf returns the size in bytes of a block with room for some members, and its header's shape. It panics past MaxLen.
func shapeOf(width, room int) (size int, shape uint32) {
	CheckLen(room)
	size = sizeFor(width, room)
	return size, packCapacity(capacityOf(width, size)) | uint32(width)
}

// newMemory returns size bytes that hold no pointers. size must be a size class.
func newMemory(size int) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(make([]uint64, size/8)))
}

// The empty blocks have no capacity, so nothing ever writes to them.
var empty32, empty64 = header{shape: 4}, header{shape: 8}

// Empty returns an empty block of the given width, without allocating.
func Empty(width int) Block {
	switch width {
	case 4:
		return Block{p: unsafe.Pointer(&empty32)}
	case 8:
		return Block{p: unsafe.Pointer(&empty64)}
	}
	return Block{}
}

// CheckLen panics if a set may not have n members.
func CheckLen(n int) {
	if uint(n) > MaxLen {
		panicTooLong()
	}
}

func panicTooLong() {
	panic(fmt.Sprintf("intset: set would exceed MaxLen (%d members)", MaxLen))
}

// Len returns the number of members.
func (b Block) Len() int {
	if b.p == nil {
		return 0
	}
	return int((*header)(b.p).count)
}

// Width returns the size of a member in bytes: 2 for the zero Block.
func (b Block) Width() int {
	if b.p == nil {
		return 2
	}
	return int(uint8((*header)(b.p).shape))
}

// Cap returns how many members fit. It is 0 for borrowed memory, which must be
// copied before the first write.
func (b Block) Cap() int {
	if b.p == nil {
		return 0
	}
	return unpackCapacity((*header)(b.p).shape)
}

// SetLen changes the number of members of a block that owns its memory.
func (b Block) SetLen(n int) {
	if capacity := b.Cap(); capacity == 0 || uint(n) > uint(capacity) {
		panic("intset: length outside the block")
	}
	b.header().count = uint32(n)
}

// Members returns the members in place. Unless b is empty, E must have its width.
func Members[E Member](b Block) []E {
	if b.p == nil || (*header)(b.p).count == 0 {
		return nil // a pointer past the header could be outside the allocation
	}
	n := (*header)(b.p).count
	return (*[maxSlice]E)(unsafe.Add(b.p, HeaderSize))[:n:n]
}

// Extend adds a slot after the last member and returns the members with it, or
// nil if b has no room. E must have b's width.
func Extend[E Member](b Block) []E {
	h := (*header)(b.p)
	if h == nil || int(h.count) >= unpackCapacity(h.shape) {
		return nil
	}
	h.count++
	return (*[maxSlice]E)(unsafe.Add(b.p, HeaderSize))[:h.count:h.count]
}

// Push adds v and returns true if b has room, and members that are all below v.
// E must have b's width.
func Push[E Member](b Block, v E) bool {
	h := (*header)(b.p)
	if h == nil || h.count == 0 || int(h.count) >= unpackCapacity(h.shape) {
		return false
	}
	ends := (*[2]E)(unsafe.Add(b.p, HeaderSize+uintptr(h.count-1)*unsafe.Sizeof(v)))
	if ends[0] >= v {
		return false
	}
	ends[1] = v
	h.count++
	return true
}

// DropLast shortens b by one member, unless b is borrowed or would then be
// worth moving to a smaller block. It reports whether it did. b must not be empty.
func (b Block) DropLast() bool {
	h := (*header)(b.p)
	capacity := unpackCapacity(h.shape)
	if capacity == 0 || worthShrinking(int(uint8(h.shape)), int(h.count)-1, capacity) {
		return false
	}
	h.count--
	return true
}

// WidthOf returns the narrowest width that holds v.
func WidthOf(v int64) int {
	switch v {
	case int64(int16(v)):
		return 2
	case int64(int32(v)):
		return 4
	}
	return 8
}

// WidthFor returns the narrowest width, at least minWidth, that holds lo to hi.
func WidthFor(minWidth int, lo, hi int64) int {
	return max(minWidth, WidthOf(max(^lo, hi)))
}
