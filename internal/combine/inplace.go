package combine

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// These return x after the change, at no less than its width. That may be x's memory.

// UnionWith adds the members of y.
func UnionWith(x block.Block, y block.Span, minWidth int) block.Block {
	own := x.Span()
	width := y.Needs(max(minWidth, x.Width()))
	if areTiny(y, own) {
		return mergeTiny(algebra.Union, x, y, own, width, width)
	}
	return withAdded(x, y, y.Len()-algebra.IntersectionLen(y, own, kernel.Signed), width)
}

// withAdded is UnionWith for a y of which some number are new.
func withAdded(x block.Block, y block.Span, added, width int) block.Block {
	if added == 0 {
		return x
	}
	own := x.Span()
	result := x.Refitted(width, own.Len()+added)
	if !result.Is(x) { // and so has spare room, which is quicker to write to
		result.SetLen(min(own.Len()+y.Len(), result.Cap()))
		result.SetLen(algebra.Union.Into(result.Span(), own, y, kernel.Signed))
		return result
	}
	// The members that y reaches go to the far end, so that what is written never overtakes what is still to be read.
	start := kernel.Below(own, y.At(0))
	dst := x.Span().Tail(start)
	moved := dst.Tail(added)
	block.Copy(moved, own.Tail(start))
	x.SetLen(start + algebra.Union.Into(dst, moved, y, kernel.Signed))
	return x
}

// IntersectionWith removes the members that y lacks.
func IntersectionWith(x block.Block, y block.Span, minWidth int) block.Block {
	return filtered(algebra.Intersection, x, y, minWidth)
}

// DifferenceWith removes the members of y.
func DifferenceWith(x block.Block, y block.Span, minWidth int) block.Block {
	return filtered(algebra.Difference, x, y, minWidth)
}

func filtered(op algebra.Operation, x block.Block, y block.Span, minWidth int) block.Block {
	own := x.Span()
	width := max(minWidth, x.Width())
	if x.Cap() == 0 {
		n := algebra.IntersectionLen(own, y, kernel.Signed)
		if op == algebra.Intersection && n == own.Len() || op == algebra.Difference && n == 0 {
			return x
		}
		return ofTwo(op, own, y, width)
	}
	x.SetLen(op.Into(own, own, y, kernel.Signed))
	if x.Len() < own.Len() && x.WouldShrink(x.Len()) {
		return block.From(x.Span(), width)
	}
	return x
}

// fewToToggle is how many times as long as y a set must be, for two passes in place to beat a merge and a copy.
const fewToToggle = 8

// SymmetricDifferenceWith removes the members of y that x has, and adds the others.
func SymmetricDifferenceWith(x block.Block, y block.Span, minWidth int) block.Block {
	if y.Len() == 0 {
		return x
	}
	own := x.Span()
	width := y.Needs(max(minWidth, x.Width()))
	switch {
	case areTiny(y, own):
		return mergeTiny(algebra.SymmetricDifference, x, y, own, width, width)
	case x.Cap() == 0 || width > x.Width():
		return ofTwo(algebra.SymmetricDifference, own, y, width)
	case y.Len() < own.Len()/fewToToggle || own.Len()+y.Len() > mostStaged:
		return toggled(x, y, width)
	}
	var local localStage
	room, loan := scratch.Span(local[:], width, own.Len()+y.Len())
	members := room.Head(algebra.SymmetricDifference.Into(room, own, y, kernel.Signed))
	x = x.Refitted(width, members.Len())
	block.Copy(x.Span(), members)
	loan.Return()
	return x
}

// toggled is SymmetricDifferenceWith by a removal and an addition, which need working memory only for y.
func toggled(x block.Block, y block.Span, width int) block.Block {
	var local localStage
	room, loan := scratch.Span(local[:], width, y.Len())
	defer loan.Return()
	own := x.Span()
	added := room.Head(algebra.Difference.Into(room, y, own, kernel.Signed))
	kept := own.Len() - (y.Len() - added.Len())
	result := x.Refitted(width, kept+added.Len())
	if !result.Is(x) {
		if dst := result.Span(); algebra.SymmetricDifference.Into(dst, own, y, kernel.Signed) != dst.Len() {
			panic("intset: members are out of order")
		}
		return result
	}
	x.SetLen(algebra.Difference.Into(own, own, y, kernel.Signed))
	return withAdded(x, added, added.Len(), width)
}
