//go:build !gc || purego

package block

import "unsafe"

// uncleared returns pointer-free memory, which in this build is cleared all the same.
func uncleared(size int) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(make([]uint64, size/8)))
}
