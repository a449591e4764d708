//nolint:unused // on amd64, only the assembly calls into this file
package kernel

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

// The tiers that have no kernel for one pass mark the members of a that b has, and pick by the marks.

func intersectionGo(dst, a, b Span, order Order) int {
	if a.Len() > b.Len() {
		a, b = b, a
	}
	return filterByMarks(dst, a, b, order, pickMarked)
}

func differenceGo(dst, a, b Span, order Order) int {
	return filterByMarks(dst, a, b, order, pickUnmarked)
}

func intersectionLenGo(a, b Span, order Order) int {
	// Which is the shorter is a toss-up, and the compiler would branch on it.
	pair := [2]Span{a, b}
	swap := Bit(a.Len() > b.Len())
	return filterByMarks(Span{}, pair[swap&1], pair[swap&1^1], order, countMarked)
}

func intersectionApart(_, _, _ Span, _ Order) int { return 0 }

func differenceApart(dst, a, _ Span, _ Order) int { return block.Copy(dst, a) }

func intersectionLenApart(_, _ Span, _ Order) int { return 0 }

// A use is what becomes of marks.
type use uint8

const (
	countMarked use = iota
	pickMarked
	pickUnmarked
)

func filterByMarks(dst, a, b Span, order Order, u use) (n int) {
	if order == Unsigned && (order.Wraps(a) || order.Wraps(b)) {
		aLower, aUpper := order.Halves(a)
		bLower, bUpper := order.Halves(b)
		n = filterByMarks(dst, aLower, bLower, Signed, u)
		return n + filterByMarks(dst.Tail(min(n, dst.Len())), aUpper, bUpper, Signed, u)
	}
	if AreApart(a, b, Signed) {
		if u == pickUnmarked {
			n = block.Copy(dst, a)
		}
		return n
	}
	var local [8]uint64
	marks, loan := scratch.Words(local[:], MarkWords(a.Len()))
	if len(marks) > len(local) {
		clear(marks)
	}
	if len(marks) == 1 && min(a.Len(), b.Len()) <= Few {
		marks[0] = FindFew(a, b)
	} else {
		Match(marks, a, b)
	}
	if u == countMarked {
		n = CountMarks(marks)
	} else {
		n = PickExactly(dst, a, marks, u == pickMarked)
	}
	loan.Return()
	return n
}
