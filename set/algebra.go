package set

import (
	"cmp"
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/set/internal/table"
	"github.com/intset/intset/set/internal/tree"
)

// Union returns a new set of the members in any of the sets.
//
// As with [Intersection] and [Difference], nil counts as empty, the result has
// the options of the first set that is not nil, and it is an intset if it qualifies.
func Union(sets ...*Set) *Set { return inAny.ofSets(sets) }

// Intersection returns a new set of the members in all of the sets.
func Intersection(sets ...*Set) *Set { return inAll.ofSets(sets) }

// Difference returns a new set of the members in the first set and in none of the others.
func Difference(sets ...*Set) *Set { return inFirstOnly.ofSets(sets) }

func firstConfig(sets []*Set) config {
	for _, s := range sets {
		if s != nil {
			return s.config
		}
	}
	return config{}
}

// operands are the operation's own to reorder. The integers and the strings of a
// result are worked out apart, since no member is both.
type operands []contents

func appendOperands(o operands, sets []*Set) operands {
	for _, s := range sets {
		o = append(o, contentsOf(s))
	}
	return o
}

// fewOperands is how many need no allocation.
const fewOperands = 8

// intsets appends the operands to dst, and reports whether all are intsets.
func (o operands) intsets(dst []dispatch.Set) ([]dispatch.Set, bool) {
	dst = slices.Grow(dst, len(o))
	for _, c := range o {
		dst = append(dst, c.ints)
		if c.large != nil {
			return nil, false
		}
	}
	return dst, true
}

func (o operands) trees(dst []tree.Tree) []tree.Tree {
	dst = slices.Grow(dst, len(o))
	for _, c := range o {
		dst = append(dst, c.integers())
	}
	return dst
}

// smallestFirst is the order in which an intersection runs out soonest.
func smallestFirst(trees []tree.Tree) []tree.Tree {
	slices.SortFunc(trees, func(a, b tree.Tree) int { return cmp.Compare(a.Len(), b.Len()) })
	return trees
}

// unitedInts returns the operands' integers as one intset.
func (o operands) unitedInts() dispatch.Set {
	if ints, ok := o.intsets(make([]dispatch.Set, 0, 4*fewOperands)); ok {
		return dispatch.Union(ints...)
	}
	return tree.FlatUnion(o.trees(make([]tree.Tree, 0, 4*fewOperands)))
}

func (o operands) haveStrings() bool {
	return slices.ContainsFunc(o, func(c contents) bool { return c.strings().Len() > 0 })
}

// intsetFirst returns two operands, of which at least one is an intset, with that first.
func (o operands) intsetFirst() (ints dispatch.Set, other contents, ok bool) {
	switch {
	case len(o) != 2:
		return ints, other, false
	case o[0].large == nil:
		return o[0].ints, o[1], true
	}
	return o[1].ints, o[0], o[1].large == nil
}

func (o operands) union() contents {
	// A pair with a tree in it is merged a leaf at a time, with no flat copy between.
	if byLeaves := len(o) == 2 && (o[0].large != nil || o[1].large != nil); !byLeaves && !o.haveStrings() {
		return contents{ints: o.unitedInts()}
	}
	return hashtable(tree.Union(o.trees(make([]tree.Tree, 0, fewOperands))), o.unitedStrings(math.MaxInt))
}

func (o operands) intersection() contents {
	switch ints, other, ok := o.intsetFirst(); {
	case ok && other.large == nil:
		return contents{ints: ints.Intersection(other.ints)}
	case ok:
		return contents{ints: other.large.ints.Intersection(ints)}
	}
	if ints, ok := o.intsets(make([]dispatch.Set, 0, fewOperands)); ok {
		return contents{ints: dispatch.Intersection(ints...)}
	}
	trees := smallestFirst(o.trees(make([]tree.Tree, 0, fewOperands)))
	return hashtable(tree.Filter(algebra.Intersection, trees[0], trees[1:]), o.commonStrings().collect())
}

func (o operands) difference() contents {
	if ints, ok := o.intsets(make([]dispatch.Set, 0, fewOperands)); ok {
		return contents{ints: dispatch.Difference(ints...)}
	}
	first, others := o.subtraction()
	return hashtable(tree.Filter(algebra.Difference, first, others), o.unmatchedStrings().collect())
}

// subtraction returns the integers of the first operand, and those to take from them.
// Each of the others costs a search for each leaf of the first, so many small ones
// are united beforehand.
func (o operands) subtraction() (first tree.Tree, others []tree.Tree) {
	const membersPerSearch = 64
	first = o[0].integers()
	others = o[1:].trees(make([]tree.Tree, 0, len(o)-1))
	small := func(t tree.Tree) bool { return t.Len() < first.Len()/membersPerSearch }
	if len(others) > fewOperands {
		united := tree.Union(slices.DeleteFunc(slices.Clone(others), func(t tree.Tree) bool { return !small(t) }))
		others = append(slices.DeleteFunc(others, small), united)
	}
	return first, others
}

func hashtable(ints tree.Tree, others table.Table[nothing]) contents {
	return contents{large: &large{ints: ints, strings: others}}
}
