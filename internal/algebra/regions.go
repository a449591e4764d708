// Package algebra plans set operations: it looks at the operands' sizes, ranges
// and widths, and hands the work to the kernel that suits them.
//
// Intersection and difference first mark which members of one operand are in
// the other, and then pick the marked ones. The marks give the size and width
// of the result before it is allocated. Union and symmetric difference merge.
//
// Functions that make a set take floor, the least width that it may have.
package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Regions says which parts of the Venn diagram of operands a and b a result has.
// The bit for members x and y, at the front of a and b, is (x <= y) + 2*(y <= x).
type Regions uint8

// The three parts, and the operations that have more than one.
const (
	OnlyInA Regions = 1 << (iota + 1)
	OnlyInB
	InBoth

	InOne    = OnlyInA | OnlyInB
	InEither = InOne | InBoth
)

// Into writes the result to the front of dst and returns its length. For InBoth and
// OnlyInA, dst needs a's width and length, and may be a. Otherwise it needs a width
// that holds both operands, and room for both and kernel.MergeSlack more.
func (keep Regions) Into(dst, a, b block.Span) int {
	if keep&OnlyInB != 0 {
		return keep.merge(dst, a, b)
	}
	var local localMarks
	m, loan := newMarks(&local, a.Len())
	m.match(a, b)
	n := keep.apply(m, a.Len()).count()
	if n > 0 {
		kernel.Pick(dst, a, m)
	}
	loan.Return()
	return n
}
