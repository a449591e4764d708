// Package combine connects the sets to packages algebra and query: it turns blocks into spans, and
// decides where each result goes. Functions that make a set take the least width that it may have.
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
	return ofTwo(algebra.Union, x.Span(), y.Span(), minWidth)
}

// SymmetricDifference returns a new set of the members in exactly one of x and y.
func SymmetricDifference(x, y block.Block, minWidth int) block.Block {
	return ofTwo(algebra.SymmetricDifference, x.Span(), y.Span(), minWidth)
}

// Intersection returns a new set of the members in both x and y.
func Intersection(x, y block.Block, minWidth int) block.Block {
	return ofTwo(algebra.Intersection, x.Span(), y.Span(), minWidth)
}

// Difference returns a new set of the members of x that are not in y.
func Difference(x, y block.Block, minWidth int) block.Block {
	return ofTwo(algebra.Difference, x.Span(), y.Span(), minWidth)
}

// Of returns a new set of the members of any of the sets, of all, or of only the first.
func Of(op algebra.Operation, sets []block.Handle, minWidth int) block.Block {
	if len(sets) == 2 {
		return ofTwo(op, sets[0].Span(), sets[1].Span(), minWidth)
	}
	spans := block.SpansOfSets(sets)
	reduction, ok := query.ReductionOf(op, spans)
	if !ok {
		return byEvaluator(op, spans, minWidth)
	}
	var local [32]uint64
	room, loan := scratch.Span(local[:], reduction.Width, reduction.Room)
	a, b := reduction.Reduce(op, spans, room, kernel.Signed)
	defer loan.Return()
	if a.Len() == 0 && op != algebra.Union {
		return block.Empty(minWidth)
	}
	return ofTwo(op, a, b, minWidth)
}

func byEvaluator(op algebra.Operation, spans block.Spans, minWidth int) block.Block {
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
