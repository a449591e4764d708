package combine

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

const (
	// mostAlwaysStaged is the length of a result up to which copying it costs less than asking how to avoid that.
	mostAlwaysStaged = 128

	// mostStaged is the length up to which a result is made in working memory, which then stays in the cache.
	mostStaged = 128 << 10

	// A set may have one slot in so many to spare.
	negligible = 64
)

// ofTwo returns a new set of an operation's result. It alone decides, by the operands' sizes, where that is written.
func ofTwo(op algebra.Operation, a, b block.Span, minWidth int) block.Block {
	if op.Merges() && a.Len() > max(kernel.Few, b.Len()) {
		a, b = b, a
	}
	shortcut, bound := algebra.ShortcutFor(a.Len(), b.Len()), op.Bound(a.Len(), b.Len())
	switch {
	case shortcut == algebra.AllPairs && !op.Merges():
		return block.OfFew(a, op.Staying(kernel.FindFew(a, b), a.Len()), minWidth)
	case shortcut == algebra.Scalar && !op.Merges():
		return block.OfFew(a, op.Staying(kernel.MatchFewGo(a, b), a.Len()), minWidth)
	case shortcut.IsTiny() && a.Len() > 0 && b.Len() > 0:
		return mergeTiny(op, block.Block{}, a, b, b.Needs(a.Needs(minWidth)), minWidth)
	case bound > mostAlwaysStaged && nearlyFills(op, a, b, bound):
		return intoBlock(op, a, b, bound, minWidth)
	case bound <= mostStaged:
		return throughStage(op, a, b, bound, minWidth)
	case op == algebra.Union:
		return intoBlock(op, a, b, bound-algebra.IntersectionLen(a, b, kernel.Signed), minWidth)
	case op == algebra.SymmetricDifference:
		return intoBlock(op, a, b, bound-2*algebra.IntersectionLen(a, b, kernel.Signed), minWidth)
	}
	return byEvaluator(op, block.SpansOf([]block.Span{a, b}), minWidth)
}

// nearlyFills reports whether a result is sure to be about as long as its bound.
func nearlyFills(op algebra.Operation, a, b block.Span, bound int) bool {
	if op == algebra.Intersection || bound > block.MaxLen {
		return false
	}
	return min(a.Len(), b.Len()) <= bound/negligible || kernel.AreApart(a, b, kernel.Signed)
}

// localStage is stack space that spares a short result a loan.
type localStage [48]uint64

// throughStage writes a result to working memory, and then copies it to a block of its length.
func throughStage(op algebra.Operation, a, b block.Span, bound, minWidth int) block.Block {
	var local localStage
	width := op.Width(a, b)
	words, loan := scratch.Words(local[:], block.StageWords(width, bound))
	stage := block.Stage(words)
	room := stage.Room(width, bound)
	result := stage.Block(room.Head(op.Into(room, a, b, kernel.Signed)), minWidth)
	loan.Return()
	return result
}

// intoBlock writes a result of up to n members straight to its block.
func intoBlock(op algebra.Operation, a, b block.Span, n, minWidth int) block.Block {
	width := a.Needs(minWidth)
	if op != algebra.Difference {
		width = b.Needs(width)
	}
	result := block.New(width, n)
	members := result.Span().Head(op.Into(result.Span(), a, b, kernel.Signed))
	if members.Len() == 0 || members.Needs(minWidth) < width {
		return block.Narrowest(members, minWidth)
	}
	result.SetLen(members.Len())
	return result
}
