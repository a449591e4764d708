package piece

import (
	"math"
	"math/bits"

	"github.com/intset/intset/internal/kernel"
)

// WordsIn returns the length of a bitmap from lo to hi.
func WordsIn(lo, hi uint64) int { return int(hi>>6-lo>>6) + 1 }

func (p Piece) words() []uint64 { return as64(p.Data()) }

// origin returns the position of a bitmap's first bit.
func (p Piece) origin() uint64 { return p.First &^ 63 }

// wordsWithin returns those of a bitmap's words that have the positions from lo to hi, which are within its bounds.
func (p Piece) wordsWithin(lo, hi uint64) Span {
	return p.Data().Head(WordsIn(p.First, hi)).Tail(WordsIn(p.First, lo) - 1)
}

// newBitmap returns one in working memory, with arbitrary bits.
func (w *Workspace) newBitmap(lo, hi uint64) Piece {
	return New(Bitmap, lo, hi, w.Span(8, WordsIn(lo, hi))).asScratch()
}

// EmptyBitmap returns one to paint on, from lo to hi. Those must be in one chunk.
func (w *Workspace) EmptyBitmap(lo, hi uint64) Piece {
	canvas := w.newBitmap(lo, hi)
	clear(canvas.words())
	return canvas
}

// Paint adds p's values to a bitmap whose bounds include p's.
func (w *Workspace) Paint(canvas, p Piece) {
	words := canvas.words()
	origin := canvas.origin()
	switch {
	case p.IsEmpty():
	case p.IsSolid() || p.IsList() && uint64(p.Data().Len()-1) == p.Last-p.First:
		setRange(words, uint(p.First-origin), uint(p.Last-origin))
	case p.Form() == Bitmap:
		some := as64(canvas.wordsWithin(p.First, p.Last))
		kernel.Or(some, some, p.words())
	case p.Form() == Runs:
		for _, run := range p.runs() {
			setRange(words, uint(firstOf(run)-uint16(origin)), uint(lastOf(run)-uint16(origin)))
		}
	case p.Data().Width() == 2:
		setBits(words, as16(p.Data()), uint16(w.memberIn(p.Form(), origin)))
	case p.Data().Width() == 4:
		setBits(words, as32(p.Data()), uint32(w.Member(origin)))
	default:
		setBits(words, as64(p.Data()), uint64(w.Member(origin)))
	}
}

// asBitmap returns a piece within one chunk in that form.
func (w *Workspace) asBitmap(p Piece) Piece {
	if p.Form() == Bitmap {
		return p
	}
	canvas := w.EmptyBitmap(p.First, p.Last)
	w.Paint(canvas, p)
	return canvas
}

// bitsFrom and bitsUpTo mask the bits of a word on one side of a position, and that of the position itself.

func bitsFrom(position uint) uint64 { return math.MaxUint64 << (position & 63) }

func bitsUpTo(position uint) uint64 { return math.MaxUint64 >> (^position & 63) }

func setRange(words []uint64, first, last uint) {
	if first>>6 == last>>6 {
		words[first>>6] |= bitsFrom(first) & bitsUpTo(last)
		return
	}
	words[first>>6] |= bitsFrom(first)
	words[last>>6] |= bitsUpTo(last)
	between := words[first>>6+1 : last>>6]
	for i := range between {
		between[i] = math.MaxUint64
	}
}

// setBits goes through two halves of the members side by side, because neighbours often share a word, and
// then each must wait for the store of the one before.
func setBits[U unsigned](words []uint64, members []U, base U) {
	half := len(members) / 2
	lower, upper := members[:half], members[half:]
	for k, v := range lower {
		i, j := uint64(v-base), uint64(upper[k]-base)
		words[i>>6] |= 1 << (i & 63)
		words[j>>6] |= 1 << (j & 63)
	}
	last := uint64(upper[len(upper)-1] - base)
	words[last>>6] |= 1 << (last & 63)
}

// erased returns a bitmap without the values of a list that is within its bounds.
func (w *Workspace) erased(bitmap, list Piece) Piece {
	canvas := bitmap
	if !canvas.isScratch() {
		canvas = w.Copy(bitmap)
	}
	words := canvas.words()
	base := w.memberIn(list.Form(), canvas.origin())
	switch list.Data().Width() {
	case 2:
		clearBits(words, as16(list.Data()), uint16(base))
	case 4:
		clearBits(words, as32(list.Data()), uint32(base))
	default:
		clearBits(words, as64(list.Data()), uint64(base))
	}
	return canvas.withCount(0)
}

func clearBits[U unsigned](words []uint64, members []U, base U) {
	for _, v := range members {
		i := uint64(v - base)
		words[i>>6] &^= 1 << (i & 63)
	}
}

// siftByBits writes the members that a bitmap has, or else those that it lacks, and returns their number.
// They are within its bounds, and dst has room for them all.
func (w *Workspace) siftByBits(dst, members Span, form Form, bitmap Piece, keep bool) int {
	words := bitmap.words()
	base := w.memberIn(form, bitmap.origin())
	flip := kernel.Bit(!keep)
	switch members.Width() {
	case 2:
		return testBits(as16(dst), as16(members), words, uint16(base), flip)
	case 4:
		return testBits(as32(dst), as32(members), words, uint32(base), flip)
	}
	return testBits(as64(dst), as64(members), words, uint64(base), flip)
}

// bitAt compiles to a bit test, where a shift by a variable would be slower.
func bitAt(words []uint64, i uint64) int { return kernel.Bit(words[i>>6]&(1<<(i&63)) != 0) }

// testBits stores every member, and moves on only past those that stay, so that it need not branch.
func testBits[U unsigned](dst, members []U, words []uint64, base U, flip int) (n int) {
	for ; len(members) >= 4; members = members[4:] {
		a, b, c, d := members[0], members[1], members[2], members[3]
		room := (*[4]U)(dst[n:])
		room[0] = a
		kept := bitAt(words, uint64(a-base)) ^ flip
		room[kept&3] = b
		kept += bitAt(words, uint64(b-base)) ^ flip
		room[kept&3] = c
		kept += bitAt(words, uint64(c-base)) ^ flip
		room[kept&3] = d
		n += kept + (bitAt(words, uint64(d-base)) ^ flip)
	}
	for _, v := range members {
		dst[n] = v
		n += bitAt(words, uint64(v-base)) ^ flip
	}
	return n
}

// countByBits returns how many values of a list a bitmap has.
func (w *Workspace) countByBits(list, bitmap Piece) int {
	start, end := w.locate(list, bitmap.First, bitmap.Last)
	members := list.Data().Head(end).Tail(start)
	words := bitmap.words()
	base := w.memberIn(list.Form(), bitmap.origin())
	switch members.Width() {
	case 2:
		return countBits(as16(members), words, uint16(base))
	case 4:
		return countBits(as32(members), words, uint32(base))
	}
	return countBits(as64(members), words, uint64(base))
}

func countBits[U unsigned](members []U, words []uint64, base U) (n int) {
	for ; len(members) >= 4; members = members[4:] {
		n += bitAt(words, uint64(members[0]-base)) + bitAt(words, uint64(members[1]-base))
		n += bitAt(words, uint64(members[2]-base)) + bitAt(words, uint64(members[3]-base))
	}
	for _, v := range members {
		n += bitAt(words, uint64(v-base))
	}
	return n
}

// clipBitmap takes lo and hi within the bounds.
func (w *Workspace) clipBitmap(p Piece, lo, hi uint64) Piece {
	clipped := w.newBitmap(lo, hi)
	words := clipped.words()
	copy(words, as64(p.wordsWithin(lo, hi)))
	words[0] &= bitsFrom(uint(lo))
	words[len(words)-1] &= bitsUpTo(uint(hi))
	return clipped
}

// filterBitmap is Filter for two bitmaps that overlap from lo to hi.
func (w *Workspace) filterBitmap(p, by Piece, lo, hi uint64, keep bool) Piece {
	own, other := p.wordsWithin(lo, hi), by.wordsWithin(lo, hi)
	result := p.withCount(0)
	switch {
	case keep && p.isScratch():
		result = New(Bitmap, lo, hi, own).asScratch()
	case keep:
		result = w.newBitmap(lo, hi)
	case p.isScratch():
	case own.Len() == p.Data().Len():
		result = w.newBitmap(p.First, p.Last)
	default:
		result = w.Copy(result)
	}
	if keep {
		kernel.And(result.words(), as64(own), as64(other))
	} else {
		kernel.AndNot(as64(result.wordsWithin(lo, hi)), as64(own), as64(other))
	}
	return result
}

// tightened returns a bitmap that has some value, with exact bounds.
func (p Piece) tightened() Piece {
	words := p.words()
	start, end := 0, len(words)-1
	for words[start] == 0 {
		start++
	}
	for words[end] == 0 {
		end--
	}
	first := p.origin() + uint64(64*start+bits.TrailingZeros64(words[start]))
	last := p.origin() + uint64(64*end+bits.Len64(words[end])-1)
	return New(Bitmap, first, last, p.wordsWithin(first, last)).withCount(p.knownCount())
}
