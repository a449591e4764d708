package sorted

import (
	"math/bits"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// IntersectionLen returns the number of values that both lists have.
func IntersectionLen[S ~[]E, E Integer](a, b S) int {
	checkOperands(a, b, true)
	switch shortcut := algebra.ShortcutFor(len(a), len(b)); {
	case shortcut == algebra.OnePass && !isByte[E]():
		return kernel.IntersectionLen(block.SpanOf(a), block.SpanOf(b), kernel.OrderOf[E]())
	case shortcut == algebra.AllPairs && !isByte[E]() && (!wraps(b) || isPaired(b)):
		return bits.OnesCount64(kernel.FindFew(block.SpanOf(a), block.SpanOf(b)))
	case shortcut != algebra.None || isByte[E]():
		return kernel.CountLists(a, b)
	}
	return algebra.IntersectionLen(block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// Intersects reports whether the lists have a value in common.
func Intersects[S ~[]E, E Integer](a, b S) bool {
	checkOperands(a, b, true)
	switch shortcut := algebra.ShortcutFor(len(a), len(b)); {
	case shortcut == algebra.AllPairs && !isByte[E]() && (!wraps(b) || isPaired(b)):
		return kernel.FindFew(block.SpanOf(a), block.SpanOf(b)) != 0
	case shortcut.IsTiny() || isByte[E]():
		return kernel.ListsIntersect(a, b)
	}
	return algebra.Intersects(block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// Subset reports whether list b has every value of list a.
func Subset[S ~[]E, E Integer](a, b S) bool {
	checkOperands(a, b, true)
	switch shortcut := algebra.ShortcutFor(len(a), len(b)); {
	case shortcut == algebra.AllPairs && !isByte[E]() && (!wraps(b) || isPaired(b)):
		return kernel.FindFew(block.SpanOf(a), block.SpanOf(b)) == 1<<(len(a)&63)-1
	case shortcut.IsTiny() || isByte[E]():
		return kernel.ListIsSubset(a, b)
	}
	return algebra.Subset(block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// Search returns the index at which v is or would be in the list, and whether it is there, as
// slices.BinarySearch does. Its steps have no branch on the values.
func Search[S ~[]E, E Integer](list S, v E) (int, bool) {
	if kernel.ChecksOrder { // so that Search is otherwise small enough to inline
		kernel.CheckOrder(block.SpanOf(list), kernel.OrderOf[E](), 1)
	}
	return kernel.SearchSlice(list, v)
}
