// Package typed supports the sets that the gen command writes for a program's
// own integer types. Programs use those sets and need not call this package.
//
// A generated set keeps a key for each member in a [dispatch.Set], and each
// function here implements its method of the same name. The key of a signed or
// one-byte value is the value. Other unsigned values are read as the signed type
// of their size, so that none is stored wider than its type; the upper half of
// their range then has negative keys, and these functions restore the order.
package typed

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
)

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func unsigned[T Integer]() bool { return ^T(0) > 0 }

// key must agree with the conversions that the generator spells out. T(key)
// is its inverse.
func key[T Integer](v T) int64 {
	switch uint64(^T(0)) {
	case math.MaxUint16:
		return int64(int16(v))
	case math.MaxUint32:
		return int64(int32(v))
	}
	return int64(v)
}

func appendKeys[T Integer](keys []int64, values []T) []int64 {
	keys = slices.Grow(keys, len(values))
	for _, v := range values {
		keys = append(keys, key(v))
	}
	return keys
}

// wrapped returns how many keys come first although their members come last.
func wrapped[T Integer](keys dispatch.Set) int {
	if !unsigned[T]() {
		return 0
	}
	n, _ := keys.Search(0)
	return n
}

// fewKeys is how many keys are converted on the stack.
const fewKeys = 32

// Of returns the keys of the members.
func Of[T Integer](members []T) dispatch.Set {
	return dispatch.Of(appendKeys(make([]int64, 0, fewKeys), members)...)
}

// Collect returns the keys of the values in seq.
func Collect[T Integer](seq iter.Seq[T]) dispatch.Set {
	return dispatch.Collect(func(yield func(int64) bool) {
		for v := range seq {
			if !yield(key(v)) {
				return
			}
		}
	})
}

// InsertMany adds the values and returns how many were new.
func InsertMany[T Integer](keys *dispatch.Set, values []T) int {
	return keys.InsertMany(appendKeys(make([]int64, 0, fewKeys), values)...)
}

// RemoveMany deletes the values and returns how many were members.
func RemoveMany[T Integer](keys *dispatch.Set, values []T) int {
	return keys.RemoveMany(appendKeys(make([]int64, 0, fewKeys), values)...)
}

// RemoveFunc deletes the members for which f is true and returns their number.
func RemoveFunc[T Integer](keys *dispatch.Set, f func(T) bool) int {
	doomed := make([]int64, 0, fewKeys)
	for v := range All[T](*keys) {
		if f(v) {
			doomed = append(doomed, key(v))
		}
	}
	return keys.RemoveMany(doomed...)
}
