//go:build purego

package table

// Under this tag, maphash.Comparable works by reflection.
const comparableAllocates = true
