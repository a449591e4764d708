package sorted

import (
	"math/bits"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// IntersectionLen returns the number of values that both lists have.
func IntersectionLen[S ~[]E, E Integer](a, b S) int {
	switch way := algebra.TinyWay(len(a), len(b)); {
	case way == algebra.AllPairs && !isByte[E]() && !wraps(b):
		return bits.OnesCount64(kernel.FindFew(block.SpanOf(a), block.SpanOf(b)))
	case way != algebra.NotTiny || isByte[E]():
		return kernel.CountLists(a, b)
	case wraps(a) || wraps(b):
		aLower, aUpper := halves(a)
		bLower, bUpper := halves(b)
		return algebra.Count(aLower, bLower) + algebra.Count(aUpper, bUpper)
	}
	return algebra.Count(block.SpanOf(a), block.SpanOf(b))
}

// Intersects reports whether the lists have a value in common.
func Intersects[S ~[]E, E Integer](a, b S) bool {
	switch way := algebra.TinyWay(len(a), len(b)); {
	case way == algebra.AllPairs && !isByte[E]() && !wraps(b):
		return kernel.FindFew(block.SpanOf(a), block.SpanOf(b)) != 0
	case way != algebra.NotTiny || isByte[E]():
		return kernel.ListsIntersect(a, b)
	case wraps(a) || wraps(b):
		aLower, aUpper := halves(a)
		bLower, bUpper := halves(b)
		return algebra.Intersects(aLower, bLower) || algebra.Intersects(aUpper, bUpper)
	}
	return algebra.Intersects(block.SpanOf(a), block.SpanOf(b))
}

// Subset reports whether list b has every value of list a.
func Subset[S ~[]E, E Integer](a, b S) bool {
	switch way := algebra.TinyWay(len(a), len(b)); {
	case way == algebra.AllPairs && !isByte[E]() && !wraps(b):
		return kernel.FindFew(block.SpanOf(a), block.SpanOf(b)) == 1<<(len(a)&63)-1
	case way != algebra.NotTiny || isByte[E]():
		return kernel.ListIsSubset(a, b)
	case wraps(a) || wraps(b):
		aLower, aUpper := halves(a)
		bLower, bUpper := halves(b)
		return algebra.Subset(aLower, bLower) && algebra.Subset(aUpper, bUpper)
	}
	return algebra.Subset(block.SpanOf(a), block.SpanOf(b))
}

// Search returns the index at which v is or would be in the list, and whether it is there, as
// slices.BinarySearch does. Its steps have no branch on the values.
func Search[S ~[]E, E Integer](list S, v E) (int, bool) {
	switch {
	case isByte[E]() || len(list) <= kernel.MaxTiny || kernel.Active() == tier.Go || wraps(list) || hasTopBit(v):
		return kernel.SearchList(list, v)
	case block.BytesIn[E]() == 2:
		return kernel.Search16(block.Cast[int16](list), int16(v))
	case block.BytesIn[E]() == 4:
		return kernel.Search32(block.Cast[int32](list), int32(v))
	}
	return kernel.Search64(block.Cast[int64](list), int64(v))
}
