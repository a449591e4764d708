package suite

import (
	"reflect"
	"testing"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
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
func footprints(w workload.Stream) []float64 {
	all := []float64{footprint(w.Sets, intsetOf), footprint(w.Sets, intsetGrown)}
	switch w.Bits {
	case 16:
		return append(all,
			footprint(w.Sets, peer.MapOf[int16]),
			footprint(w.Sets, workload.Sorted[int16]),
			footprint(w.Sets, peer.RoaringOf(16)),
			footprint(w.Sets, peer.IntmapOf[int16]))
	case 32:
		return append(all,
			footprint(w.Sets, peer.MapOf[int32]),
			footprint(w.Sets, workload.Sorted[int32]),
			footprint(w.Sets, peer.RoaringOf(32)),
			footprint(w.Sets, peer.IntmapOf[int32]))
	}
	return append(all,
		footprint(w.Sets, peer.MapOf[int64]),
		footprint(w.Sets, workload.Sorted[int64]),
		footprint(w.Sets, peer.Roaring64Of),
		footprint(w.Sets, peer.IntmapOf[int64]))
}

var memoryColumns = append(report.Columns("intset, Of", "intset, grown"), peerColumns[:redisPeerColumn]...)

func (s *suite) memory() {
	s.Heading("Memory (bytes per set, with its handle)",
		report.Columns("cell", "blob"), memoryColumns, report.Columns("grown ÷ Of, heap only"))
	handle := float64(reflect.TypeFor[dispatch.Set]().Size())
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		bytes := footprints(c.Source().Sets(workload.StreamLength/c.Size, c.Size))
		ratio := ratios.Add("grown ÷ Of", (bytes[1]-handle)/(bytes[0]-handle))
		s.Row(c.String(), append([]float64{float64(8 + c.Size*c.Bits/8)}, bytes...), ratio)
	}
	s.Summarize(ratios)

	set := intsetOf(workload.Cell{Bits: 32, Size: 64}.Source().Distinct(64))
	blob, sum := must.Have(set.MarshalBinary()), int64(0)
	allocations := func(f func()) float64 { return testing.AllocsPerRun(1000, f) }
	s.Note("- a handle is %v bytes; allocations per Contains: %v, View: %v, loop over All: %v, Insert and Remove: %v",
		handle,
		allocations(func() { set.Contains(7) }),
		allocations(func() { must.Have(dispatch.View(blob)) }),
		allocations(func() {
			for v := range set.All() {
				sum += v
			}
		}),
		allocations(func() { set.Insert(7); set.Remove(7) }))
}
