//go:build linux || darwin

package testkit

import (
	"os"
	"syscall"
	"testing"
)

// Guarded returns at least size bytes with an inaccessible page on each side.
func Guarded(t testing.TB, size int) []byte {
	t.Helper()
	page := os.Getpagesize()
	size = (size/page + 1) * page
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Munmap(all) })
	inner := all[page : page+size : page+size]
	protect(t, inner, syscall.PROT_READ|syscall.PROT_WRITE)
	return inner
}

// ReadOnly returns a copy of data that faults when it is written to.
func ReadOnly(t testing.TB, data []byte) []byte {
	t.Helper()
	pages := Guarded(t, len(data))
	copy(pages, data)
	protect(t, pages, syscall.PROT_READ)
	return pages[:len(data)]
}

func protect(t testing.TB, pages []byte, access int) {
	t.Helper()
	if err := syscall.Mprotect(pages, access); err != nil {
		t.Fatal(err)
	}
}
