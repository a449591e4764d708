package set

import (
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/set/internal/tree"
)

// IntersectionLen returns the number of members in all of the sets. nil counts as
// empty, and with no sets it is 0. For two sets it does not allocate.
func IntersectionLen(sets ...*Set) int {
	if len(sets) == 2 {
		a, b := contentsOf(sets[0]), contentsOf(sets[1])
		if a.large == nil && b.large == nil {
			return a.ints.IntersectionLen(b.ints)
		}
		return operands{a, b}.intersectionLen(math.MaxInt)
	}
	return appendOperands(make(operands, 0, fewOperands), sets).intersectionLen(math.MaxInt)
}

// Each of these returns the size of a result. It may stop counting at limit.

func (o operands) unionLen(limit int) int {
	switch {
	case slices.ContainsFunc(o, func(c contents) bool { return c.size() >= limit }):
		return limit
	case len(o) == 2:
		sum := o[0].size() + o[1].size()
		return sum - o.intersectionLen(math.MaxInt)
	}
	ints := o.unitedInts()
	others := o.unitedStrings(limit - ints.Len())
	return ints.Len() + others.Len()
}

func (o operands) intersectionLen(limit int) int {
	switch ints, other, ok := o.intsetFirst(); {
	case ok && other.large == nil:
		return ints.IntersectionLen(other.ints)
	case ok:
		return other.large.ints.IntersectionLen(ints)
	}
	if ints, ok := o.intsets(make([]dispatch.Set, 0, fewOperands)); ok {
		return dispatch.Intersection(ints...).Len()
	}
	trees := smallestFirst(o.trees(make([]tree.Tree, 0, fewOperands)))
	n := tree.Count(algebra.Intersection, trees[0], trees[1:], limit)
	return n + o.countStrings(inAll, limit-n)
}

func (o operands) differenceLen(limit int) int {
	switch ints, ok := o.intsets(make([]dispatch.Set, 0, fewOperands)); {
	case len(o) == 2 && (ok || limit >= o[0].size()):
		size := o[0].size()
		return size - o.intersectionLen(math.MaxInt)
	case ok:
		return dispatch.Difference(ints...).Len()
	}
	first, others := o.subtraction()
	n := tree.Count(algebra.Difference, first, others, limit)
	return n + o.countStrings(inFirstOnly, limit-n)
}

// countStrings counts those of an intersection or a difference, and stops at limit.
func (o operands) countStrings(op operation, limit int) int {
	switch {
	case limit <= 0 || o[0].strings().Len() == 0:
		return 0
	case op == inAll:
		return o.commonStrings().count(limit)
	}
	return o.unmatchedStrings().count(limit)
}
