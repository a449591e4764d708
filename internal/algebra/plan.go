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

	// widestUnshared is the greatest width whose symmetric difference gains from vectors.
	widestUnshared int

	// widestWoven is the greatest width at which Meet and Weave together beat a scalar merge.
	widestWoven int

	// probeSkew is the ratio of sizes from which asking the larger operand about
	// each member of the smaller beats walking through both.
	probeSkew int

	// These are that ratio for marking the larger operand's members, for a union
	// and for a symmetric difference.
	locateSkew, spliceSkew, unsharedSkew int
}

var thresholdsOf = [...]thresholds{
	tier.Go:     {short: 0, fewest: 2, widestUnshared: 0, widestWoven: 0, probeSkew: 2, locateSkew: 8, spliceSkew: 12, unsharedSkew: 12},
	tier.NEON:   {short: 48, fewest: 8, widestUnshared: 0, widestWoven: 0, probeSkew: 4, locateSkew: 24, spliceSkew: 24, unsharedSkew: 12},
	tier.AVX2:   {short: 96, fewest: 8, widestUnshared: 4, widestWoven: 4, probeSkew: 12, locateSkew: 24, spliceSkew: 8, unsharedSkew: 3},
	tier.AVX512: {short: 160, fewest: 1, widestUnshared: 8, widestWoven: 8, probeSkew: 24, locateSkew: 32, spliceSkew: 12, unsharedSkew: 3},
}

const (
	fewestMerged   = 8  // fewest, for a merge
	fewestUnshared = 32 // below this, a symmetric difference takes one scalar merge
	maxScalar      = 24 // the combined size up to which a scalar merge is quickest
)

func activeThresholds() *thresholds { return &thresholdsOf[kernel.Active()] }

// plan is the one place where a plan is chosen. For InBoth and OnlyInA it is a plan
// for marking a's members, and otherwise for merging.
func (keep Regions) plan(a, b block.Span) plan {
	t, n, m := activeThresholds(), a.Len(), b.Len()
	fewest, skewOfA, skewOfB := t.fewest, t.locateSkew, t.probeSkew
	switch keep {
	case InEither:
		fewest, skewOfA, skewOfB = fewestMerged, t.spliceSkew, t.spliceSkew
	case InOne:
		fewest, skewOfA, skewOfB = fewestMerged, t.unsharedSkew, t.unsharedSkew
	}
	switch {
	case a.Width() == b.Width() && (n+m <= maxScalar || n+m <= t.short && min(n, m) >= fewest):
		return plain
	case disjoint(a, b):
		return apart
	case n <= m && (n < fewest || int64(n)*int64(skewOfB) <= int64(m)):
		return fewInA
	case m < fewest || int64(m)*int64(skewOfA) <= int64(n):
		return fewInB
	}
	return inOrder
}
