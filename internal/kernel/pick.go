package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// pickGo implements Pick for the members from index start on.
func pickGo[E block.Member](dst, src []E, marks []uint64, start int) {
	n := 0
	for i := start; i < len(src); i = (i | 63) + 1 {
		for word := marks[i>>6] >> (i & 63); word != 0; word &= word - 1 {
			dst[n] = src[i+bits.TrailingZeros64(word)]
			n++
		}
	}
}
