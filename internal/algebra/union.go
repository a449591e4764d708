package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Union returns a new set of the members in x or y.
func Union(x, y block.Block, floor int) block.Block {
	if x, y = fewFirst(x, y); x.Len() > Few {
		return InEither.collect(x.Span(), y.Span(), floor)
	}
	return unionWithFew(x, y, kernel.Meet(x, y), floor)
}

// unionWithFew takes the marks of those of x's few members that are in y.
func unionWithFew(x, y block.Block, shared uint64, floor int) block.Block {
	a, b := x.Span(), y.Span()
	added := shared ^ kernel.AllMarks(a.Len())
	result := block.New(b.Needs(a.Needs(floor)), b.Len()+bits.OnesCount64(added))
	if weaves(b.Len(), a.Len()) {
		weave(result, b, a, added)
	} else {
		InEither.splice(result.Span(), a, b)
	}
	return result
}

// SymmetricDifference returns a new set of the members in exactly one of x and y.
func SymmetricDifference(x, y block.Block, floor int) block.Block {
	if x, y = fewFirst(x, y); x.Len() <= Few && kernel.Meet(x, y) == 0 {
		return unionWithFew(x, y, 0, floor)
	}
	a, b := x.Span(), y.Span()
	switch width := a.Width(); {
	case width != b.Width() || a.Len()+b.Len() > maxScalar:
	case width == 2:
		return unshared(block.Elements[int16](a), block.Elements[int16](b), floor)
	case width == 4:
		return unshared(block.Elements[int32](a), block.Elements[int32](b), floor)
	default:
		return unshared(block.Elements[int64](a), block.Elements[int64](b), floor)
	}
	// Without their shared ends, the operands' ends give the result's width.
	for a.Len() > 0 && b.Len() > 0 && a.At(0) == b.At(0) {
		a, b = a.Tail(1), b.Tail(1)
	}
	for a.Len() > 0 && b.Len() > 0 && a.At(a.Len()-1) == b.At(b.Len()-1) {
		a, b = a.Head(a.Len()-1), b.Head(b.Len()-1)
	}
	return InOne.collect(a, b, floor)
}

// maxStaged is the length up to which a result is merged into scratch
// memory and then copied. Past it, counting first is cheaper.
const maxStaged = 32 << 10

// collect returns a new set of the members that stay: InEither or InOne.
func (keep Regions) collect(a, b block.Span, floor int) block.Block {
	p := keep.plan(a, b)
	width, n := b.Needs(a.Needs(floor)), a.Len()+b.Len()
	switch {
	case n == 0:
		return block.Empty(floor)
	case p == apart:
		result := block.New(width, n)
		concatenate(result.Span(), a, b)
		return result
	case min(a.Len(), b.Len()) <= n/negligible && n <= block.MaxLen:
		// The bound is so near the result's length that it will do.
	case n <= maxStaged:
		var local [40]uint64
		staged, loan := scratch.Span(local[:], width, n+kernel.MergeSlack(width))
		result := block.From(staged.Head(keep.merge(staged, a, b)), width)
		loan.Return()
		return result
	case keep == InEither:
		n -= countCommon(a, b, n)
	default:
		n -= 2 * countCommon(a, b, n)
	}
	result := block.New(width, n)
	result.SetLen(keep.merge(result.Span(), a, b))
	return result
}

// negligible is the inverse of the share of a block that may be left spare.
const negligible = 64

// UnionWith returns x with the members of y, widened if they need it. The
// result may reuse x's memory.
func UnionWith(x, y block.Block, floor int) block.Block {
	if x.Is(y) {
		return x
	}
	return Insert(x, y.Span(), floor)
}

// Insert is UnionWith for ascending members that are outside x's memory.
func Insert(x block.Block, b block.Span, floor int) block.Block {
	a := x.Span()
	if weaves(a.Len(), b.Len()) {
		return insertFew(x, b, floor)
	}
	added := b.Len() - countCommon(a, b, b.Len())
	if added == 0 {
		return x
	}
	width, n := b.Needs(max(floor, a.Width())), a.Len()+added
	if width != a.Width() || n > x.Cap() {
		result := x.Successor(width, n)
		InEither.merge(result.Span(), a, b)
		return result
	}
	// Move the members that b reaches to the far end, then merge them back
	// down: what is written never overtakes what is still to be read.
	start := kernel.Below(a, b.At(0))
	x.SetLen(n)
	dst := x.Span().Tail(start)
	block.Copy(dst.Tail(added), a.Tail(start))
	InEither.merge(dst, dst.Tail(added), b)
	return x
}

func insertFew(x block.Block, b block.Span, floor int) block.Block {
	a := x.Span()
	added := kernel.Find(b, a) ^ kernel.AllMarks(b.Len())
	if added == 0 {
		return x
	}
	if width, n := b.Needs(max(floor, a.Width())), a.Len()+bits.OnesCount64(added); width != a.Width() || n > x.Cap() {
		x = x.Successor(width, n)
	} else {
		x.SetLen(n)
	}
	weave(x, a, b, added)
	return x
}

// SymmetricDifferenceWith is SymmetricDifference at no less than x's width.
func SymmetricDifferenceWith(x, y block.Block, floor int) block.Block {
	if y.Len() == 0 {
		return x
	}
	return SymmetricDifference(x, y, max(floor, x.Width()))
}
