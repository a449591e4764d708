package kernel

import (
	"runtime"

	"github.com/intset/intset/internal/block"
)

// These are plain loops, for slices of any integers. With no vectors nothing beats them on
// tiny operands, and they need no help with an unsigned type's top bit.

// ListsIntersect reports whether a and b share a value.
func ListsIntersect[E block.Integer](a, b []E) bool {
	j := 0
	for _, x := range a {
		for j < len(b) && b[j] < x {
			j++
		}
		if j == len(b) || b[j] == x {
			return j < len(b)
		}
	}
	return false
}

// ListIsSubset reports whether b has every value of a.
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

// CountLists returns how many values a and b share.
func CountLists[E block.Integer](a, b []E) (n int) {
	for i, j := 0, 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		n += Bit(x == y)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	return n
}

// matchLists returns the marks of those of a's values, up to MaxFound, that b has.
func matchLists[E block.Integer](a, b []E) (marks uint64) {
	for i, j := 0, 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		marks |= uint64(Bit(x == y)) << (i & 63)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	return marks
}

// FilterList writes those of the values whose presence in the list is as wanted, and nothing
// else. They may be in any order. dst needs room for all of them, and may start where they do.
func FilterList[E block.Integer](dst, values, list []E, wanted bool) (n int) {
	if len(values) == 0 || len(list) == 0 {
		return copy(dst, values[:len(values)*Bit(!wanted)])
	}
	var nowhere E
	out, steps := &dst[:len(values)][0], halvings(len(list))
	for _, v := range values {
		p := &list[0]
		for size, left := len(list), steps; left > 0; left-- {
			p = advance(p, size>>1&-Bit(peek(p, size>>1) <= v))
			size -= size >> 1
		}
		stays, to, next := (*p == v) == wanted, &nowhere, advance(out, n)
		if stays {
			to = next
		}
		*to, n = v, n+Bit(stays)
	}
	runtime.KeepAlive(&nowhere) // or Go 1.26 takes every store for one to nowhere, and drops it
	return n
}

// SearchList is slices.BinarySearch, with no branch on the values.
func SearchList[E block.Integer](list []E, v E) (int, bool) {
	if len(list) == 0 {
		return 0, false
	}
	p := &list[0]
	for size, left := len(list), halvings(len(list)); left > 0; left-- {
		p = advance(p, size>>1&-Bit(peek(p, size>>1) <= v))
		size -= size >> 1
	}
	return indexIn(list, p) + Bit(*p < v), *p == v
}

// FirstNegative returns how many members of an unsigned list lack the top bit.
func FirstNegative(s Span) (n int) {
	switch s.Width() {
	case 2:
		n, _ = SearchList(block.Cast[uint16](block.Elements[int16](s)), 1<<15)
	case 4:
		n, _ = SearchList(block.Cast[uint32](block.Elements[int32](s)), 1<<31)
	default:
		n, _ = SearchList(block.Cast[uint64](block.Elements[int64](s)), 1<<63)
	}
	return n
}
