// Package combine is the sets' door to packages algebra and query: it turns blocks into spans, and
// settles where each result goes. Functions that make a set take the least width that it may have.
package combine

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/internal/scratch"
)

// Union returns a new set of the members in x or y.
func Union(x, y block.Block, minWidth int) block.Block {
	return newMerged(algebra.Union, x.Span(), y.Span(), minWidth)
}

// SymmetricDifference returns a new set of the members in exactly one of x and y.
func SymmetricDifference(x, y block.Block, minWidth int) block.Block {
	return newMerged(algebra.SymmetricDifference, x.Span(), y.Span(), minWidth)
}

// Intersection returns a new set of the members in both x and y.
func Intersection(x, y block.Block, minWidth int) block.Block {
	return newFiltered(algebra.Intersection, x.Span(), y.Span(), minWidth)
}

// Difference returns a new set of the members of x that are not in y.
func Difference(x, y block.Block, minWidth int) block.Block {
	return newFiltered(algebra.Difference, x.Span(), y.Span(), minWidth)
}

const (
	mostStaged        = 128 << 10 // members of a result, in working memory
	mostStagedBlindly = 128       // past this, a way that spares the copy is worth looking for
	negligible        = 64        // a result may have one slot in so many to spare
)

// localStage is stack space that spares a short result a loan.
type localStage [48]uint64

// newSet has the result's length only afterwards, so it writes to a stage, and copies that to a block.
func newSet(op algebra.Operation, a, b block.Span, minWidth int) block.Block {
	bound := op.Bound(a.Len(), b.Len())
	width := op.Width(a, b)
	if bound > mostStagedBlindly {
		if result, ok := newLargeSet(op, a, b, minWidth); ok {
			return result
		}
	}
	var local localStage
	words, loan := scratch.Words(local[:], block.StageWords(width, bound))
	stage := block.Stage(words)
	room := stage.Room(width, bound)
	result := stage.Block(room.Head(op.Into(room, a, b, kernel.Signed)), minWidth)
	loan.Return()
	return result
}

// newLargeSet writes straight to a block where the length is nearly known, or the result too long to stage.
func newLargeSet(op algebra.Operation, a, b block.Span, minWidth int) (_ block.Block, ok bool) {
	n := op.Bound(a.Len(), b.Len())
	isNearlyKnown := op != algebra.Intersection && n <= block.MaxLen &&
		(min(a.Len(), b.Len()) <= n/negligible || kernel.AreApart(a, b, kernel.Signed))
	switch {
	case isNearlyKnown:
	case n <= mostStaged:
		return block.Block{}, false
	case op == algebra.Union:
		n -= algebra.IntersectionLen(a, b, kernel.Signed)
	case op == algebra.SymmetricDifference:
		n -= 2 * algebra.IntersectionLen(a, b, kernel.Signed)
	default:
		return byRun(op, block.SpansOf([]block.Span{a, b}), minWidth), true
	}
	width := a.Needs(minWidth)
	if op != algebra.Difference {
		width = b.Needs(width)
	}
	result := block.New(width, n)
	members := result.Span().Head(op.Into(result.Span(), a, b, kernel.Signed))
	if members.Len() == 0 || members.Needs(minWidth) < width {
		return block.Narrowest(members, minWidth), true
	}
	result.SetLen(members.Len())
	return result, true
}

// Of returns a new set of the members of any of the sets, of all, or of only the first.
func Of(op algebra.Operation, sets []block.Handle, minWidth int) block.Block {
	if len(sets) == 2 {
		return ofTwo(op, sets[0].Span(), sets[1].Span(), minWidth)
	}
	spans := block.SpansOfSets(sets)
	reduction, ok := query.ReductionOf(op, spans)
	if !ok {
		return byRun(op, spans, minWidth)
	}
	var local [32]uint64
	room, loan := scratch.Span(local[:], reduction.Width, reduction.Room)
	a, b := reduction.Reduce(op, spans, room, kernel.Signed)
	result := ofTwo(op, a, b, minWidth)
	loan.Return()
	return result
}

func ofTwo(op algebra.Operation, a, b block.Span, minWidth int) block.Block {
	switch {
	case op == algebra.Union:
		return newMerged(op, a, b, minWidth)
	case a.Len() == 0:
		return block.Empty(minWidth)
	}
	return newFiltered(op, a, b, minWidth)
}

func byRun(op algebra.Operation, spans block.Spans, minWidth int) block.Block {
	r := query.Start(op, spans, piece.OfSets)
	defer r.Return()
	first := r.Next(spans, query.All)
	if !r.More() {
		return block.Narrowest(first.Data(), minWidth)
	}
	parts := scratch.NewShelf()
	defer parts.Return()
	if !first.IsEmpty() {
		parts.AddCopy(first.Data())
	}
	r.Gather(spans, query.All, parts)
	for _, part := range parts.Spans {
		minWidth = part.Needs(minWidth)
	}
	result := block.New(minWidth, parts.Len())
	parts.CopyTo(result.Span())
	return result
}
