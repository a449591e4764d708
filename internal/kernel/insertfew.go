package kernel

import "github.com/intset/intset/internal/block"

// insertFewGo only completes the entry: a tier without the kernel merges instead. It needs no
// marks, and goes through a buffer because dst may start where the members do.
//
//nolint:unused // on amd64, only the assembly calls it
func insertFewGo(dst, members, values Span, _ uint64) {
	var words [2 * MaxTiny]uint64
	union := block.Overlay(words[:], dst.Width(), len(words))
	block.Copy(dst, union.Head(MergeGo(union, members, values, true)))
}
