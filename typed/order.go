package typed

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
)

// Search returns the index at which v is or would be, and whether it is a member.
func Search[T Integer](keys dispatch.Set, v T) (i int, found bool) {
	k := key(v)
	i, found = keys.Search(k)
	if unsigned[T]() && k < 0 {
		i += keys.Len()
	}
	return i - wrapped[T](keys), found
}

// At returns the member that has i members below it.
func At[T Integer](keys dispatch.Set, i int) T {
	if n := keys.Len(); uint(i) < uint(n) { // otherwise the panic is to name i
		i = (i + wrapped[T](keys)) % n
	}
	return T(keys.At(i))
}

// Min returns the least member, or false if there is none.
func Min[T Integer](keys dispatch.Set) (T, bool) {
	if keys.Len() == 0 {
		return 0, false
	}
	return At[T](keys, 0), true
}

// Max returns the greatest member, or false if there is none.
func Max[T Integer](keys dispatch.Set) (T, bool) {
	if keys.Len() == 0 {
		return 0, false
	}
	return At[T](keys, keys.Len()-1), true
}

// Random returns a member chosen uniformly, or false if there is none.
func Random[T Integer](keys dispatch.Set) (T, bool) {
	k, ok := keys.Random()
	return T(k), ok
}

// All yields the members in ascending order.
func All[T Integer](keys dispatch.Set) iter.Seq[T] {
	return func(yield func(T) bool) {
		if unsigned[T]() {
			ascend(keys, 0, -1, yield)
		} else {
			ascend(keys, math.MinInt64, math.MaxInt64, yield)
		}
	}
}

// Range yields the members from lo to hi, inclusive, in ascending order.
func Range[T Integer](keys dispatch.Set, lo, hi T) iter.Seq[T] {
	return func(yield func(T) bool) {
		if lo <= hi {
			ascend(keys, key(lo), key(hi), yield)
		}
	}
}

// ascend yields the keys from first to last, wrapping around if last is lower.
func ascend[T Integer](keys dispatch.Set, first, last int64, yield func(T) bool) bool {
	if first > last {
		return ascend(keys, first, math.MaxInt64, yield) && ascend(keys, math.MinInt64, last, yield)
	}
	for k := range keys.Range(first, last) {
		if !yield(T(k)) {
			return false
		}
	}
	return true
}

// Backward yields the members in descending order.
func Backward[T Integer](keys dispatch.Set) iter.Seq[T] {
	return func(yield func(T) bool) { descend(keys, yield) }
}

// descend finds its place again by value whenever yield has moved the members.
func descend[T Integer](keys dispatch.Set, yield func(T) bool) {
	for i := keys.Len() - 1; i >= 0; i-- {
		v := At[T](keys, i)
		if !yield(v) {
			return
		}
		if i >= keys.Len() || At[T](keys, i) != v {
			i, _ = Search(keys, v)
		}
	}
}

// AppendTo appends the members to dst in ascending order.
func AppendTo[T Integer](keys dispatch.Set, dst []T) []T {
	dst = slices.Grow(dst, keys.Len())
	for v := range All[T](keys) {
		dst = append(dst, v)
	}
	return dst
}
