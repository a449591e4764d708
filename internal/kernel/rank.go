package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// MaxRanked is the most values that Rank takes, so that a word has a bit for each rank.
const MaxRanked = 64

// RankRoom returns how many ranks Rank may write: those of the values, rounded up
// to whole pairs of vectors.
func RankRoom(values Span) int {
	pair := 128 >> bits.TrailingZeros(uint(values.Width()))
	return (values.Len() + pair - 1) & -pair
}

// rankGo implements Rank, for two values at a time.
func rankGo[E block.Member](ranks, values []E) {
	for i, j := 0, len(values)-1; i <= j; i, j = i+1, j-1 {
		x, y := values[i], values[j]
		m, n := 0, 0
		for _, v := range values {
			m += Bit(v < x)
			n += Bit(v < y)
		}
		ranks[i], ranks[j] = E(m), E(n)
	}
}
