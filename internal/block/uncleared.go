//go:build gc && !purego

package block

import "unsafe"

// uncleared returns pointer-free memory with arbitrary contents. Clearing it would cost a
// small set a mispredicted branch, and a large one a pass.
//
// Invariant: size is a size class of 16 bytes or more, and so is aligned to 8. No spare
// slot of a block is read before it is written.
func uncleared(size int) unsafe.Pointer { return mallocgc(uintptr(size), nil, false) }

// The runtime keeps this name and signature for other modules: see go.dev/issue/67401.
// The public way to skip the clearing, strings.Builder, takes twice as long.
//
//go:linkname mallocgc runtime.mallocgc
func mallocgc(size uintptr, typ unsafe.Pointer, clear bool) unsafe.Pointer
