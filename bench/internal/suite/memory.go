package suite

import (
	"reflect"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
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

func footprints[E workload.Native](w workload.Stream) []float64 {
	inRoaring := footprint(w.Sets, peer.RoaringOf(min(w.Bits, 32)))
	if w.Bits == 64 {
		inRoaring = footprint(w.Sets, peer.Roaring64Of)
	}
	return []float64{
		footprint(w.Sets, intsetOf), footprint(w.Sets, intsetGrown), footprint(w.Sets, workload.Sorted[E]),
		footprint(w.Sets, peer.MapOf[E]), footprint(w.Sets, peer.IntmapOf[E]), inRoaring,
	}
}

func (s *suite) memory() {
	s.Heading("Memory (bytes per set)", "sets", "intset", "grown by inserts", "sorted slice", "Go map", "intmap", "roaring")
	for _, c := range workload.StandardCells() {
		w := c.Source().Sets(workload.StreamLength/8/c.Size, c.Size)
		s.Row(c.String(), byWidth(w, footprints[int16], footprints[int32], footprints[int64]))
	}
	for _, d := range s.real() {
		s.Row(d.Name, footprints[int32](d.Stream))
	}
}
