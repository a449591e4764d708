package tally

import (
	"cmp"
	"math"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
	"github.com/intset/intset/internal/walk"
)

// A hub is a set so much larger than the others together that it is cheaper to search it for
// their members than to count its own. The functions here cut hubs down to what can matter.
const hubSkew, smallestHub = 48, 256

// splitHubs returns a copy of the sets with up to most hubs first, and how many those are.
func splitHubs(sets []block.Handle, e algebra.Extent, most int) (sorted []block.Handle, hubs int) {
	// Even if they were all as long as the longest, they would have to be nearly the total.
	if e.Longest < smallestHub || int64(e.Longest)*int64(most) < int64(e.Total-e.Total/hubSkew) {
		return nil, 0
	}
	var hubsTotal int64
	for _, s := range sets {
		if s.Len() >= smallestHub {
			hubsTotal += int64(s.Len())
		}
	}
	if (int64(e.Total)-hubsTotal)*hubSkew > int64(e.Longest) {
		return nil, 0
	}
	sorted = slices.Clone(sets)
	slices.SortFunc(sorted, func(a, b block.Handle) int { return cmp.Compare(b.Len(), a.Len()) })
	var others int64
	for i, s := range slices.Backward(sorted) {
		if i < most && s.Len() >= smallestHub && int64(s.Len()) >= hubSkew*others {
			return sorted, i + 1
		}
		others += int64(s.Len())
	}
	return nil, 0
}

// trimHubs leaves in each hub only the members that another set has.
func trimHubs(sets []block.Handle, hubs int) {
	others := combine.Of(algebra.InEither, sets[hubs:], narrowest)
	for i := range hubs {
		sets[i].Block = combine.Intersection(sets[i].Block, others, narrowest)
	}
}

const narrowest = 2

// trimHub trims the first set, but keeps the members that could win with its vote alone.
func (b *best) trimHub(sets []block.Handle) {
	var first []int64
	hub, ranges := sets[0].Block, [][2]int64{{math.MinInt64, math.MaxInt64}}
	if b.flip != 0 {
		ranges = [][2]int64{{0, math.MaxInt64}, {math.MinInt64, -1}}
	}
	trimHubs(sets, 1)
	for _, r := range ranges {
		first = first[:0]
		for v := range walk.Range[int64](hub, r[0], r[1]) {
			if len(first) == b.n {
				break
			}
			if !b.excludes(v) {
				first = append(first, v)
			}
		}
		sets[0].Block = combine.UnionWith(sets[0].Block, block.SpanOf(first), narrowest)
	}
}
