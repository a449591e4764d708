package block

import "unsafe"

// An Either is a Block or a *T, in one word.
//
// Invariant: an even address is a block's, and an odd one is a byte past the start of a T.
// The collector keeps an object for a pointer to any of its bytes.
type Either[T any] struct{ p unsafe.Pointer }

// EitherOf returns other, unless that is nil, and then b. It panics for a view of a blob
// at an odd address, and for a T that is not aligned to two bytes or has no size.
func EitherOf[T any](b Block, other *T) Either[T] {
	if uintptr(b.p)&1 != 0 || unsafe.Alignof(*other) < 2 || unsafe.Sizeof(*other) == 0 {
		panic("intset: address has no spare bit")
	}
	if other != nil {
		return Either[T]{unsafe.Add(unsafe.Pointer(other), 1)}
	}
	return Either[T]{b.p}
}

// Get returns the one that e holds, and the zero value for the other.
func (e Either[T]) Get() (Block, *T) {
	if uintptr(e.p)&1 != 0 {
		return Block{}, (*T)(unsafe.Add(e.p, -1))
	}
	return Block{p: e.p}, nil
}
