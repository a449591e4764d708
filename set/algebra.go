package set

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
)

// Union returns a new set of the members in any of the sets.
//
// As with [Intersection] and [Difference], nil counts as empty, the result has
// the options of the first set that is not nil, and it is an intset if it qualifies.
func Union(sets ...*Set) *Set { return firstConfig(sets).union(operandsOf(sets)) }

// Intersection returns a new set of the members in all of the sets.
func Intersection(sets ...*Set) *Set { return firstConfig(sets).intersection(operandsOf(sets)) }

// Difference returns a new set of the members in the first set and in none of the others.
func Difference(sets ...*Set) *Set { return firstConfig(sets).difference(operandsOf(sets)) }

func firstConfig(sets []*Set) config {
	for _, s := range sets {
		if s != nil {
			return s.config
		}
	}
	return config{}
}

// operands has no nil, and is the operation's own to reorder.
type operands []*Set

func operandsOf(sets []*Set) operands {
	o := make(operands, len(sets))
	for i, s := range sets {
		o[i] = orEmpty(s)
	}
	return o
}

// intsets returns the operands for the vector kernels, if all are intsets.
func (o operands) intsets() ([]dispatch.Set, bool) {
	if slices.ContainsFunc(o, func(s *Set) bool { return s.hashed != nil }) {
		return nil, false
	}
	ints := make([]dispatch.Set, len(o))
	for i, s := range o {
		ints[i] = s.ints
	}
	return ints, true
}

func (c config) union(o operands) *Set {
	if ints, ok := o.intsets(); ok {
		return c.adopt(dispatch.Union(ints...))
	}
	return c.unionUpTo(o, math.MaxInt).settle()
}

func (c config) intersection(o operands) *Set {
	if ints, ok := o.intsets(); ok {
		return c.adopt(dispatch.Intersection(ints...))
	}
	return c.collect(o.common())
}

func (c config) difference(o operands) *Set {
	if ints, ok := o.intsets(); ok {
		return c.adopt(dispatch.Difference(ints...))
	}
	if o.probingIsCheaper() {
		return c.collect(o.unmatched())
	}
	return c.subtract(o).settle()
}

func (c config) collect(members iter.Seq[member]) *Set {
	s := c.emptyHashtable()
	for m := range members {
		s.add(m)
	}
	return s.settle()
}

// unionUpTo stops once the union has limit members.
func (c config) unionUpTo(o operands, limit int) *Set {
	result := c.emptyHashtable()
	for _, s := range o {
		for i := 0; i < s.Len() && result.Len() < limit; i++ {
			result.add(s.at(i))
		}
	}
	return result
}

func byLen(s, t *Set) int { return cmp.Compare(s.Len(), t.Len()) }

// filter yields the members of o[0] whose presence in each other set is as wanted.
func (o operands) filter(wanted bool) iter.Seq[member] {
	return func(yield func(member) bool) {
		for i := range o[0].Len() {
			m := o[0].at(i)
			rejects := func(s *Set) bool { return s.has(m) != wanted }
			if !slices.ContainsFunc(o[1:], rejects) && !yield(m) {
				return
			}
		}
	}
}

// common walks the smallest set, and tries the others from the smallest up.
func (o operands) common() iter.Seq[member] {
	slices.SortFunc(o, byLen)
	return o.filter(true)
}

// unmatched walks the first set, and tries the others from the largest down.
func (o operands) unmatched() iter.Seq[member] {
	slices.SortFunc(o[1:], func(s, t *Set) int { return byLen(t, s) })
	return o.filter(false)
}

// probingIsCheaper weighs unmatched against subtract as Redis does. Probing gets
// half price: it stops at the first set that has the member, and adds only what stays.
func (o operands) probingIsCheaper() bool {
	var probing, subtracting int64
	for _, s := range o {
		probing += int64(o[0].Len())
		subtracting += int64(s.Len())
	}
	return probing/2 <= subtracting
}

// subtract copies the first set and removes each other set's members from it.
func (c config) subtract(o operands) *Set {
	result := c.unionUpTo(o[:1], math.MaxInt)
	for _, s := range o[1:] {
		for i := 0; i < s.Len() && result.Len() > 0; i++ {
			result.drop(s.at(i))
		}
	}
	return result
}
