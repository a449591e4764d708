package peer

import (
	"slices"

	"github.com/intset/intset/internal/kernel"
)

// An Element is what a sorted slice may hold.
type Element interface {
	~int16 | ~int32 | ~int64 | ~uint32 | ~uint64
}

// The ways to ask a short sorted slice about a value, and the jobs that are built on them.

// HasLinear stops at the first member that is not below v.
func HasLinear[E Element](s []E, v E) bool {
	for _, x := range s {
		if x >= v {
			return x == v
		}
	}
	return false
}

// HasBranchFree looks at every member.
func HasBranchFree[E Element](s []E, v E) bool {
	hits := 0
	for _, x := range s {
		hits |= kernel.Bit(x == v)
	}
	return hits != 0
}

// HasBinary halves with no branch on a member.
func HasBinary[E Element](s []E, v E) bool {
	i := 0
	for n := len(s); n > 1; n -= n / 2 {
		i += n / 2 & -kernel.Bit(s[i+n/2] <= v)
	}
	return len(s) > 0 && s[i] == v
}

// SearchBranchFree is slices.BinarySearch with no branch on a member.
func SearchBranchFree[E Element](s []E, v E) int {
	i := 0
	for n := len(s); n > 1; n -= n / 2 {
		i += n / 2 & -kernel.Bit(s[i+n/2] <= v)
	}
	return i + kernel.Bit(len(s) > 0 && s[i] < v)
}

// IntersectsSlices is a merge that stops at a shared member.
func IntersectsSlices[E Element](a, b []E) bool {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch x, y := a[i], b[j]; {
		case x < y:
			i++
		case x > y:
			j++
		default:
			return true
		}
	}
	return false
}

// IntersectsBranchFree branches only on the answer.
func IntersectsBranchFree[E Element](a, b []E) bool {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		if x == y {
			return true
		}
		i, j = i+kernel.Bit(x < y), j+kernel.Bit(y < x)
	}
	return false
}

// SubsetSlices stops at the first member that b lacks.
func SubsetSlices[E Element](a, b []E) bool {
	if len(a) > len(b) {
		return false
	}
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

// AllBinary reports whether HasBinary is as wanted for each member of a.
func AllBinary[E Element](a, b []E, wanted bool) bool {
	for _, x := range a {
		if HasBinary(b, x) != wanted {
			return false
		}
	}
	return true
}

// CountBinary searches b for each member of a.
func CountBinary[E Element](a, b []E) (n int) {
	for _, x := range a {
		n += kernel.Bit(HasBinary(b, x))
	}
	return n
}

// KeepBinary appends the values whose presence in s is as wanted. dst must have room for all.
func KeepBinary[E Element](dst, values, s []E, wanted bool) []E {
	dst, n := dst[:len(dst)+len(values)], len(dst)
	for _, v := range values {
		dst[n] = v
		n += kernel.Bit(HasBinary(s, v) == wanted)
	}
	return dst[:n]
}

// KeepBranchFree is KeepBinary by HasBranchFree.
func KeepBranchFree[E Element](dst, values, s []E, wanted bool) []E {
	dst, n := dst[:len(dst)+len(values)], len(dst)
	for _, v := range values {
		dst[n] = v
		n += kernel.Bit(HasBranchFree(s, v) == wanted)
	}
	return dst[:n]
}

// KeepLinear is KeepBinary by HasLinear.
func KeepLinear[E Element](dst, values, s []E, wanted bool) []E {
	for _, v := range values {
		if HasLinear(s, v) == wanted {
			dst = append(dst, v)
		}
	}
	return dst
}

// Clone allocates once, with room for more members.
func Clone(s []int64, more int) []int64 {
	clone := make([]int64, len(s), len(s)+more)
	copy(clone, s)
	return clone
}

// InsertEach changes s in place, if it has room.
func InsertEach(s, values []int64) []int64 {
	for _, v := range values {
		if i, found := slices.BinarySearch(s, v); !found {
			s = slices.Insert(s, i, v)
		}
	}
	return s
}

// RemoveEach changes s in place.
func RemoveEach(s, values []int64) []int64 {
	for _, v := range values {
		if i, found := slices.BinarySearch(s, v); found {
			s = slices.Delete(s, i, i+1)
		}
	}
	return s
}

// InsertRange changes s in place, if it has room.
func InsertRange(s []int64, lo, hi int64) []int64 {
	start, end := Between(s, lo, hi)
	size, n := int(hi-lo)+1, len(s)
	s = slices.Grow(s, size-(end-start))[:n+size-(end-start)]
	copy(s[start+size:], s[end:n])
	for i := range size {
		s[start+i] = lo + int64(i)
	}
	return s
}

// Between returns the indexes of the members from lo to hi.
func Between(s []int64, lo, hi int64) (start, end int) {
	start, _ = slices.BinarySearch(s, lo)
	end, found := slices.BinarySearch(s, hi)
	return start, max(start, end+kernel.Bit(found))
}

// SetOf sorts a copy.
func SetOf(values []int64) []int64 { return Normalize(Clone(values, 0)) }

// Normalize sorts in place.
func Normalize[E Element](s []E) []E {
	slices.Sort(s)
	return slices.Compact(s)
}

// ContainsMany answers for each value.
func ContainsMany(found []bool, values, s []int64) (n int) {
	for i, v := range values {
		found[i] = HasBinary(s, v)
		n += kernel.Bit(found[i])
	}
	return n
}
