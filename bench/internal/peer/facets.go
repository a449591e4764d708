package peer

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
)

// A Facet is a key, and how many hits it has.
type Facet struct {
	Key   uint32
	Count int
}

func (f Facet) beats(other Facet) bool {
	return f.Count > other.Count || f.Count == other.Count && f.Key < other.Key
}

// offer keeps the n best in order.
func offer(best []Facet, n int, f Facet) []Facet {
	i := len(best)
	for i > 0 && f.beats(best[i-1]) {
		i--
	}
	if i == n || f.Count == 0 {
		return best
	}
	return slices.Insert(best[:min(len(best), n-1)], i, f)
}

// A FacetCounter counts each hit's keys in an array that it keeps, and visits only the counts that it has touched.
type FacetCounter struct {
	KeysOf  Flat
	Counts  []int32 // for each key
	touched []uint32
}

// MostCommon returns the n best.
func (c *FacetCounter) MostCommon(n int, hits []uint32) (best []Facet) {
	c.touched = c.touched[:0]
	for _, hit := range hits {
		for _, k := range c.KeysOf.Get(hit) {
			if c.Counts[k] == 0 {
				c.touched = append(c.touched, k)
			}
			c.Counts[k]++
		}
	}
	for _, k := range c.touched {
		best = offer(best, n, Facet{k, int(c.Counts[k])})
		c.Counts[k] = 0
	}
	return best
}

// MostCommon intersects the hits with the longest lists, until none can win. It takes the keys in that order.
func (x Index) MostCommon(n int, byLength []uint32, hits *roaring.Bitmap) (best []Facet) {
	for _, k := range byLength {
		if len(best) == n && x.Lens[k] < best[n-1].Count {
			break
		}
		best = offer(best, n, Facet{k, int(hits.AndCardinality(x.Bitmaps[k]))})
	}
	return best
}

// Reachable is a breadth-first search with a Go map of what it has seen. It appends a sorted list.
func Reachable(dst []uint32, next func(uint32) []uint32, from uint32) []uint32 {
	seen := map[uint32]struct{}{from: {}}
	dst = append(dst, from)
	for i := 0; i < len(dst); i++ {
		for _, k := range next(dst[i]) {
			if _, ok := seen[k]; !ok {
				seen[k] = struct{}{}
				dst = append(dst, k)
			}
		}
	}
	slices.Sort(dst)
	return dst
}
