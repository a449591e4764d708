package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// A plan is the way to combine two operands.
type plan uint8

const (
	plain   plan = iota // short: straight to a kernel
	tiny                // too short for a vector: one scalar merge
	apart               // the ranges do not meet: nothing to compare
	fewInA              // search b for each member of a
	fewInB              // search a for each member of b
	inOrder             // walk through both
)

// thresholds are the sizes at which one plan starts to beat another.
type thresholds struct {
	// short is the combined size up to which planning costs more than it saves.
	short int

	// fewest is the size below which an operand does not fill a kernel's
	// registers, and is better searched for.
	fewest int

	// skew is the ratio of sizes from which searching the larger operand for
	// each member of the smaller beats walking through both.
	skew int
}

var thresholdsOf = [...]thresholds{
	tier.Go:     {short: 160, fewest: 8, skew: 64},
	tier.AVX2:   {short: 160, fewest: 8, skew: 64},
	tier.AVX512: {short: 160, fewest: 8, skew: 64},
}

// These size arrays on the stack, so they are the same for every tier.
const (
	maxTiny  = 24  // the combined size up to which a scalar merge is quickest
	maxShort = 160 // no tier's short is greater
)

func activeThresholds() *thresholds { return &thresholdsOf[kernel.Active()] }

// planFor is the one place where a plan is chosen.
func planFor(a, b block.Span) plan {
	t, n, m := activeThresholds(), a.Len(), b.Len()
	switch sameWidth := a.Width() == b.Width(); {
	case sameWidth && n+m <= t.short && min(n, m) >= t.fewest:
		return plain
	case sameWidth && n+m <= maxTiny:
		return tiny
	case disjoint(a, b):
		return apart
	case n <= m && t.isFew(n, m):
		return fewInA
	case t.isFew(m, n):
		return fewInB
	}
	return inOrder
}

func (t *thresholds) isFew(few, many int) bool {
	return few < t.fewest || int64(few)*int64(t.skew) <= int64(many)
}
