package query

import "math"

// A cost is summed as a query is built, as if nothing in it were shared, and tells how to run it.
type cost struct {
	// work is the number of members that the short path would hold in working memory.
	work uint16

	// operands are the lists and sources, and members are all of theirs.
	operands, members uint16

	// forks are the pairs with no bare operand on either side. Only they can bring a subquery in twice,
	// and only they make Contains recurse.
	forks uint16
}

// tooMuch stands for any part of a cost from there up.
const tooMuch = math.MaxUint16

func capped(n int64) uint16 { return uint16(min(n, tooMuch)) }

func sum(a, b uint16) uint16 { return capped(int64(a) + int64(b)) }

func (q Query) cost() cost {
	if k := q.kind(); k > 1 && k <= widestList { // no kernel takes single bytes
		return cost{operands: 1, members: capped(q.Size())}
	}
	return q.costOfOther()
}

func (q Query) costOfOther() cost {
	switch q.kind() {
	case emptyKind:
		return cost{}
	case pairKind:
		return q.pair().cost
	case rangeKind:
		return q.limited().inner.cost()
	case unionKind:
		return cost{work: tooMuch, operands: capped(int64(len(q.union().operands))), members: tooMuch}
	}
	return cost{work: tooMuch, operands: 1, members: tooMuch}
}
