package tally

import (
	"cmp"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/internal/scratch"
)

// An operand that is far larger than the others together is cheaper to search for their members than to count.
// The functions here cut such huge operands down to what can matter.
const (
	hugeSkew     = 48  // how many times as large it must be
	smallestHuge = 256 // and the fewest members that repay the cutting
)

// splitHuge returns a shelf of the operands with up to most huge ones first, and how many those are. With none, it has no shelf.
func (o Operands) splitHuge(e extent, most int) (_ *scratch.Shelf, huge int) {
	// Even if they were all as long as the longest, they would have to be nearly the total.
	if e.total == 0 || e.longest < smallestHuge || int64(e.longest)*int64(most) < int64(e.total-e.total/hugeSkew) {
		return nil, 0
	}
	var hugeTotal int64
	for i := range o.Len() {
		if n := o.At(i).Len(); n >= smallestHuge {
			hugeTotal += int64(n)
		}
	}
	if (int64(e.total)-hugeTotal)*hugeSkew > int64(e.longest) {
		return nil, 0
	}
	shelf := scratch.NewShelf()
	for i := range o.Len() {
		shelf.Spans = append(shelf.Spans, o.At(i))
	}
	slices.SortFunc(shelf.Spans, func(a, b block.Span) int { return cmp.Compare(b.Len(), a.Len()) })
	var others int64
	for i, s := range slices.Backward(shelf.Spans) {
		if i < most && s.Len() >= smallestHuge && int64(s.Len()) >= hugeSkew*others {
			return shelf, i + 1
		}
		others += int64(s.Len())
	}
	shelf.Return()
	return nil, 0
}

// trimHuge leaves in each huge operand only the members that another operand has.
func (o Operands) trimHuge(shelf *scratch.Shelf, huge int) Operands {
	width, total := 2, 0
	for _, s := range shelf.Spans[huge:] {
		width = max(width, s.Width())
		total += s.Len()
	}
	others := block.SpansOf(shelf.Spans[huge:])
	n := 0
	d := piece.OfSets
	if o.Order == kernel.Unsigned {
		d = piece.Domain{Order: o.Order, Size: uint8(width)}
	}
	union := shelf.Borrow(width, total)
	r := query.Start(algebra.Union, others, d)
	for r.More() {
		n += block.Copy(union.Tail(n), r.Next(others, query.All).Data())
	}
	r.Return()
	for i, large := range shelf.Spans[:huge] {
		room := shelf.Borrow(large.Width(), n)
		shelf.Spans[i] = room
		if n > 0 {
			shelf.Spans[i] = room.Head(algebra.Intersection.Into(room, large, union.Head(n), o.Order))
		}
	}
	return Operands{block.SpansOf(shelf.Spans), o.Order}
}

// trimFirst trims the first operand, but keeps the members that could win with its vote alone.
func (b *best) trimFirst(o Operands, shelf *scratch.Shelf) Operands {
	large, cut := shelf.Spans[0], 0
	if b.ties != o.Order {
		cut = kernel.Below(large, 0)
	}
	o = o.trimHuge(shelf, 1)
	for _, half := range [...]block.Span{large.Head(cut), large.Tail(cut)} {
		n := 0
		for wanted := b.n; wanted > 0 && n < half.Len(); n++ {
			wanted -= kernel.Bit(!b.excludes(half.At(n)))
		}
		if n > 0 {
			room := shelf.Borrow(large.Width(), shelf.Spans[0].Len()+n)
			shelf.Spans[0] = room.Head(algebra.Union.Into(room, shelf.Spans[0], half.Head(n), o.Order))
		}
	}
	return o
}
