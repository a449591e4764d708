package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// marks has one bit for each member of a span, as package kernel describes.
type marks []uint64

// localMarks is stack space for the marks of 512 members.
type localMarks [8]uint64

// newMarks returns clear marks for n members.
func newMarks(local *localMarks, n int) (marks, scratch.Loan) {
	words, loan := scratch.Words(local[:], kernel.MarkWords(n))
	if len(words) > len(local) {
		clear(words)
	}
	return words, loan
}

func (m marks) setIf(i int, set bool) {
	m[i>>6] |= uint64(kernel.Bit(set)) << (i & 63)
}

func (m marks) count() int {
	n := 0
	for _, word := range m {
		n += bits.OnesCount64(word)
	}
	return n
}

// invert flips the marks of n members.
func (m marks) invert(n int) {
	for i := range m {
		m[i] = ^m[i]
	}
	m[len(m)-1] &= ^uint64(0) >> (-n & 63)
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

// gather returns a new set of the marked members of a.
func (m marks) gather(a block.Span, floor int) block.Block {
	n := m.count()
	if n == 0 {
		return block.Empty(floor)
	}
	if n == a.Len() {
		return block.Narrowest(a, floor)
	}
	width := floor
	if a.Width() > floor {
		first, last := m.ends()
		width = block.WidthFor(floor, a.At(first), a.At(last))
	}
	result := block.New(width, n)
	switch dst := result.Span(); {
	case a.Len()-n <= a.Len()/64:
		m.copyRuns(dst, a)
	case width == a.Width():
		kernel.Pick(dst, a, m)
	default:
		m.copyEach(dst, a)
	}
	return result
}

// copyRuns is Pick for marks that have few gaps.
func (m marks) copyRuns(dst, a block.Span) {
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

// copyEach is Pick into a span of another width.
func (m marks) copyEach(dst, a block.Span) {
	next := 0
	for i, word := range m {
		if dst.Width() == 8 && word != 0 {
			copied := block.Elements[int64](dst)[:next]
			kernel.WidenMarked(&copied, a.Tail(i<<6), word)
			next = len(copied)
			continue
		}
		for ; word != 0; word &= word - 1 {
			dst.Put(next, a.At(i<<6+bits.TrailingZeros64(word)))
			next++
		}
	}
}
