package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// pickGo implements Pick for the members from index start on.
func pickGo[E block.Member](dst, src []E, marks []uint64, start int) {
	n := 0
	for i := start; i < len(src); i = (i | 63) + 1 {
		for word := marks[i>>6] >> (i & 63); word != 0; word &= word - 1 {
			dst[n] = src[i+bits.TrailingZeros64(word)]
			n++
		}
	}
}

// CountMarks returns how many are set.
func CountMarks(marks []uint64) (n int) {
	for _, word := range marks {
		n += bits.OnesCount64(word)
	}
	return n
}

// longRun is the mean number of marked members in a row from which copying them beats a shuffle of each vector.
const longRun = 64

// PickExactly copies the members of src that are marked, or else those that are not, and returns their number. It
// writes nothing else, but uses up the marks. dst's width must hold them, and it may start where src does.
func PickExactly(dst, src Span, marks []uint64, marked bool) int {
	if !marked {
		for i := range marks {
			marks[i] = ^marks[i]
		}
		marks[len(marks)-1] &= ^uint64(0) >> (-src.Len() & 63)
	}
	if src.Len() <= Few {
		return block.PickFew(dst, src, uint8(marks[0]))
	}
	dst = dst.Head(CountMarks(marks))
	switch {
	case dst.Len() == 0:
	case src.Len()-dst.Len() <= src.Len()/longRun:
		copyRuns(dst, src, marks)
	case dst.Width() == src.Width():
		Pick(dst, src, marks)
	default:
		pickConverted(dst, src, marks)
	}
	return dst.Len()
}

// copyRuns is Pick for marks that have few gaps.
func copyRuns(dst, src Span, marks []uint64) {
	start := 0
	for i, word := range marks {
		for gaps := ^word; gaps != 0 && start < src.Len(); gaps &= gaps - 1 {
			gap := min(i<<6+bits.TrailingZeros64(gaps), src.Len())
			dst = dst.Tail(block.Copy(dst, src.Head(gap).Tail(start)))
			start = gap + 1
		}
	}
	block.Copy(dst, src.Tail(min(start, src.Len())))
}

func pickConverted(dst, src Span, marks []uint64) {
	for i, word := range marks {
		n := bits.OnesCount64(word)
		if dst.Width() == 8 && n > 0 {
			PickWide(dst.Head(n), src.Tail(i<<6), word)
		} else {
			PickWideGo(dst, src.Tail(i<<6), word)
		}
		dst = dst.Tail(n)
	}
}
