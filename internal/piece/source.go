package piece

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Source is a list that is made of pieces. It does not change while it is read, and no piece is empty.
type Source interface {
	// Len returns the number of values, or math.MaxInt if there are more.
	Len() int

	// Has reports whether it has the value at a position.
	Has(position uint64) bool

	// Around returns a batch whose bounds include a position. A source that has no pieces at hand makes them in *spare.
	Around(position uint64, spare *[]Piece) Batch
}

// A Batch is all of a source's pieces from Lo to Hi, in ascending order. There may be none.
type Batch struct {
	Pieces []Piece
	Lo, Hi uint64
}

// A Reader finds a source's pieces by position, and is quickest for the piece that it found last and for the next.
type Reader struct {
	source Source
	batch  Batch
	at     int // the index in the batch of the piece that it found last
	spare  []Piece
}

// Open points the reader at a source. With nil it lets go of the last one.
func (r *Reader) Open(source Source) {
	clear(r.spare[:cap(r.spare)])
	*r = Reader{source: source, batch: Batch{Lo: 1, Hi: 0}, spare: r.spare[:0]}
}

// OpenPiece is Open for one piece, which is not empty.
func (r *Reader) OpenPiece(p Piece) {
	r.spare = append(r.spare[:0], p)
	r.batch = Batch{r.spare, 0, math.MaxUint64}
	r.at = 0
}

// seek returns the index of the first piece that has a value from a position on, in the batch around that position.
func (r *Reader) seek(position uint64) int {
	if position < r.batch.Lo || position > r.batch.Hi {
		r.batch = r.source.Around(position, &r.spare)
		r.at = 0
	}
	pieces, i := r.batch.Pieces, r.at
	if i < len(pieces) && pieces[i].Last < position {
		i++
	}
	isTooLow := i < len(pieces) && pieces[i].Last < position
	if isTooLow || i > 0 && pieces[i-1].Last >= position {
		i = Search(pieces, position)
	}
	r.at = i
	return i
}

// From returns the first piece that has a value at or above a position, or an empty one.
func (r *Reader) From(position uint64) Piece {
	for {
		if i := r.seek(position); i < len(r.batch.Pieces) {
			return r.batch.Pieces[i]
		}
		if r.batch.Hi == math.MaxUint64 {
			return Piece{}
		}
		position = r.batch.Hi + 1
	}
}

// UpTo returns the last piece that has a value at or below a position, or an empty one.
func (r *Reader) UpTo(position uint64) Piece {
	for {
		i := r.seek(position)
		if i < len(r.batch.Pieces) && r.batch.Pieces[i].First <= position {
			return r.batch.Pieces[i]
		}
		if i > 0 {
			return r.batch.Pieces[i-1]
		}
		if r.batch.Lo == 0 {
			return Piece{}
		}
		position = r.batch.Lo - 1
	}
}

// Read returns a source's values from lo to hi as one piece, which is plain or lies within one chunk.
func (w *Workspace) Read(r *Reader, lo, hi uint64) Piece {
	p := r.From(lo)
	if !p.Overlaps(lo, hi) {
		return Piece{}
	}
	isOnly := p.Last >= hi || !r.From(p.Last+1).Overlaps(lo, hi)
	if isOnly && (p.Form() != Range || InOneChunk(lo, hi)) {
		return w.Clip(p, lo, hi)
	}
	pieces := w.pieces[:0]
	for ; p.Overlaps(lo, hi); p = r.From(p.Last + 1) {
		if part := w.Clip(p, lo, hi).Counted(); !part.IsEmpty() {
			pieces = append(pieces, part)
		}
		if p.Last >= hi {
			break
		}
	}
	joined := w.join(pieces)
	clear(pieces)
	w.pieces = pieces
	return joined
}

// join is Read for some ascending pieces that are counted.
func (w *Workspace) join(pieces []Piece) Piece {
	if len(pieces) == 0 {
		return Piece{}
	}
	first, last := pieces[0].First, pieces[len(pieces)-1].Last
	if len(pieces) == 1 && (pieces[0].Form() == Plain || InOneChunk(first, last)) {
		return pieces[0]
	}
	total := 0
	for _, p := range pieces {
		total += p.Len()
	}
	if InOneChunk(first, last) && total >= WordsIn(first, last) {
		canvas := w.EmptyBitmap(first, last)
		for _, p := range pieces {
			w.Paint(canvas, p)
		}
		return canvas
	}
	joined := w.Span(w.Width(), total)
	n := 0
	for _, p := range pieces {
		w.Expand(joined.Head(n+p.Len()).Tail(n), p)
		n += p.Len()
	}
	return w.ScratchOf(joined)
}

// FilterBy is Filter by a source. Of a source that is long beside p, it reads only the pieces that p's values fall in.
func (w *Workspace) FilterBy(p Piece, r *Reader, keep bool) Piece {
	if p.IsEmpty() {
		return Piece{}
	}
	if p.Form() != Plain {
		by := w.Read(r, p.First, p.Last)
		return w.Filter(p, by, keep)
	}
	room := p.Data()
	if !p.isScratch() {
		room = w.Span(p.Data().Width(), p.Data().Len())
	}
	rest := p.Data()
	n := 0
	order := w.orderOf(p)
	for guess := 16; rest.Len() > 0; {
		by := r.From(w.Position(rest.At(0)))
		if by.IsEmpty() || by.First > p.Last {
			break
		}
		size := rest.Len()
		if by.Last < p.Last {
			i, found := order.Gallop(rest, w.Member(by.Last), guess)
			size = max(i+kernel.Bit(found), 1)
			guess = 2 * size
		}
		part := w.PlainOf(rest.Head(size))
		n += w.sift(room.Tail(n), part, by, keep)
		rest = rest.Tail(size)
	}
	if !keep {
		n += block.Copy(room.Tail(n), rest)
	}
	return w.ScratchOf(room.Head(n))
}

// IntersectionLen returns the number of values that two sources share. It resets the arena.
func (w *Workspace) IntersectionLen(a, b *Reader) (n int) {
	for p, q := a.From(0), b.From(0); !p.IsEmpty() && !q.IsEmpty(); p = a.From(max(p.Last+1, q.First)) {
		if p.Last > q.Last { // so that p ends first
			a, b = b, a
			p, q = q, p
		}
		switch {
		case p.Last < q.First:
			continue
		case q.Form() == Plain && p.Last < q.Last: // its next value may be far off
			beside, after := w.CutAfter(q.Data(), p.Last)
			n += w.SharedLen(p, w.PlainOf(beside))
			q = w.PlainOf(after)
		default:
			n += w.SharedLen(p, q)
		}
		w.Reset()
		if p.Last == math.MaxUint64 {
			break
		}
	}
	return n
}
