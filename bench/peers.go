package main

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"
	"github.com/kamstrup/intmap"

	"github.com/intset/intset/dispatch"
)

// native is the narrowest type for a cell's members. The peers that can use it do.
type native interface{ int16 | int32 | int64 }

var peerColumns = columns("Go map", "sorted slice", "roaring", "intmap", "Redis C")

// Positions in peerColumns.
const mapPeer, slicePeer, redisPeerColumn = 0, 1, 4

func intsetOf(members []int64) dispatch.Set { return dispatch.Of(members...) }

func mapOf[E native](members []int64) map[E]struct{} {
	m := make(map[E]struct{}, len(members))
	for _, v := range members {
		m[E(v)] = struct{}{}
	}
	return m
}

func as[E native](values []int64) []E { return each(values, func(v int64) E { return E(v) }) }

func sorted[E native](members []int64) []E {
	s := as[E](members)
	slices.Sort(s)
	return s
}

func intmapOf[E native](members []int64) *intmap.Set[E] {
	s := intmap.NewSet[E](len(members))
	for _, v := range members {
		s.Add(E(v))
	}
	return s
}

// roaringMask makes a member unsigned. It puts 16-bit members in one container.
func roaringMask(bits int) uint32 { return uint32(1<<uint64(bits) - 1) }

func roaringOf(bits int) func([]int64) *roaring.Bitmap {
	return func(members []int64) *roaring.Bitmap {
		values := each(members, func(v int64) uint32 { return uint32(v) & roaringMask(bits) })
		slices.Sort(values)
		b := roaring.BitmapOf(values...)
		b.RunOptimize()
		return b
	}
}

func roaring64Of(members []int64) *roaring64.Bitmap {
	values := each(members, func(v int64) uint64 { return uint64(v) })
	slices.Sort(values)
	b := roaring64.BitmapOf(values...)
	b.RunOptimize()
	return b
}
