package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// marks has one bit for each member of a span, as package kernel describes.
type marks []uint64

// localMarks is stack space for the marks of a chunk.
type localMarks [chunkLen / 64]uint64

const chunkLen = 1024

// newMarks returns clear marks for n members. local must be clear.
func newMarks(local *localMarks, n int) (marks, scratch.Loan) {
	words, loan := scratch.Words(local[:], kernel.MarkWords(n))
	if len(words) > len(local) {
		clear(words)
	}
	return words, loan
}

func (m marks) count() int {
	n := 0
	for _, word := range m {
		n += bits.OnesCount64(word)
	}
	return n
}

// Staying turns the marks of the shared ones of a few members, n in all, into those that stay.
func (keep Regions) Staying(shared uint64, n int) uint8 {
	return uint8(shared ^ (1<<(n&63)-1)&-uint64(keep))
}

// apply is Staying for any number of members.
func (keep Regions) apply(m marks, n int) marks {
	if keep == OnlyInA && n > 0 {
		for i := range m {
			m[i] = ^m[i]
		}
		m[len(m)-1] &= ^uint64(0) >> (-n & 63)
	}
	return m
}

// ends returns the first and the last marked index. There must be one.
func (m marks) ends() (first, last int) {
	i, j := 0, len(m)-1
	for m[i] == 0 {
		i++
	}
	for m[j] == 0 {
		j--
	}
	return i<<6 + bits.TrailingZeros64(m[i]), j<<6 + bits.Len64(m[j]) - 1
}

// pick gives d the marked members of a.
func (m marks) pick(d *block.Dest, a Span) {
	n, width := m.count(), d.Width()
	if d.Has(n) {
		return
	}
	if n > 0 && a.Width() > width {
		first, last := m.ends()
		width = d.WidthFor(a.At(first), a.At(last))
	}
	switch dst := d.Reserve(n, width); {
	case n == 0:
	case a.Len()-n <= a.Len()/64:
		m.copyRuns(dst, a)
	case width == a.Width():
		kernel.Pick(dst, a, m)
	default:
		m.copyEach(dst, a)
	}
}

// copyRuns is kernel.Pick for marks that have few gaps.
func (m marks) copyRuns(dst, a Span) {
	start := 0
	for i, word := range m {
		for gaps := ^word; gaps != 0 && start < a.Len(); gaps &= gaps - 1 {
			gap := min(i<<6+bits.TrailingZeros64(gaps), a.Len())
			dst = dst.Tail(block.Copy(dst, a.Head(gap).Tail(start)))
			start = gap + 1
		}
	}
	block.Copy(dst, a.Tail(min(start, a.Len())))
}

// copyEach is kernel.Pick into a span of another width.
func (m marks) copyEach(dst, a Span) {
	for i, word := range m {
		n := bits.OnesCount64(word)
		if dst.Width() == 8 && n > 0 {
			kernel.PickWide(dst.Head(n), a.Tail(i<<6), word)
		} else {
			kernel.PickWideGo(dst, a.Tail(i<<6), word)
		}
		dst = dst.Tail(n)
	}
}
