// Package piece holds a stretch of a list's values in the form that suits it, and combines such pieces.
//
//	position  a value as a uint64 that ascends as the value does, whatever its type
//	member    a value as a span holds it: read as a signed integer of the span's width
//	chunk     the 65,536 positions that share all but their low 16 bits
//	piece     the values of a list within some stretch of positions
//	source    a list that is made of pieces, in ascending order
package piece

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Span saves every signature a word.
type Span = block.Span

// A Form is how a piece holds its values.
type Form uint8

// A piece of the forms Narrow, Bitmap and Runs lies within one chunk. A multimap's file has these numbers.
const (
	// Plain has the values at their full width.
	Plain Form = iota

	// Narrow has their low 16 bits with the top one flipped, so that they ascend as the kernels' signed members do.
	Narrow

	// Bitmap has a bit for each position, in the 64-bit words from the one that has First to the one that has Last.
	Bitmap

	// Runs has a uint32 for each run of consecutive values: the low 16 bits of its last, above those of its first.
	// No two runs touch.
	Runs

	// Range has every value from First to Last, and needs no data.
	Range
)

// A Piece is some ascending values. The zero Piece is empty. It takes four words, so that the compiler keeps it
// in registers.
type Piece struct {
	// First and Last are the positions of its least and its greatest value. A bitmap in working memory may
	// have wider bounds than that.
	First, Last uint64

	data block.Tagged
}

// These are the parts of the data's tag.
const (
	formMask = 7

	// scratchBit tells that the data is working memory which nothing else refers to, and so may be overwritten.
	scratchBit = 8

	// From countShift up is the number of values in a bitmap or in runs, or 0 if they have not been counted.
	countShift = 4
)

// New returns a piece that is not counted, and whose data must stay as it is.
func New(form Form, first, last uint64, data Span) Piece {
	return Piece{first, last, data.Tagged(uint32(form))}
}

// Form returns how p holds its values.
func (p Piece) Form() Form { return Form(p.data.Tag() & formMask) }

// Data returns the memory that it holds them in.
func (p Piece) Data() Span { return p.data.Span() }

func (p Piece) isScratch() bool { return p.data.Tag()&scratchBit != 0 }

func (p Piece) knownCount() int { return int(p.data.Tag() >> countShift) }

// asScratch returns p, marked as working memory that may be overwritten.
func (p Piece) asScratch() Piece {
	return Piece{p.First, p.Last, p.data.Retagged(p.data.Tag() | scratchBit)}
}

// withCount returns a bitmap or runs with that number of values, or with 0 for unknown.
func (p Piece) withCount(n int) Piece {
	return Piece{p.First, p.Last, p.data.Retagged(p.data.Tag()&(formMask|scratchBit) | uint32(n)<<countShift)}
}

// withData returns p with a copy of its data in the place of its own.
func (p Piece) withData(data Span) Piece {
	return Piece{p.First, p.Last, data.Tagged(p.data.Tag() &^ scratchBit)}
}

// inChunk masks the bits that tell the positions of one chunk apart.
const inChunk = 1<<16 - 1

// ChunkStart returns the first position of the chunk that has a position.
func ChunkStart(position uint64) uint64 { return position &^ inChunk }

// ChunkEnd returns the last.
func ChunkEnd(position uint64) uint64 { return position | inChunk }

// InOneChunk reports whether one chunk has both positions.
func InOneChunk(a, b uint64) bool { return a^b <= inChunk }

// Distance returns the number of positions from lo to hi, or math.MaxInt if there are more.
func Distance(lo, hi uint64) int { return int(min(hi-lo, math.MaxInt-1)) + 1 }

// RangeOf returns the piece of every value from lo to hi.
func RangeOf(lo, hi uint64) Piece { return New(Range, lo, hi, Span{}) }

// IsEmpty reports whether p is known to have no values. It is false for a bitmap whose bits are all zero.
func (p Piece) IsEmpty() bool { return p.Data().Len() == 0 && p.Form() != Range }

// IsList reports whether Data has a member for each value.
func (p Piece) IsList() bool { return p.Form() <= Narrow }

// IsSolid reports whether p is known to have every value from First to Last.
func (p Piece) IsSolid() bool {
	return p.Form() == Range || p.knownCount() > 0 && uint64(p.knownCount()-1) == p.Last-p.First
}

// Len returns the number of values, or math.MaxInt if there are more.
func (p Piece) Len() int {
	switch {
	case p.IsList():
		return p.Data().Len()
	case p.knownCount() > 0:
		return p.knownCount()
	}
	return p.count()
}

func (p Piece) count() int {
	switch p.Form() {
	case Bitmap:
		return kernel.AndLen(p.words(), p.words())
	case Runs:
		return countRuns(p.runs())
	}
	return Distance(p.First, p.Last)
}

// Counted returns p with its values counted, or the zero Piece if it has no values.
func (p Piece) Counted() Piece {
	if p.Form() != Bitmap && p.Form() != Runs {
		return p
	}
	if n := p.Len(); n > 0 {
		return p.withCount(n)
	}
	return Piece{}
}

// Shared returns p for a use that must leave its data as it is.
func (p Piece) Shared() Piece { return p.withData(p.Data()) }

// Overlaps reports whether p may have a value from lo to hi.
func (p Piece) Overlaps(lo, hi uint64) bool {
	return !p.IsEmpty() && max(lo, p.First) <= min(hi, p.Last)
}

// Has reports whether p has the value at a position from First to Last.
func (d *Domain) Has(p Piece, position uint64) (found bool) {
	switch p.Form() {
	case Plain:
		_, found = d.Order.Search(p.Data(), d.Member(position))
	case Narrow:
		_, found = kernel.Search16(block.Elements[int16](p.Data()), narrow(position))
	case Bitmap:
		found = p.words()[position>>6-p.First>>6]>>(position&63)&1 != 0
	case Runs:
		runs := p.runs()
		found = firstOf(runs[firstRunFrom(runs, uint16(position))]) <= uint16(position)
	default:
		found = true
	}
	return found
}

// Search returns the index of the first of some ascending pieces that has a value from a position on.
// Its steps have no branch on the pieces.
func Search(pieces []Piece, position uint64) int {
	if len(pieces) == 0 {
		return 0
	}
	start := 0
	for n := len(pieces); n > 1; n -= n / 2 {
		start += n / 2 & -kernel.Bit(pieces[start+n/2-1].Last < position)
	}
	return start + kernel.Bit(pieces[start].Last < position)
}
