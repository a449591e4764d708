package main

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

// footprint returns the bytes of heap and of handle that the sets take, on average.
func footprint[S any](sets [][]int64, build func([]int64) S) float64 {
	next := 0
	heap := testkit.Retained(len(sets), func() S {
		next++
		return build(sets[next-1])
	})
	return heap + float64(reflect.TypeFor[S]().Size())
}

func intsetGrown(members []int64) (s dispatch.Set) {
	for _, v := range members {
		s.Insert(v)
	}
	return s
}

// footprints returns this library's by Of and by inserts, and then the Go peers'.
func footprints(w workload) []float64 {
	all := []float64{footprint(w.sets, intsetOf), footprint(w.sets, intsetGrown)}
	switch w.bits {
	case 16:
		return append(all, footprint(w.sets, mapOf[int16]), footprint(w.sets, sorted[int16]), footprint(w.sets, roaringOf(16)), footprint(w.sets, intmapOf[int16]))
	case 32:
		return append(all, footprint(w.sets, mapOf[int32]), footprint(w.sets, sorted[int32]), footprint(w.sets, roaringOf(32)), footprint(w.sets, intmapOf[int32]))
	}
	return append(all, footprint(w.sets, mapOf[int64]), footprint(w.sets, sorted[int64]), footprint(w.sets, roaring64Of), footprint(w.sets, intmapOf[int64]))
}

var memoryColumns = append(columns("intset, Of", "intset, grown"), peerColumns[:redisPeerColumn]...)

func (s *suite) memory() {
	heading("Memory (bytes per set, with its handle)", columns("cell", "blob"), memoryColumns, columns("grown ÷ Of, heap only"))
	handle := float64(reflect.TypeFor[dispatch.Set]().Size())
	var ratios summary
	for _, c := range standardCells() {
		bytes := footprints(c.source().sets(streamLength/c.size, c.size))
		row(c.String(), append([]float64{float64(8 + c.size*c.bits/8)}, bytes...), ratios.add("grown ÷ Of", (bytes[1]-handle)/(bytes[0]-handle)))
	}
	ratios.print()

	set := intsetOf(cell{32, 64}.source().distinct(64))
	blob, sum := must(set.MarshalBinary()), int64(0)
	allocations := func(f func()) float64 { return testing.AllocsPerRun(1000, f) }
	fmt.Printf("- a handle is %v bytes; allocations per Contains: %v, View: %v, loop over All: %v, Insert and Remove: %v\n", handle,
		allocations(func() { set.Contains(7) }),
		allocations(func() { must(dispatch.View(blob)) }),
		allocations(func() {
			for v := range set.All() {
				sum += v
			}
		}),
		allocations(func() { set.Insert(7); set.Remove(7) }))
}
