package kernel

import (
	"github.com/intset/intset/internal/block"
)

// matchGo implements Match. Each step of a merge waits for the one before, so it runs two:
// one from each end.
func matchGo[E block.Member](marks []uint64, a, b []E) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	words, p, q := &marks[:MarkWords(len(a))][0], &a[0], &b[0]
	for i, j, k, l := 0, 0, len(a)-1, len(b)-1; i <= k && j <= l; {
		x, y := peek(p, i), peek(q, j)
		*advance(words, i>>6) |= uint64(Bit(x == y)) << (i & 63)
		i, j = i+Bit(x <= y), j+Bit(y <= x)

		x, y = peek(p, k), peek(q, l)
		*advance(words, k>>6) |= uint64(Bit(x == y)) << (k & 63)
		k, l = k-Bit(x >= y), l-Bit(y >= x)
	}
}
