package set

import (
	"iter"

	"github.com/intset/intset/dispatch"
)

// Each of these returns the size of a result. It may stop counting at limit.

func (o operands) unionLen(limit int) int {
	ints, ok := o.intsets()
	switch {
	case !ok:
		return config{}.unionUpTo(o, limit).Len()
	case len(ints) == 2:
		return ints[0].Len() + ints[1].Len() - ints[0].IntersectionLen(ints[1])
	}
	return dispatch.Union(ints...).Len()
}

func (o operands) intersectionLen(limit int) int {
	ints, ok := o.intsets()
	switch {
	case !ok:
		return countUpTo(o.common(), limit)
	case len(ints) == 2:
		return ints[0].IntersectionLen(ints[1])
	}
	return dispatch.Intersection(ints...).Len()
}

func (o operands) differenceLen(limit int) int {
	ints, ok := o.intsets()
	switch {
	case !ok && o.probingIsCheaper():
		return countUpTo(o.unmatched(), limit)
	case !ok:
		return config{}.subtract(o).Len()
	case len(ints) == 2:
		return ints[0].Len() - ints[0].IntersectionLen(ints[1])
	}
	return dispatch.Difference(ints...).Len()
}

func countUpTo(members iter.Seq[member], limit int) int {
	n := 0
	for range members {
		if n++; n == limit {
			break
		}
	}
	return n
}
