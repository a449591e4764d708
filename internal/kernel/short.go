package kernel

import "math/bits"

// mostMerged is the number of members past which Meet in Go searches them.
const mostMerged = 12

// MaxCommon is the most members of Common's first operand.
const MaxCommon = 512

//nolint:unused // on amd64, only the assembly calls it
func commonByMarks(a, b Span) int {
	var m [MaxCommon / 64]uint64
	Match(m[:], a, b)
	n := bits.OnesCount64(m[0])
	for i := 1; i < MarkWords(a.Len()); i++ {
		n += bits.OnesCount64(m[i])
	}
	return n
}
