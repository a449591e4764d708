package peer

import (
	"slices"

	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

// The ways to ask a short sorted []int64 about a value, and the jobs that are built on them.

// HasLinear stops at the first member that is not below v.
func HasLinear(s []int64, v int64) bool {
	for _, x := range s {
		if x >= v {
			return x == v
		}
	}
	return false
}

// HasBranchFree looks at every member.
func HasBranchFree(s []int64, v int64) bool {
	hits := 0
	for _, x := range s {
		hits |= kernel.Bit(x == v)
	}
	return hits != 0
}

// HasBinary halves with no branch on a member.
func HasBinary[E workload.Native](s []E, v E) bool {
	i := 0
	for n := len(s); n > 1; n -= n / 2 {
		i += n / 2 & -kernel.Bit(s[i+n/2] <= v)
	}
	return len(s) > 0 && s[i] == v
}

// IntersectsSlices is a merge that stops at a shared member.
func IntersectsSlices(a, b []int64) bool {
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
func IntersectsBranchFree(a, b []int64) bool {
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
func SubsetSlices(a, b []int64) bool {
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
func AllBinary(a, b []int64, wanted bool) bool {
	for _, x := range a {
		if HasBinary(b, x) != wanted {
			return false
		}
	}
	return true
}

// CountBinary searches b for each member of a.
func CountBinary(a, b []int64) (n int) {
	for _, x := range a {
		n += kernel.Bit(HasBinary(b, x))
	}
	return n
}

// KeepBinary appends the values whose presence in s is as wanted. dst must have room for all.
func KeepBinary(dst, values, s []int64, wanted bool) []int64 {
	dst, n := dst[:len(dst)+len(values)], len(dst)
	for _, v := range values {
		dst[n] = v
		n += kernel.Bit(HasBinary(s, v) == wanted)
	}
	return dst[:n]
}

// KeepBranchFree is KeepBinary by HasBranchFree.
func KeepBranchFree(dst, values, s []int64, wanted bool) []int64 {
	dst, n := dst[:len(dst)+len(values)], len(dst)
	for _, v := range values {
		dst[n] = v
		n += kernel.Bit(HasBranchFree(s, v) == wanted)
	}
	return dst[:n]
}

// KeepLinear is KeepBinary by HasLinear.
func KeepLinear(dst, values, s []int64, wanted bool) []int64 {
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

// Between returns the indexes of the members from lo to hi.
func Between(s []int64, lo, hi int64) (start, end int) {
	start, _ = slices.BinarySearch(s, lo)
	end, found := slices.BinarySearch(s, hi)
	return start, max(start, end+kernel.Bit(found))
}

// SetOf sorts a copy.
func SetOf(values []int64) []int64 {
	s := Clone(values, 0)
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
