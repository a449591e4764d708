package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// These take spans to the loops in lists.go. If the operands differ in width, the first may have
// up to MaxFound members.

// IntersectsGo reports whether a and b share a member.
func IntersectsGo(a, b Span) bool {
	switch block.Widths(a, b) {
	case 0x22:
		return ListsIntersect(block.Elements[int16](a), block.Elements[int16](b))
	case 0x44:
		return ListsIntersect(block.Elements[int32](a), block.Elements[int32](b))
	case 0x88:
		return ListsIntersect(block.Elements[int64](a), block.Elements[int64](b))
	}
	return FindGo(a, b) != 0
}

// SubsetGo reports whether b has every member of a.
func SubsetGo(a, b Span) bool {
	switch block.Widths(a, b) {
	case 0x22:
		return ListIsSubset(block.Elements[int16](a), block.Elements[int16](b))
	case 0x44:
		return ListIsSubset(block.Elements[int32](a), block.Elements[int32](b))
	case 0x88:
		return ListIsSubset(block.Elements[int64](a), block.Elements[int64](b))
	}
	return FindGo(a, b) == AllMarks(a.Len())
}

// CountFewGo returns how many members a and b share.
func CountFewGo(a, b Span) int {
	switch block.Widths(a, b) {
	case 0x22:
		return CountLists(block.Elements[int16](a), block.Elements[int16](b))
	case 0x44:
		return CountLists(block.Elements[int32](a), block.Elements[int32](b))
	case 0x88:
		return CountLists(block.Elements[int64](a), block.Elements[int64](b))
	}
	return bits.OnesCount64(FindGo(a, b))
}

// MatchFewGo returns the marks of those of a's members, up to MaxFound, that b has.
func MatchFewGo(a, b Span) uint64 {
	switch block.Widths(a, b) {
	case 0x22:
		return matchLists(block.Elements[int16](a), block.Elements[int16](b))
	case 0x44:
		return matchLists(block.Elements[int32](a), block.Elements[int32](b))
	case 0x88:
		return matchLists(block.Elements[int64](a), block.Elements[int64](b))
	}
	return FindGo(a, b)
}

// ScanGo is IntersectsGo for longer operands, of one width.
func ScanGo(a, b Span) bool {
	switch a.Width() {
	case 2:
		return scanForShared(block.Elements[int16](a), block.Elements[int16](b))
	case 4:
		return scanForShared(block.Elements[int32](a), block.Elements[int32](b))
	}
	return scanForShared(block.Elements[int64](a), block.Elements[int64](b))
}
