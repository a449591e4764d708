package piece

import (
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
)

// ElementSize returns the bytes in each element of a form's data.
func (d *Domain) ElementSize(form Form) int {
	switch form {
	case Narrow:
		return 2
	case Bitmap:
		return 8
	case Runs:
		return 4
	}
	return d.Width()
}

// Checked returns the counted piece of some data that is not empty and comes from a file, which also says what
// its first position is.
func (d *Domain) Checked(form Form, first uint64, data Span) (Piece, error) {
	p := New(form, first, first, data)
	var isSound bool
	switch form {
	case Bitmap:
		words := p.words()
		isSound = words[0] != 0 && words[len(words)-1] != 0 && len(words) <= WordsIn(first, ChunkEnd(first))
		if isSound {
			p = p.tightened()
		}
	case Runs:
		isSound = areSoundRuns(p.runs())
		p = runsOf(p.runs(), first)
	case Narrow:
		isSound = kernel.SpanDescents(data, kernel.Signed) == 0
		p = d.like(p, data)
	default:
		isSound = kernel.SpanDescents(data, d.Order) == 0
		p = d.PlainOf(data)
	}
	if _, greatest := d.Bounds(); !isSound || p.First != first || p.Last > greatest {
		return Piece{}, fault.Invalid("a piece's values are out of order, or out of its bounds")
	}
	return p.Counted(), nil
}

func areSoundRuns(runs []uint32) bool {
	earliest := 0
	for _, run := range runs {
		if int(firstOf(run)) < earliest || lastOf(run) < firstOf(run) {
			return false
		}
		earliest = int(lastOf(run)) + 2
	}
	return true
}
