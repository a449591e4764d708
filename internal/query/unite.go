package query

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// A part is some members of one of the evaluator's lists, or of one of the spans that it has made.
type part struct {
	list       int32 // the index of a list, or the complement of that of a made span
	start, end int
	first      int64 // its first member, while parts are sorted by that
}

func (p part) len() int { return p.end - p.start }

func (ev *Evaluator) pieceOf(lists block.Spans, p part) Piece {
	return ev.PlainOf(lists.At(int(p.list)).Head(p.end).Tail(p.start))
}

// A mark is the height of the stacks of parts and of pieces.
type mark struct{ parts, pieces int }

func (ev *Evaluator) mark() mark { return mark{len(ev.parts), len(ev.pieces)} }

func (ev *Evaluator) pushPiece(p Piece) {
	if !p.IsEmpty() {
		ev.pieces = append(ev.pieces, p)
	}
}

// unite returns the union of what is on the stacks above a mark, and takes that off them. For a union that
// will meet a bitmap, it considers that form even if all of it is plain.
func (ev *Evaluator) unite(lists block.Spans, from mark, meetsBitmap bool) (united Piece) {
	parts, pieces := ev.parts[from.parts:], ev.pieces[from.pieces:]
	switch {
	case len(parts) == 1 && len(pieces) == 0:
		united = ev.pieceOf(lists, parts[0])
	case len(parts) == 0 && len(pieces) == 1:
		united = pieces[0]
	case len(parts)+len(pieces) > 0:
		united = ev.uniteSeveral(lists, from, meetsBitmap)
	}
	clear(pieces)
	ev.parts, ev.pieces = ev.parts[:from.parts], ev.pieces[:from.pieces]
	return united
}

func (ev *Evaluator) uniteSeveral(lists block.Spans, from mark, meetsBitmap bool) Piece {
	parts, pieces := ev.parts[from.parts:], ev.pieces[from.pieces:]
	e := extent{first: math.MaxUint64, width: ev.Width(), hasPacked: meetsBitmap}
	for _, p := range parts {
		values := ev.pieceOf(lists, p)
		e.add(values)
	}
	for i := range pieces {
		e.add(pieces[i])
	}
	for i := range pieces {
		if p := pieces[i]; p.IsSolid() && p.First == e.first && p.Last == e.last {
			return p
		}
	}
	if e.suitsBitmap(len(parts) + len(pieces)) {
		canvas := ev.EmptyBitmap(e.first, e.last)
		for _, p := range parts {
			values := ev.pieceOf(lists, p)
			ev.Paint(canvas, values)
		}
		for i := range pieces {
			ev.Paint(canvas, pieces[i])
		}
		return canvas
	}
	for i := range pieces {
		if members := ev.Members(pieces[i]); members.Len() > 0 {
			ev.parts = append(ev.parts, part{list: ^int32(len(ev.made)), end: members.Len()})
			ev.made = append(ev.made, members)
		}
	}
	united := ev.merge(lists, ev.parts[from.parts:], &e)
	clear(ev.made)
	ev.made = ev.made[:0]
	return united
}

// An extent sums up some pieces.
type extent struct {
	first, last uint64
	total       int64 // of their values, but for those of bitmaps
	width       int   // holds those
	hasBitmap   bool
	hasPacked   bool // some piece is not plain
}

func (e *extent) add(p Piece) {
	e.first, e.last = min(e.first, p.First), max(e.last, p.Last)
	switch p.Form() {
	case piece.Plain:
		e.total += int64(p.Data().Len())
		e.width = max(e.width, p.Data().Width())
	case piece.Bitmap:
		e.hasBitmap, e.hasPacked = true, true
	default:
		e.total += int64(p.Len())
		e.hasPacked = true
	}
}

// suitsBitmap reports whether to paint so many pieces, and leave their union as a bitmap. Merging takes a pass
// for each piece after the first, and a word of a bitmap costs about as much as a value in two passes.
func (e *extent) suitsBitmap(pieces int) bool {
	return e.hasPacked && e.first <= e.last && piece.InOneChunk(e.first, e.last) &&
		(e.hasBitmap || e.total*int64(min(pieces-1, slack)) >= 2*int64(piece.WordsIn(e.first, e.last)))
}
