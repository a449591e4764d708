package testkit

import "unsafe"

// Beside copies values to the front of pages from Guarded, or else to their end, so that the
// copy touches a guard. E must hold no pointers.
func Beside[E any](pages []byte, values []E, atFront bool) []E {
	all := unsafe.Slice((*E)(unsafe.Pointer(&pages[0])), len(pages)/int(unsafe.Sizeof(values[0])))
	if !atFront {
		all = all[len(all)-len(values):]
	}
	return all[:copy(all, values):len(values)]
}
