package kernel

import "slices"

// extend lengthens *dst by n, which must fit, and returns the new elements.
func extend[E int32 | int64](dst *[]E, n int) []E {
	start := len(*dst)
	*dst = (*dst)[:start+n]
	return (*dst)[start:]
}

// grow moves *dst to an array with room for n more. If it stored slices.Grow(*dst, n),
// the compiler would move every caller's buffer to the heap.
func grow[E int32 | int64](dst *[]E, n int) {
	room := max(len(*dst)+n, cap(*dst)+cap(*dst)/2)
	*dst = append(slices.Grow([]E(nil), room), *dst...)
}
