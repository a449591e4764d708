package typed

import (
	"math"

	"github.com/intset/intset/dispatch"
)

// An ordered is a set of keys, seen in the order of their members.
type ordered struct {
	keys     dispatch.Set
	unsigned bool
}

func orderOf[T Integer](keys dispatch.Set) ordered { return ordered{keys, ^T(0) > 0} }

// wrapped returns how many keys come first although their members come last.
func (o ordered) wrapped() (n int) {
	if o.unsigned {
		n, _ = o.keys.Search(0)
	}
	return n
}

func (o ordered) search(k int64) (i int, found bool) {
	i, found = o.keys.Search(k)
	if o.unsigned && k < 0 {
		i += o.keys.Len()
	}
	return i - o.wrapped(), found
}

func (o ordered) at(i int) int64 {
	if n := o.keys.Len(); uint(i) < uint(n) { // otherwise the panic is to name i
		i = (i + o.wrapped()) % n
	}
	return o.keys.At(i)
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
		return [2]stretch{{first, math.MaxInt64}, {math.MinInt64, last}}
	default:
		return [2]stretch{{first, last}, nothing}
	}
}
