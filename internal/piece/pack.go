package piece

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// LeastSaved is how many bytes another form must save, for a chunk not to stay plain. A piece of its own takes 32
// bytes in a directory, and often cuts a plain one in two. Only tests change it, and never to less than 1.
var LeastSaved = 96

// Packed returns p in the form that suits its values, and counted. p has some, all in one chunk. The form depends
// on nothing but those values.
func (w *Workspace) Packed(p Piece) Piece {
	exact := p.Counted()
	if exact.Form() == Bitmap {
		exact = exact.tightened()
	}
	form := w.formFor(exact)
	data := exact.Data()
	switch form {
	case exact.Form():
	case Plain:
		data = w.Members(exact)
	case Narrow:
		data = w.narrowed(w.Members(exact), ChunkStart(exact.First))
	case Bitmap:
		data = w.asBitmap(exact).Data()
	default:
		data = block.SpanOf(w.allRuns(exact))
	}
	return New(form, exact.First, exact.Last, data).withCount(exact.Len())
}

// formFor returns the smallest form. Runs are slower to combine than the others, so they must halve the size.
func (d *Domain) formFor(p Piece) Form {
	form := Narrow
	size := 2 * p.Len()
	if bitmapSize := 8 * WordsIn(p.First, p.Last); bitmapSize < size {
		form, size = Bitmap, bitmapSize
	}
	const runSize = 4
	mostRuns := size / 2 / runSize
	if runs := p.runsUpTo(mostRuns); runs <= mostRuns {
		form = Runs
		size = runs * runSize
	}
	if p.Len()*d.Width()-size < LeastSaved {
		return Plain
	}
	return form
}

// runsUpTo returns the number of p's runs, but may stop once that has passed a limit.
func (p Piece) runsUpTo(limit int) int {
	switch {
	case p.IsSolid():
		return 1
	case p.Form() == Runs:
		return p.Data().Len()
	case p.Form() == Bitmap:
		return runsInBitmap(p.words(), limit)
	case p.Data().Width() == 2:
		return runsInList(as16(p.Data()), limit)
	case p.Data().Width() == 4:
		return runsInList(as32(p.Data()), limit)
	}
	return runsInList(as64(p.Data()), limit)
}

func runsInList[U unsigned](members []U, limit int) int {
	runs := 1
	for i := 1; i < len(members) && runs <= limit; i++ {
		runs += kernel.Bit(members[i] != members[i-1]+1)
	}
	return runs
}

// runsInBitmap counts the bits that are set and follow one that is not.
func runsInBitmap(words []uint64, limit int) (runs int) {
	var carry uint64
	for i := 0; i < len(words) && runs <= limit; i++ {
		runs += bits.OnesCount64(words[i] &^ (words[i]<<1 | carry))
		carry = words[i] >> 63
	}
	return runs
}

// allRuns returns the runs of a piece that has exact bounds within one chunk.
func (w *Workspace) allRuns(p Piece) []uint32 {
	if p.Form() != Bitmap {
		return w.asRuns(p, p.First, p.Last)
	}
	runs := w.newRuns(runsInBitmap(p.words(), inChunk))[:0]
	for i, word := range p.words() {
		origin := uint16(p.origin()) + uint16(64*i)
		for word != 0 {
			first := bits.TrailingZeros64(word)
			last := first + bits.TrailingZeros64(^(word >> first)) - 1
			runs = appendRun(runs, runOf(origin+uint16(first), origin+uint16(last)))
			word &^= bitsUpTo(uint(last))
		}
	}
	return runs
}

// NextToPack returns the index of the first of some plain members whose chunk has so many of them that another
// form might suit it, or else their number.
func (d *Domain) NextToPack(members Span) int {
	fewest := LeastSaved/d.Width() + 1
	switch members.Width() {
	case 2: // the negative ones are in a chunk of their own
		return firstCrowded(as16(members), fewest, uint16(kernel.Bit(d.Order == kernel.Signed))<<15)
	case 4:
		return firstCrowded(as32(members), fewest, ^uint32(inChunk))
	}
	return firstCrowded(as64(members), fewest, ^uint64(inChunk))
}

// firstCrowded looks for n members in a row that agree in the bits that tell their chunk.
func firstCrowded[U unsigned](members []U, n int, chunkBits U) int {
	for i, later := range members[min(n-1, len(members)):] {
		if (members[i]^later)&chunkBits == 0 {
			return i
		}
	}
	return len(members)
}

// CutAfter returns the plain members up to a position, and the others.
func (d *Domain) CutAfter(members Span, position uint64) (upTo, after Span) {
	if members.Len() == 0 {
		return members, members
	}
	whole := d.PlainOf(members)
	end := 0
	if whole.First <= position {
		_, end = d.locate(whole, whole.First, position)
	}
	return members.Head(end), members.Tail(end)
}

// Cloned returns p with its data in new memory on the heap.
func (p Piece) Cloned() Piece {
	switch p.Data().Width() {
	case 2:
		return p.withData(block.SpanOf(slices.Clone(as16(p.Data()))))
	case 4:
		return p.withData(block.SpanOf(slices.Clone(as32(p.Data()))))
	}
	return p.withData(block.SpanOf(slices.Clone(as64(p.Data()))))
}

// Joined returns two plain pieces, of which q comes after p, as one on the heap.
func (d *Domain) Joined(p, q Piece) Piece {
	n := p.Data().Len() + q.Data().Len()
	members := block.Overlay(make([]uint64, block.WordsFor(d.Width(), n)), d.Width(), n)
	block.Copy(members, p.Data())
	block.Copy(members.Tail(p.Data().Len()), q.Data())
	return d.PlainOf(members)
}
