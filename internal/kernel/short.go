package kernel

import "github.com/intset/intset/internal/block"

// mostMerged is the number of members past which Meet in Go searches them.
const mostMerged = 12

// WidenMarked copies the marked members of src, which must not be empty, to dst, which
// must have room for just those. It may start where src does or before.
func WidenMarked(dst []int64, src Span, marks uint64) { widenMarked(block.SpanOf(dst), src, marks) }
