package typed

import (
	"math"

	"github.com/intset/intset/dispatch"
)

// An ordered is a set of keys, seen in the order of their members. It is not
// generic, so that the compiler can keep a loop's body on the caller's stack.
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

func (o ordered) ascend(yield func(int64) bool) {
	if o.unsigned {
		ascendBetween(o.keys, 0, -1, yield)
	} else {
		ascendBetween(o.keys, math.MinInt64, math.MaxInt64, yield)
	}
}

// ascendBetween yields the keys from first to last, wrapping around if last is lower.
func ascendBetween(keys dispatch.Set, first, last int64, yield func(int64) bool) bool {
	if first > last {
		return ascendBetween(keys, first, math.MaxInt64, yield) && ascendBetween(keys, math.MinInt64, last, yield)
	}
	for k := range keys.Range(first, last) {
		if !yield(k) {
			return false
		}
	}
	return true
}

func (o ordered) descend(yield func(int64) bool) {
	if o.unsigned {
		for i := o.wrapped() - 1; i >= 0; i-- {
			k := o.keys.At(i)
			if !yield(k) {
				return
			}
			i, _ = o.keys.Search(k) // yield may have moved the keys
		}
	}
	for k := range o.keys.Backward() {
		if o.unsigned && k < 0 || !yield(k) {
			return
		}
	}
}
