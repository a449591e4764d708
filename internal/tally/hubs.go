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

// A hub is a set so much larger than the others together that it is cheaper to search it for
// their members than to count its own. The functions here cut hubs down to what can matter.
const hubSkew, smallestHub = 48, 256

// splitHubs returns a shelf of the operands with up to most hubs first, and how many those are. With none, it has no shelf.
func (o Operands) splitHubs(e extent, most int) (_ *scratch.Shelf, hubs int) {
	// Even if they were all as long as the longest, they would have to be nearly the total.
	if e.total == 0 || e.longest < smallestHub || int64(e.longest)*int64(most) < int64(e.total-e.total/hubSkew) {
		return nil, 0
	}
	var hubsTotal int64
	for i := range o.Len() {
		if n := o.At(i).Len(); n >= smallestHub {
			hubsTotal += int64(n)
		}
	}
	if (int64(e.total)-hubsTotal)*hubSkew > int64(e.longest) {
		return nil, 0
	}
	shelf := scratch.NewShelf()
	for i := range o.Len() {
		shelf.Spans = append(shelf.Spans, o.At(i))
	}
	slices.SortFunc(shelf.Spans, func(a, b block.Span) int { return cmp.Compare(b.Len(), a.Len()) })
	var others int64
	for i, s := range slices.Backward(shelf.Spans) {
		if i < most && s.Len() >= smallestHub && int64(s.Len()) >= hubSkew*others {
			return shelf, i + 1
		}
		others += int64(s.Len())
	}
	shelf.Return()
	return nil, 0
}

// trimHubs leaves in each hub only the members that another operand has.
func (o Operands) trimHubs(shelf *scratch.Shelf, hubs int) Operands {
	width, total := 2, 0
	for _, s := range shelf.Spans[hubs:] {
		width = max(width, s.Width())
		total += s.Len()
	}
	others := block.SpansOf(shelf.Spans[hubs:])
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
	for i, hub := range shelf.Spans[:hubs] {
		room := shelf.Borrow(hub.Width(), n)
		shelf.Spans[i] = room
		if n > 0 {
			shelf.Spans[i] = room.Head(algebra.Intersection.Into(room, hub, union.Head(n), o.Order))
		}
	}
	return Operands{block.SpansOf(shelf.Spans), o.Order}
}

// trimHub trims the first operand, but keeps the members that could win with its vote alone.
func (b *best) trimHub(o Operands, shelf *scratch.Shelf) Operands {
	hub, cut := shelf.Spans[0], 0
	if b.ties != o.Order {
		cut = kernel.Below(hub, 0)
	}
	o = o.trimHubs(shelf, 1)
	for _, half := range [...]block.Span{hub.Head(cut), hub.Tail(cut)} {
		n := 0
		for wanted := b.n; wanted > 0 && n < half.Len(); n++ {
			wanted -= kernel.Bit(!b.excludes(half.At(n)))
		}
		if n > 0 {
			room := shelf.Borrow(hub.Width(), shelf.Spans[0].Len()+n)
			shelf.Spans[0] = room.Head(algebra.Union.Into(room, shelf.Spans[0], half.Head(n), o.Order))
		}
	}
	return o
}
