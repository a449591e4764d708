//go:build !purego

package table

const comparableAllocates = false
