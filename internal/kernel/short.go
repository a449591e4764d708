package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/tier"
)

// mostMerged is the number of members past which Meet in Go searches them.
const mostMerged = 12

// WidenMarked copies the marked members of src, which must not be empty, to dst, which
// must have room for just those. It may start where src does or before.
func WidenMarked(dst []int64, src Span, marks uint64) { widenMarked(block.SpanOf(dst), src, marks) }

// MaxCommon is the most members of Common's first operand.
const MaxCommon = 512

func commonByMarks(x, y Block) int {
	var m [MaxCommon / 64]uint64
	Match(m[:], x.Span(), y.Span())
	n := bits.OnesCount64(m[0])
	for i := 1; i < MarkWords(x.Len()); i++ {
		n += bits.OnesCount64(m[i])
	}
	return n
}

// WeavesByVectors reports whether Meet and Weave together beat a scalar merge.
func WeavesByVectors() bool { return active == tier.AVX2 || active == tier.AVX512 }
