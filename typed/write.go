package typed

import (
	"iter"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/bulk"
	"github.com/intset/intset/internal/scratch"
)

// keysIn returns the keys of the values, at the front of buffer.
func keysIn[T Integer](buffer []int64, values []T) []int64 {
	buffer = buffer[:len(values)]
	for i, v := range values {
		buffer[i] = key(v)
	}
	return buffer
}

// keysOf returns the keys of the values, in local or in memory that is lent.
func keysOf[T Integer](local *[fewKeys]uint64, values []T) ([]int64, scratch.Loan) {
	buffer, loan := scratch.Span(local[:], 8, len(values))
	return keysIn(block.Elements[int64](buffer), values), loan
}

// fewKeys is how many keys are converted on the stack.
const fewKeys = 32

// IfThisFailsRunGoGenerate1 is the version of the generated code, and its name is a message to the user. A set
// that an earlier gen wrote may lack methods that encoders look for, and would silently lose its members. Each
// set therefore passes this type to Of, and the number rises whenever sets gain such a method.
type IfThisFailsRunGoGenerate1 struct{}

// Of returns the keys of the members.
func Of[T Integer](_ IfThisFailsRunGoGenerate1, members []T) dispatch.Set { return keysFrom(members) }

func keysFrom[T Integer](members []T) dispatch.Set {
	var local [fewKeys]uint64
	converted, loan := keysOf(&local, members)
	defer loan.Return()
	return dispatch.Of(converted...)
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
	var local [fewKeys]uint64
	converted, loan := keysOf(&local, values)
	defer loan.Return()
	return keys.InsertMany(converted...)
}

// InsertRange adds the values from lo to hi, inclusive, and returns how many were new.
func InsertRange[T Integer](keys *dispatch.Set, lo, hi T) (n int) {
	if lo > hi {
		return 0
	}
	bulk.CheckRange(keys.Len(), RangeLen(*keys, lo, hi), uint64(hi)-uint64(lo))
	for _, s := range stretchesOf(lo, hi) {
		n += keys.InsertRange(s.first, s.last)
	}
	return n
}

// RemoveMany deletes the values and returns how many were members.
func RemoveMany[T Integer](keys *dispatch.Set, values []T) int {
	var local [fewKeys]uint64
	converted, loan := keysOf(&local, values)
	defer loan.Return()
	return keys.RemoveMany(converted...)
}

// RemoveFunc deletes the members for which f is true and returns their number.
func RemoveFunc[T Integer](keys *dispatch.Set, f func(T) bool) int {
	return RemoveMany(keys, bulk.AppendWhere(make([]T, 0, fewKeys), All[T](*keys), f))
}

// RemoveRange deletes the members from lo to hi, inclusive, and returns their number.
func RemoveRange[T Integer](keys *dispatch.Set, lo, hi T) (n int) {
	for _, s := range stretchesOf(lo, hi) {
		n += keys.RemoveRange(s.first, s.last)
	}
	return n
}
