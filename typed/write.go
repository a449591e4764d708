package typed

import (
	"iter"
	"slices"

	"github.com/intset/intset/dispatch"
)

func appendKeys[T Integer](keys []int64, values []T) []int64 {
	keys = slices.Grow(keys, len(values))
	for _, v := range values {
		keys = append(keys, key(v))
	}
	return keys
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
