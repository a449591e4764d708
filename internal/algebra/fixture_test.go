package algebra

import (
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/internal/block"
)

// model returns the members of the lists that stay.
func model(op Operation, lists ...[]int64) []int64 {
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
	return slices.DeleteFunc(all, func(v int64) bool {
		owners, isInFirst := 0, false
		for i, list := range lists {
			if _, found := slices.BinarySearch(list, v); found {
				owners, isInFirst = owners+1, isInFirst || i == 0
			}
		}
		stays := [...]bool{
			Intersection: owners == len(lists), Difference: isInFirst && owners == 1, Union: true, SymmetricDifference: owners == 1,
		}
		return !stays[op]
	})
}

// draw returns n of the values first, first+stride and so on, of which there are count.
func draw(random *rand.Rand, n, count int, first, stride int64) []int64 {
	chosen := make([]int64, 0, n)
	for i := range count {
		if random.IntN(count-i) < n-len(chosen) {
			chosen = append(chosen, first+stride*int64(i))
		}
	}
	return chosen
}

// blockOf returns a set of at least some width.
func blockOf(members []int64, width int) block.Block {
	return block.Narrowest(block.SpanOf(members), width)
}

func membersOf(s Span) []int64 {
	members := make([]int64, s.Len())
	block.Copy(block.SpanOf(members), s)
	return members
}
