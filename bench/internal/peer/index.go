package peer

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
)

// BitmapOf returns a run-optimized bitmap with no spare room.
func BitmapOf(list []uint32) *roaring.Bitmap {
	b := roaring.BitmapOf(list...)
	b.RunOptimize()
	return b.Clone()
}

// An Index has a bitmap for each key from 0 up, and knows their sizes.
type Index struct {
	Bitmaps []*roaring.Bitmap
	Lens    []int
}

// IndexOf builds one of lists.
func IndexOf(lists [][]uint32) Index {
	x := Index{make([]*roaring.Bitmap, len(lists)), make([]int, len(lists))}
	for k, list := range lists {
		x.Bitmaps[k] = BitmapOf(list)
		x.Lens[k] = len(list)
	}
	return x
}

// AndLen counts what two keys share, with the smaller first.
func (x Index) AndLen(a, b uint32) int {
	if x.Lens[a] > x.Lens[b] {
		a, b = b, a
	}
	return int(x.Bitmaps[a].AndCardinality(x.Bitmaps[b]))
}

// An AndOr returns a new bitmap of a AND (b OR c). Which is quickest depends on the data.
type AndOr func(x Index, a, b, c uint32) *roaring.Bitmap

// AndOrs are all that are worth trying.
var AndOrs = []AndOr{unitingFirst, distributing, byAndAny, bySize}

func unitingFirst(x Index, a, b, c uint32) *roaring.Bitmap {
	hits := roaring.Or(x.Bitmaps[b], x.Bitmaps[c])
	hits.And(x.Bitmaps[a])
	return hits
}

func distributing(x Index, a, b, c uint32) *roaring.Bitmap {
	hits := roaring.And(x.Bitmaps[a], x.Bitmaps[b])
	hits.Or(roaring.And(x.Bitmaps[a], x.Bitmaps[c]))
	return hits
}

func byAndAny(x Index, a, b, c uint32) *roaring.Bitmap {
	hits := x.Bitmaps[a].Clone()
	hits.AndAny(x.Bitmaps[b], x.Bitmaps[c])
	return hits
}

// bySize starts from the smaller side.
func bySize(x Index, a, b, c uint32) *roaring.Bitmap {
	if x.Lens[a] < x.Lens[b]+x.Lens[c] {
		return distributing(x, a, b, c)
	}
	return unitingFirst(x, a, b, c)
}

// ByLength returns the keys, those with the longest lists first.
func (x Index) ByLength() []uint32 {
	keys := make([]uint32, len(x.Lens))
	for k := range keys {
		keys[k] = uint32(k)
	}
	slices.SortStableFunc(keys, func(a, b uint32) int { return x.Lens[b] - x.Lens[a] })
	return keys
}
