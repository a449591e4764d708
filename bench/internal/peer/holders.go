// Package peer has the other ways to do each job, each with the best loop that a good Go
// programmer would write.
package peer

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"
	"github.com/kamstrup/intmap"

	"github.com/intset/intset/bench/internal/workload"
)

func MapOf[E workload.Native](members []int64) map[E]struct{} {
	m := make(map[E]struct{}, len(members))
	for _, v := range members {
		m[E(v)] = struct{}{}
	}
	return m
}

func IntmapOf[E workload.Native](members []int64) *intmap.Set[E] {
	s := intmap.NewSet[E](len(members))
	for _, v := range members {
		s.Add(E(v))
	}
	return s
}

// roaringMask makes a member unsigned. It puts 16-bit members in one container.
func roaringMask(bits int) uint32 { return uint32(1<<uint64(bits) - 1) }

func RoaringOf(bits int) func([]int64) *roaring.Bitmap {
	return func(members []int64) *roaring.Bitmap {
		values := workload.Each(members, func(v int64) uint32 { return uint32(v) & roaringMask(bits) })
		slices.Sort(values)
		b := roaring.BitmapOf(values...)
		b.RunOptimize()
		return b
	}
}

func Roaring64Of(members []int64) *roaring64.Bitmap {
	values := workload.Each(members, func(v int64) uint64 { return uint64(v) })
	slices.Sort(values)
	b := roaring64.BitmapOf(values...)
	b.RunOptimize()
	return b
}
