package typed

import (
	"math"
	"sync/atomic"

	"github.com/intset/intset/dispatch"
)

// An ordered is a set of keys, seen in the order of their members.
type ordered struct {
	keys     dispatch.Set
	unsigned bool
}

func orderOf[T Integer](keys dispatch.Set) ordered { return ordered{keys, ^T(0) > 0} }

// wrapped returns how many keys come first although their members come last.
func (o ordered) wrapped() int {
	if least, _ := o.keys.Min(); !o.unsigned || least >= 0 {
		return 0
	}
	return countNegative(o.keys)
}

// recentCounts has some results of countNegative, by the set's size. Each is only a guess,
// which two reads confirm, so that a loop over At does not search in every turn.
var recentCounts [64]atomic.Int32

// countNegative takes keys of which the first is negative.
func countNegative(keys dispatch.Set) int {
	const searchedQuickly = 32
	n := keys.Len()
	if n <= searchedQuickly {
		count, _ := keys.Search(0)
		return count
	}
	recent := &recentCounts[uint(n)%uint(len(recentCounts))]
	count := int(recent.Load())
	if count == 0 || count > n || keys.At(count-1) >= 0 || count < n && keys.At(count) < 0 {
		count, _ = keys.Search(0)
		recent.Store(int32(count))
	}
	return count
}

func (o ordered) search(k int64) (i int, found bool) {
	i, found = o.keys.Search(k)
	if o.unsigned && k < 0 {
		i += o.keys.Len()
	}
	return i - o.wrapped(), found
}

// A stretch is the keys from first to last, inclusive.
type stretch struct{ first, last int64 }

// stretchesOf returns the keys of the values from lo to hi, in their order.
func stretchesOf[T Integer](lo, hi T) [2]stretch {
	nothing := stretch{math.MinInt64 + 1, math.MinInt64}
	switch first, last := key(lo), key(hi); {
	case lo > hi:
		return [2]stretch{nothing, nothing}
	case first > last:
		greatest := key(^T(0) >> 1)
		return [2]stretch{{first, greatest}, {^greatest, last}}
	default:
		return [2]stretch{{first, last}, nothing}
	}
}
