package block

import (
	"encoding/binary"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// A Reader reads members with no branch on their width, for loops that are inlined
// into their callers. It loads the eight bytes that end with a member, and shifts.
// Member i is at the offset (i+1)*Width.
//
// Invariant: the header comes before the members, so those bytes are in the block
// for any offset from 0 to what End has returned, since a block never gets smaller.
type Reader struct {
	p      unsafe.Pointer
	Width  int
	unused uint8
}

// unusedBits has, by width, the bits of a word that are not its member's. The
// compiler would redo arithmetic in each turn of a loop, but not a load.
var unusedBits = [16]uint8{2: 48, 4: 32}

// Reader returns a reader of b.
func (b Block) Reader() Reader {
	if b.p == nil {
		b.p = unsafe.Pointer(&empty64)
	}
	width := (*header)(b.p).shape & 15
	return Reader{b.p, int(width), unusedBits[width]}
}

// End returns the offset of what is now the last member, or 0.
func (r Reader) End() int { return int((*header)(r.p).count) * r.Width }

// A Sighting changes if the member at its offset does, or the number of members.
type Sighting struct {
	word  uint64
	count uint32
}

// Read returns the member at an offset, and what it takes to notice a change. It
// calls nothing, since each inlined call can leave a NOP in the loop.
func (r Reader) Read(offset int) (int64, Sighting) {
	var word uint64
	if unalignedLoads {
		word = *(*uint64)(unsafe.Add(r.p, offset))
	} else {
		word = binary.NativeEndian.Uint64((*[8]byte)(unsafe.Add(r.p, offset))[:])
	}
	if cpu.IsBigEndian {
		word <<= r.unused & 63
	}
	return int64(word) >> (r.unused & 63), Sighting{word, (*header)(r.p).count}
}

// At returns member i, which must be one.
func (r Reader) At(i int) int64 {
	v, _ := r.Read((i + 1) * r.Width)
	return v
}

// First returns the least member. If there is none, the result has no meaning.
func (r Reader) First() int64 {
	first, _ := r.Read(min(r.Width, r.End()))
	return first
}

// Last is like First, for the greatest member.
func (r Reader) Last() int64 {
	last, _ := r.Read(r.End())
	return last
}

// These are Reader's ways for one member. They are small enough to inline.

// Min returns the least member, or false if there is none.
func (b Block) Min() (int64, bool) {
	if b.p == nil || (*header)(b.p).count == 0 {
		return 0, false
	}
	return b.nth(1), true
}

// Max is like Min, for the greatest member.
func (b Block) Max() (int64, bool) {
	if b.p == nil || (*header)(b.p).count == 0 {
		return 0, false
	}
	return b.nth((*header)(b.p).count), true
}

// At returns member i, and panics as a slice does if there is none.
func (b Block) At(i int) int64 {
	_ = indexes[:b.Len()][i]
	return b.nth(uint32(i + 1))
}

var indexes [MaxLen]struct{}

// nth counts from 1.
func (b Block) nth(n uint32) int64 {
	if !unalignedLoads {
		return b.Reader().At(int(n - 1))
	}
	width := uintptr(*(*uint8)(b.p))
	return *(*int64)(unsafe.Add(b.p, uintptr(n)*width)) >> (-8 * int(width) & 63)
}
