package order

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A short list is sorted by counting, for each value, those below it. Equal values
// get one rank, and leave the next ones free.

// rank ranks the values into words. It also returns a bit for each rank that a
// value has, and the bits that their magnitudes use.
func rank[E block.Member](words []uint64, values []E) (ranks []E, taken uint64, magnitude E) {
	list := block.SpanOf(values)
	room := block.Overlay(words, list.Width(), kernel.RankRoom(list))
	kernel.Rank(room, list)
	ranks = block.Elements[E](room)[:len(values)]
	for i, v := range values {
		taken |= 1 << (ranks[i] & 63)
		magnitude |= v ^ E(int64(v)>>63)
	}
	return ranks, taken, magnitude
}

// storeByRank stores each value at its rank, less the free ranks below that.
func storeByRank[E, W block.Member](dst []W, values, ranks []E, taken uint64) {
	ranks = ranks[:len(values)]
	if taken&(taken+1) == 0 {
		for i, v := range values {
			dst[ranks[i]] = W(v)
		}
		return
	}
	for i, v := range values {
		dst[bits.OnesCount64(taken&(1<<(ranks[i]&63)-1))] = W(v)
	}
}

// sortShort writes the distinct values to dst in order, and returns their number.
func sortShort[E block.Member](dst, values []E) int {
	var words Local
	ranks, taken, _ := rank(words[:], values)
	storeByRank(dst, values, ranks, taken)
	return bits.OnesCount64(taken)
}

// shortSet is Set for a short list, which goes straight to its block.
func shortSet[E block.Member](words []uint64, values []E, minWidth int) block.Block {
	ranks, taken, magnitude := rank(words, values)
	width := max(minWidth, block.WidthOf(int64(magnitude)))
	b := block.New(width, bits.OnesCount64(taken))
	switch width {
	case 2:
		storeByRank(block.Members[int16](b), values, ranks, taken)
	case 4:
		storeByRank(block.Members[int32](b), values, ranks, taken)
	default:
		storeByRank(block.Members[int64](b), values, ranks, taken)
	}
	return b
}

// sortByMerging is sortShort for the first n of values, however many.
func sortByMerging[E block.Member](dst, values []E, n int) int {
	if n <= kernel.MaxRanked {
		return sortShort(dst, values[:n])
	}
	var halves [maxMerged]E
	left := halves[:sortByMerging(halves[:], values, n/2)]
	rest := halves[len(left):]
	right := rest[:sortByMerging(rest, values[n/2:], n-n/2)]
	return kernel.Union(block.SpanOf(dst[:n]), block.SpanOf(left), block.SpanOf(right), kernel.Signed)
}

const maxMerged = 256
