package kernel

import (
	"github.com/intset/intset/internal/block"
)

// These are plain loops, for slices of any integers. With no vectors nothing beats them on
// tiny operands, and they need no help with an unsigned type's top bit.

// ListsIntersect reports whether a and b share a value. It branches only on the answer.
func ListsIntersect[E block.Integer](a, b []E) bool {
	for i, j := 0, 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		if x == y {
			return true
		}
		step := Bit(x < y)
		i, j = i+step, j+1-step
	}
	return false
}

// scanForShared is ListsIntersect for longer lists, where b has runs between a's values.
func scanForShared[E block.Integer](a, b []E) bool {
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

// IntersectLists writes the values of both a and b, and nothing else: a value that does not stay
// goes to a sink. dst needs room for all of a, and may start where a does.
func IntersectLists[E block.Integer](dst, a, b []E) (n int) {
	var sink E
	dst = dst[:len(a)]
	for i, j := 0, 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		to := &sink
		next := advance(&dst[0], n)
		if x == y {
			to = next
		}
		*to = x
		n += Bit(x == y)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	block.KeepStores(&sink)
	return n
}

// SubtractLists is IntersectLists for the values of a that b lacks.
func SubtractLists[E block.Integer](dst, a, b []E) (n int) {
	var sink E
	dst = dst[:len(a)]
	i := 0
	for j := 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		to := &sink
		next := advance(&dst[0], n)
		if x < y {
			to = next
		}
		*to = x
		n += Bit(x < y)
		i += Bit(x <= y)
		j += Bit(y <= x)
	}
	block.KeepStores(&sink)
	return n + copy(dst[n:], a[i:])
}

// SearchList is slices.BinarySearch, with no branch on the values.
func SearchList[E block.Integer](list []E, v E) (int, bool) {
	if len(list) == 0 {
		return 0, false
	}
	p := &list[0]
	halve := func(size int) int {
		p = advance(p, size>>1&-Bit(peek(p, size>>1) <= v))
		return size - size>>1
	}
	size := len(list)
	for size > MaxTiny {
		size = halve(size)
	}
	if size > Few { // a spare step costs less than a mispredicted branch
		size = halve(halve(size))
	}
	halve(halve(halve(size)))
	return indexIn(list, p) + Bit(*p < v), *p == v
}
