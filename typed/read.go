package typed

import (
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Search returns the index at which v is or would be, and whether it is a member.
func Search[T Integer](keys dispatch.Set, v T) (i int, found bool) {
	return orderOf[T](keys).search(key(v))
}

// At returns the member that has i members below it.
func At[T Integer](keys dispatch.Set, i int) T {
	b := block.Of(keys)
	k := b.At(i)
	if ^T(0) > 0 && b.Reader().First() < 0 {
		return indexer[T]{keys, countNegative(keys)}.at(i)
	}
	return T(k)
}

// An indexer is At with the search done once, for a set that does not change.
type indexer[T Integer] struct {
	keys  dispatch.Set
	first int
}

func indexerOf[T Integer](keys dispatch.Set) indexer[T] {
	return indexer[T]{keys, orderOf[T](keys).wrapped()}
}

func (x indexer[T]) at(i int) T {
	i += x.first
	if i >= x.keys.Len() {
		i -= x.keys.Len()
	}
	return T(x.keys.At(i))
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

// Ceil returns the least member that is at least v, or false if there is none.
func Ceil[T Integer](keys dispatch.Set, v T) (T, bool) {
	if i, _ := Search(keys, v); i < keys.Len() {
		return At[T](keys, i), true
	}
	return 0, false
}

// Floor returns the greatest member that is at most v, or false if there is none.
func Floor[T Integer](keys dispatch.Set, v T) (T, bool) {
	if i, found := Search(keys, v); found || i > 0 {
		return At[T](keys, i-1+kernel.Bit(found)), true
	}
	return 0, false
}

// Random returns a member chosen uniformly, or false if there is none.
func Random[T Integer](keys dispatch.Set) (T, bool) {
	k, ok := keys.Random()
	return T(k), ok
}

// AppendTo appends the members to dst in ascending order.
func AppendTo[T Integer](keys dispatch.Set, dst []T) []T {
	b := block.Of(keys)
	least, ok := b.Min()
	if !ok {
		return dst
	}
	if inKeyOrder := ^T(0) < 0 || least >= 0; inKeyOrder {
		switch {
		case block.BytesIn[T]() == 8:
			wide := block.Cast[int64](dst)
			kernel.Widen(&wide, b)
			return block.Cast[T](wide)
		case block.BytesIn[T]() == 4 && b.Width() <= 4:
			half := block.Cast[int32](dst)
			kernel.WidenHalf(&half, b)
			return block.Cast[T](half)
		}
	}
	return appendConverted(dst, b.Span())
}

// appendConverted puts the negative keys of an unsigned type last.
func appendConverted[T Integer](dst []T, keys block.Span) []T {
	start := len(dst)
	n := len(dst) + keys.Len()
	wrapped := 0
	if ^T(0) > 0 {
		wrapped = kernel.Below(keys, 0)
	}
	dst = slices.Grow(dst, keys.Len())[:n]
	copyKeys(dst[start:], keys.Tail(wrapped))
	copyKeys(dst[n-wrapped:], keys.Head(wrapped))
	return dst
}

func copyKeys[T Integer](dst []T, keys block.Span) {
	if block.BytesIn[T]() > 1 {
		block.Copy(block.SpanOf(dst), keys)
		return
	}
	for i := range keys.Len() {
		dst[i] = T(keys.At(i))
	}
}

// RangeLen returns the number of members from lo to hi, inclusive.
func RangeLen[T Integer](keys dispatch.Set, lo, hi T) (n int) {
	for _, s := range stretchesOf(lo, hi) {
		n += keys.RangeLen(s.first, s.last)
	}
	return n
}
