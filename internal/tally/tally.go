// Package tally counts how many of some sets have each member: in an array where the
// members' range is small beside their number, and otherwise in a hash table.
package tally

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
)

// AtLeast returns a new set of the members that n or more of the sets have.
func AtLeast(n int, sets []block.Handle, floor int) block.Block {
	switch {
	case n <= 1:
		return combine.Of(algebra.InEither, sets, floor)
	case n > len(sets):
		return block.Empty(floor)
	case n == len(sets):
		return combine.Of(algebra.InBoth, sets, floor)
	}
	e := extentOf(sets)
	// A member of n sets is in one that is not among n-1 hubs.
	if trimmed, hubs := splitHubs(sets, e, n-1); hubs > 0 {
		trimHubs(trimmed, hubs)
		sets, e = trimmed, extentOf(trimmed)
	}
	switch {
	case e.Total < n:
		return block.Empty(floor)
	case suitsArray(e, len(sets)):
		a := countInArray(sets, e)
		defer a.free()
		return a.atLeast(n, floor)
	default:
		return atLeastInTable(n, sets, e.Total, floor)
	}
}

func extentOf(sets []block.Handle) algebra.Extent {
	operands := algebra.OperandsOf(block.SpansOfSets(sets))
	return operands.Extent()
}

// MostCommon implements the function of that name for members of type T, which the
// sets hold as int64s that convert to it.
func MostCommon[T block.Integer](n int, except block.Block, sets []block.Handle) (members []T, counts []int) {
	var local [mostInOrder]entry
	b := best{n: n, except: except}
	if ^T(0) > 0 {
		b.flip = math.MinInt64
	}
	winners := b.among(sets, local[:0])
	if len(winners) == 0 {
		return nil, nil
	}
	members, counts = make([]T, len(winners)), make([]int, len(winners))
	for i, w := range winners {
		members[i], counts[i] = T(w.rank^b.flip), w.count
	}
	return members, counts
}

// among returns the winners, in room if they fit.
func (b *best) among(sets []block.Handle, room []entry) []entry {
	if b.n <= 0 {
		return room
	}
	e := extentOf(sets)
	if b.n <= e.Longest/hubSkew {
		if trimmed, hubs := splitHubs(sets, e, 1); hubs > 0 {
			b.trimHub(trimmed)
			sets, e = trimmed, extentOf(trimmed)
		}
	}
	switch {
	case e.Total == 0:
	case suitsArray(e, len(sets)):
		a := countInArray(sets, e)
		room = a.offerAll(b, room)
		a.free()
	default:
		room = offerFromTable(b, room, sets, e.Total)
	}
	return b.settle(room)
}
