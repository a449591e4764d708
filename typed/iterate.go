package typed

import (
	"iter"
	"math"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/walk"
)

// The keys from first to last wrap around if last is lower, and so make two
// stretches. Each iterator loops over those, so that it has one call of yield and inlines.

// All yields the members in ascending order.
func All[T Integer](keys dispatch.Set) iter.Seq[T] {
	return func(yield func(T) bool) {
		b := block.Of(keys)
		lo, hi := int64(math.MinInt64), int64(math.MaxInt64)
		if ^T(0) > 0 {
			lo = 0
		}
		for wraps := b.Reader().First() < lo; ; lo, hi, wraps = math.MinInt64, -1, false {
			for v := range walk.Range[T](b, lo, hi) {
				if !yield(v) {
					return
				}
			}
			if !wraps {
				return
			}
		}
	}
}

// Backward yields the members in descending order.
func Backward[T Integer](keys dispatch.Set) iter.Seq[T] {
	return func(yield func(T) bool) {
		b := block.Of(keys)
		lo, hi := int64(math.MinInt64), int64(math.MaxInt64)
		if ^T(0) > 0 && b.Reader().First() < 0 {
			hi = -1
		} else if ^T(0) > 0 {
			lo = 0
		}
		for ; ; lo, hi = 0, math.MaxInt64 {
			for v := range walk.Down[T](b, lo, hi) {
				if !yield(v) {
					return
				}
			}
			if hi >= 0 {
				return
			}
		}
	}
}

// Range yields the members from lo to hi, inclusive, in ascending order.
func Range[T Integer](keys dispatch.Set, lo, hi T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, s := range stretchesOf(lo, hi) {
			for v := range walk.Range[T](block.Of(keys), s.first, s.last) {
				if !yield(v) {
					return
				}
			}
		}
	}
}
