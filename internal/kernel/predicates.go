package kernel

import "github.com/intset/intset/internal/block"

// With no vectors, a merge that stops at the answer beats marking and then testing. If the
// operands differ in width, the first may have up to MaxFound members.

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

// ListsIntersect is IntersectsGo for slices of any integers.
func ListsIntersect[E block.Integer](a, b []E) bool {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		if x == y {
			return true
		}
		i += Bit(x < y)
		j += Bit(y < x)
	}
	return false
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

// ListIsSubset is SubsetGo for slices of any integers.
func ListIsSubset[E block.Integer](a, b []E) bool {
	j := 0
	for _, x := range a {
		for j < len(b) && b[j] < x {
			j++
		}
		if j == len(b) || b[j] != x {
			return false
		}
	}
	return true
}

// CountLists returns how many values two lists of any integers share.
func CountLists[E block.Integer](a, b []E) (n int) {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		n += Bit(x == y)
		i, j = i+Bit(x <= y), j+Bit(y <= x)
	}
	return n
}
