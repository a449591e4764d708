package set

import (
	"cmp"
	"math"
	"slices"

	"github.com/intset/intset/set/internal/table"
)

// unitedStrings returns the operands' strings. It may stop once it has limit.
func (o operands) unitedStrings(limit int) (united table.Table[nothing]) {
	if !o.haveStrings() {
		return united
	}
	largest := slices.MaxFunc(o, byStrings).strings()
	united = largest.Clone()
	for _, c := range o {
		if c.strings() == largest {
			continue
		}
		for m := range c.strings().Keys() {
			if united.Len() >= limit {
				return united
			}
			united.Insert(m)
		}
	}
	return united
}

func byStrings(a, b contents) int { return cmp.Compare(a.strings().Len(), b.strings().Len()) }

// A sieve passes those strings of the first set whose presence in each other is as wanted.
type sieve struct {
	sets   operands
	wanted bool
}

func (s sieve) passes(m table.Key) bool {
	return !slices.ContainsFunc(s.sets[1:], func(c contents) bool { return c.strings().Find(m) != nil != s.wanted })
}

func (s sieve) collect() table.Table[nothing] { return s.sets[0].strings().Filter(s.passes) }

// count stops at limit.
func (s sieve) count(limit int) (n int) {
	for m := range s.sets[0].strings().Keys() {
		if n >= limit {
			break
		}
		if s.passes(m) {
			n++
		}
	}
	return n
}

// commonStrings walks the smallest set, and tries the others from the smallest up.
func (o operands) commonStrings() sieve {
	slices.SortFunc(o, byStrings)
	return sieve{o, true}
}

// unmatchedStrings walks the first set, and tries the others from the largest down,
// or only their union if that is cheaper.
func (o operands) unmatchedStrings() sieve {
	if o.probingIsCheaper() {
		slices.SortFunc(o[1:], func(a, b contents) int { return byStrings(b, a) })
		return sieve{o, false}
	}
	return sieve{operands{o[0], {large: &large{strings: o[1:].unitedStrings(math.MaxInt)}}}, false}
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
