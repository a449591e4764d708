package testkit

import (
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// SkipIfInstrumented skips a test of allocations in builds that add their own.
func SkipIfInstrumented(t testing.TB) {
	t.Helper()
	info, _ := debug.ReadBuildInfo()
	if slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
		return s.Key == "-race" || s.Key == "-cover" || s.Key == "-gcflags" && strings.Contains(s.Value, "checkptr")
	}) {
		t.Skip("instrumentation changes what is allocated")
	}
}

// Allocated returns how many bytes f allocates.
func Allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// Retained returns the heap bytes that each result of build keeps alive,
// averaged over the given number of them.
func Retained[T any](copies int, build func() T) float64 {
	kept := make([]T, copies)
	before := liveHeap()
	for i := range kept {
		kept[i] = build()
	}
	after := liveHeap()
	runtime.KeepAlive(kept)
	runtime.KeepAlive(build)
	return (after - before) / float64(copies)
}

func liveHeap() float64 {
	runtime.GC()
	runtime.GC() // a sync.Pool lets go on the second
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
