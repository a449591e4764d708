package page

import (
	"unsafe"

	"github.com/intset/intset/internal/block"
)

// A Slot is a page, a node of the type N, a long list of the type L, or nothing, in one word.
//
// Invariant: the low two bits of the address are the tag of what it has, and the address is that many bytes past
// its start. So each must be aligned to four bytes, and no smaller. The collector keeps an object for a pointer
// to any of its bytes.
type Slot[K, V block.Integer, N, L any] struct{ p unsafe.Pointer }

// A page's tag is 0.
const nodeTag, longTag = 1, 2

// SetPage puts a page in the slot.
func (s *Slot[K, V, N, L]) SetPage(p Page[K, V]) { s.p = p.p }

// SetNode puts a node in the slot. It must not be nil.
func (s *Slot[K, V, N, L]) SetNode(node *N) { s.p = unsafe.Add(unsafe.Pointer(node), nodeTag) }

// SetLong puts a long list in the slot. It must not be nil.
func (s *Slot[K, V, N, L]) SetLong(list *L) { s.p = unsafe.Add(unsafe.Pointer(list), longTag) }

// IsEmpty reports whether the slot has nothing.
func (s Slot[K, V, N, L]) IsEmpty() bool { return s.p == nil }

// IsPage reports whether the slot has a page or nothing.
func (s Slot[K, V, N, L]) IsPage() bool { return uintptr(s.p)&(nodeTag|longTag) == 0 }

// IsNode reports whether the slot has a node.
func (s Slot[K, V, N, L]) IsNode() bool { return uintptr(s.p)&nodeTag != 0 }

// Node returns the node, or nil.
func (s Slot[K, V, N, L]) Node() *N {
	if uintptr(s.p)&nodeTag == 0 {
		return nil
	}
	return (*N)(unsafe.Add(s.p, -nodeTag))
}

// Long returns the long list, or nil.
func (s Slot[K, V, N, L]) Long() *L {
	if uintptr(s.p)&longTag == 0 {
		return nil
	}
	return (*L)(unsafe.Add(s.p, -longTag))
}

// Page returns the page, or the zero one.
func (s Slot[K, V, N, L]) Page() Page[K, V] {
	if uintptr(s.p)&(nodeTag|longTag) != 0 {
		return Page[K, V]{}
	}
	return Page[K, V](s)
}
