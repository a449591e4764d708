package piece

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Clip returns p's values from lo to hi.
func (w *Workspace) Clip(p Piece, lo, hi uint64) Piece {
	if lo <= p.First && p.Last <= hi {
		return p
	}
	if !p.Overlaps(lo, hi) {
		return Piece{}
	}
	lo, hi = max(lo, p.First), min(hi, p.Last)
	switch {
	case p.IsList():
		start, end := w.locate(p, lo, hi)
		clipped := w.like(p, p.Data().Head(end).Tail(start))
		if p.isScratch() {
			return clipped.asScratch()
		}
		return clipped
	case p.IsSolid():
		return RangeOf(lo, hi)
	case p.Form() == Runs:
		return w.clipRuns(p, lo, hi)
	}
	return w.clipBitmap(p, lo, hi)
}

// mostAsRuns is the length up to which a list is quicker to merge with runs than to paint them for it.
const mostAsRuns = 32

// Filter returns the values of p that another piece has, if keep is true, and otherwise those that it lacks.
// p must be plain or lie within one chunk. It is used up if it is in working memory.
func (w *Workspace) Filter(p, by Piece, keep bool) Piece {
	if p.IsEmpty() || !by.Overlaps(p.First, p.Last) {
		if keep {
			return Piece{}
		}
		return p
	}
	lo, hi := max(p.First, by.First), min(p.Last, by.Last)
	switch {
	case by.IsSolid() && keep:
		return w.Clip(p, lo, hi)
	case by.IsSolid() && lo == p.First && hi == p.Last:
		return Piece{}
	case p.IsList():
		return w.filterList(p, by, keep)
	case by.IsList() && keep:
		return w.filterList(by.Shared(), p, true)
	case p.Form() != Bitmap && by.Form() != Bitmap && (!by.IsList() || by.Len() <= mostAsRuns):
		return w.filterRuns(p, by, lo, hi, keep)
	case p.Form() != Bitmap && p.Len() <= WordsIn(p.First, p.Last):
		return w.filterList(w.ScratchOf(w.Members(p)), by, keep)
	}
	return w.filterAsBitmap(p, by, lo, hi, keep)
}

// filterAsBitmap is Filter for pieces that overlap from lo to hi. by is a list only if keep is false.
func (w *Workspace) filterAsBitmap(p, by Piece, lo, hi uint64, keep bool) Piece {
	bitmap := w.asBitmap(p)
	if by.Form() == Bitmap {
		return w.filterBitmap(bitmap, by, lo, hi, keep)
	}
	part := w.Clip(by, lo, hi)
	switch {
	case part.IsEmpty() && keep:
		return Piece{}
	case part.IsEmpty():
		return bitmap
	case part.IsList():
		return w.erased(bitmap, part)
	}
	part = w.asBitmap(part)
	return w.filterBitmap(bitmap, part, part.First, part.Last, keep)
}

// filterRuns is Filter for pieces that overlap from lo to hi, of which neither is a bitmap.
func (w *Workspace) filterRuns(p, by Piece, lo, hi uint64, keep bool) Piece {
	others := w.asRuns(by, lo, hi)
	if keep {
		return runsOf(w.intersectRuns(w.asRuns(p, lo, hi), others), lo)
	}
	return runsOf(w.intersectRuns(w.asRuns(p, p.First, p.Last), w.gaps(others)), lo)
}

func (w *Workspace) filterList(list, by Piece, keep bool) Piece {
	part := list
	if keep && list.Form() != by.Form() {
		part = w.Clip(list, by.First, by.Last)
		if part.IsEmpty() {
			return Piece{}
		}
	}
	room := part.Data()
	if !part.isScratch() {
		n := part.Data().Len()
		if part.Form() == by.Form() {
			n = filterOf(keep).Bound(n, by.Data().Len())
		}
		room = w.Span(part.Data().Width(), n)
	}
	return w.like(part, room.Head(w.sift(room, part, by, keep))).asScratch()
}

// sift is Filter for a list. It writes the members that stay to dst, which may start where they do or earlier, and
// returns their number.
func (w *Workspace) sift(dst Span, list, by Piece, keep bool) (n int) {
	if list.Form() == by.Form() {
		return filterOf(keep).Into(dst, list.Data(), by.Data(), w.orderOfBoth(list, by))
	}
	start, end := 0, 0
	if list.Overlaps(by.First, by.Last) {
		start, end = w.locate(list, by.First, by.Last)
	}
	if !keep {
		n = block.Copy(dst, list.Data().Head(start))
	}
	if start < end {
		n += w.siftInside(dst.Tail(n), list.Data().Head(end).Tail(start), list, by, keep)
	}
	if !keep {
		n += block.Copy(dst.Tail(n), list.Data().Tail(end))
	}
	return n
}

// siftInside is sift for those members of a list that are within the bounds of a piece of another form.
func (w *Workspace) siftInside(dst, members Span, list, by Piece, keep bool) int {
	switch {
	case by.IsSolid() && keep:
		return block.Copy(dst, members)
	case by.IsSolid():
		return 0
	case by.Form() == Bitmap:
		return w.siftByBits(dst, members, list.Form(), by, keep)
	case by.Form() == Runs:
		return w.siftByRuns(dst, members, list.Form(), by, keep)
	}
	// One list is plain and the other narrow, and the kernels are quickest on narrow ones.
	if list.Form() == Narrow {
		start, end := w.locate(by, ChunkStart(list.First), ChunkEnd(list.First))
		others := w.narrowed(by.Data().Head(end).Tail(start), ChunkStart(list.First))
		return filterOf(keep).Into(dst, members, others, kernel.Signed)
	}
	own := w.narrowed(members, ChunkStart(by.First))
	own = own.Head(filterOf(keep).Into(own, own, by.Data(), kernel.Signed))
	w.widen(dst, own, ChunkStart(by.First))
	return own.Len()
}

// SharedLen returns the number of values that two pieces both have.
func (w *Workspace) SharedLen(a, b Piece) int {
	lo, hi := max(a.First, b.First), min(a.Last, b.Last)
	switch {
	case lo > hi:
		return 0
	case a.IsList() && a.Form() == b.Form():
		return algebra.IntersectionLen(a.Data(), b.Data(), w.orderOfBoth(a, b))
	case a.Form() == Bitmap && b.Form() == Bitmap:
		return kernel.AndLen(as64(a.wordsWithin(lo, hi)), as64(b.wordsWithin(lo, hi)))
	case a.IsList() && b.Form() == Bitmap:
		return w.countByBits(a, b)
	case a.Form() == Bitmap && b.IsList():
		return w.countByBits(b, a)
	case a.Form() == Range:
		a, b = b, a
	}
	return w.Filter(a.Shared(), b, true).Len()
}

// Union returns the values of p and of a plain piece. Unless p is plain too, both lie within one chunk.
func (w *Workspace) Union(p, plain Piece) Piece {
	if p.IsEmpty() {
		return plain
	}
	if plain.IsEmpty() {
		return p
	}
	switch {
	case p.IsList():
		added := plain.Data()
		order := w.orderOfBoth(p, plain)
		if p.Form() == Narrow {
			added = w.narrowed(added, ChunkStart(p.First))
		}
		room := w.Span(added.Width(), p.Data().Len()+added.Len())
		return w.like(p, room.Head(algebra.Union.Into(room, p.Data(), added, order))).asScratch()
	case p.Form() != Bitmap && plain.Len() <= mostAsRuns:
		return runsOf(w.uniteRuns(w.asRuns(p, p.First, p.Last), w.asRuns(plain, plain.First, plain.Last)), p.First)
	}
	canvas := w.EmptyBitmap(min(p.First, plain.First), max(p.Last, plain.Last))
	w.Paint(canvas, p)
	w.Paint(canvas, plain)
	return canvas
}
