package set

import (
	"cmp"
	"math"
	"slices"

	"github.com/intset/intset/set/internal/table"
)

// uniteStrings adds the operands' strings to dst, and stops once it has limit.
func (o operands) uniteStrings(dst *table.Table[nothing], limit int) {
	for _, c := range o {
		for m := range c.strings().Keys() {
			if dst.Len() >= limit {
				return
			}
			dst.Insert(table.KeyOf(m))
		}
	}
}

func byStrings(a, b contents) int { return cmp.Compare(a.strings().Len(), b.strings().Len()) }

// filterStrings yields the strings of o[0] whose presence in each other set is as wanted.
func (o operands) filterStrings(wanted bool, yield func(string) bool) {
	for m := range o[0].strings().Keys() {
		rejects := func(c contents) bool { return c.hasString(m) != wanted }
		if !slices.ContainsFunc(o[1:], rejects) && !yield(m) {
			return
		}
	}
}

// commonStrings walks the smallest set, and tries the others from the smallest up.
func (o operands) commonStrings(yield func(string) bool) {
	slices.SortFunc(o, byStrings)
	o.filterStrings(true, yield)
}

// unmatchedStrings walks the first set, and tries the others from the largest down,
// or only their union if that is cheaper.
func (o operands) unmatchedStrings(yield func(string) bool) {
	if o.probingIsCheaper() {
		slices.SortFunc(o[1:], func(a, b contents) int { return byStrings(b, a) })
		o.filterStrings(false, yield)
		return
	}
	others := new(large)
	o[1:].uniteStrings(&others.strings, math.MaxInt)
	operands{o[0], {large: others}}.filterStrings(false, yield)
}

// probingIsCheaper weighs the two as Redis does. Probing gets half price: it stops at
// the first set that has the member.
func (o operands) probingIsCheaper() bool {
	var probing, uniting int64
	for _, c := range o {
		probing += int64(o[0].strings().Len())
		uniting += int64(c.strings().Len())
	}
	return probing/2 <= uniting
}
