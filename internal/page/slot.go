package page

import (
	"unsafe"

	"github.com/intset/intset/internal/block"
)

// A Slot is a page, a *T or nothing, in one word.
//
// Invariant: an even address is a page's, and an odd one is a byte past the start of a T, which must be aligned
// to two bytes and have a size. The collector keeps an object for a pointer to any of its bytes.
type Slot[K, V block.Integer, T any] struct{ p unsafe.Pointer }

// SetPage puts a page in the slot.
func (s *Slot[K, V, T]) SetPage(p Page[K, V]) { s.p = p.p }

// SetNode puts a T in the slot. It must not be nil.
func (s *Slot[K, V, T]) SetNode(node *T) { s.p = unsafe.Add(unsafe.Pointer(node), 1) }

// IsNode reports whether the slot has a T.
func (s Slot[K, V, T]) IsNode() bool { return uintptr(s.p)&1 != 0 }

// Node returns the T, or nil.
func (s Slot[K, V, T]) Node() *T {
	if uintptr(s.p)&1 == 0 {
		return nil
	}
	return (*T)(unsafe.Add(s.p, -1))
}

// Page returns the page, or the zero one.
func (s Slot[K, V, T]) Page() Page[K, V] {
	if uintptr(s.p)&1 != 0 {
		return Page[K, V]{}
	}
	return Page[K, V](s)
}
