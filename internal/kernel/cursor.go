package kernel

import (
	"unsafe"

	"github.com/intset/intset/internal/block"
)

// The Go searches and merges move a pointer by arithmetic, because a branch on a member is
// mispredicted half of the time and a bounds check would double a step's cost.
//
// Invariant: each holds a pointer to the first of n members that are all in
// its slice. Every offset that it gives here is below n, whatever the members are.

func advance[E block.Integer](p *E, offset int) *E {
	return (*E)(unsafe.Add(unsafe.Pointer(p), offset*int(unsafe.Sizeof(*p))))
}

func peek[E block.Integer](p *E, offset int) E { return *advance(p, offset) }

func indexIn[E block.Integer](members []E, p *E) int {
	return int((uintptr(unsafe.Pointer(p)) - uintptr(unsafe.Pointer(&members[0]))) / unsafe.Sizeof(*p))
}

func sliceAt[E block.Integer](p *E, offset, n int) []E { return unsafe.Slice(advance(p, offset), n) }
