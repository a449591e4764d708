package sorted

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/query"
)

// AppendUnion appends the list of the values that any of the lists has. For k lists with N values
// in all it takes O(N log k) time, or O(N) if they are dense in their range.
func AppendUnion[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.Union, dst, lists)
	}
	a, b := lists[0], lists[1]
	room := dst[len(dst):cap(dst)]
	checkOperands(a, b, false)
	switch shortcut := algebra.UnionShortcutFor(len(a), len(b), block.BytesIn[E]()); {
	case len(a)+len(b) > len(room) || block.Overlap(room, a) || block.Overlap(room, b):
	case shortcut == algebra.OnePass:
		return dst[:len(dst)+kernel.Union(block.SpanOf(room), block.SpanOf(a), block.SpanOf(b), kernel.OrderOf[E]())]
	case shortcut != algebra.None:
		return dst[:len(dst)+kernel.MergeLists(room, a, b, true)]
	}
	return query.AppendTwo(algebra.Union, dst, block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// AppendIntersection appends the list of the values that all of the lists have, or nothing if
// there are no lists. With lists[0][:0] as dst it works in place. A short list beside a long one
// takes time in proportion to the short one, and to the logarithm of the other.
func AppendIntersection[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.Intersection, dst, lists)
	}
	a, b := lists[0], lists[1]
	room := dst[len(dst):cap(dst)]
	checkOperands(a, b, true)
	switch shortcut := algebra.FilterShortcutFor(len(a), len(b)); {
	case min(len(a), len(b)) > len(room) || isInTheWay(room, a) || block.Overlap(room, b):
	case shortcut == algebra.OnePass:
		return dst[:len(dst)+kernel.Intersection(block.SpanOf(room), block.SpanOf(a), block.SpanOf(b), kernel.OrderOf[E]())]
	case shortcut == algebra.AllPairs && (!wraps(b) || isPaired(b)):
		shared := kernel.FindFew(block.SpanOf(a), block.SpanOf(b))
		return dst[:len(dst)+block.PickFew(block.SpanOf(room), block.SpanOf(a), uint8(shared))]
	case shortcut != algebra.None && len(a) <= len(room):
		return dst[:len(dst)+kernel.IntersectLists(room, a, b)]
	}
	return query.AppendTwo(algebra.Intersection, dst, block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// AppendDifference appends the values of the first list that none of the others has. With
// lists[0][:0] as dst it works in place.
func AppendDifference[S ~[]E, E Integer](dst S, lists ...S) S {
	if len(lists) != 2 || isByte[E]() {
		return appendOf(algebra.Difference, dst, lists)
	}
	a, b := lists[0], lists[1]
	room := dst[len(dst):cap(dst)]
	checkOperands(a, b, len(a) < len(b))
	switch shortcut := algebra.FilterShortcutFor(len(a), len(b)); {
	case len(a) > len(room) || isInTheWay(room, a) || block.Overlap(room, b):
	case shortcut == algebra.OnePass:
		return dst[:len(dst)+kernel.Difference(block.SpanOf(room), block.SpanOf(a), block.SpanOf(b), kernel.OrderOf[E]())]
	case shortcut == algebra.AllPairs && (!wraps(b) || isPaired(b)):
		shared := kernel.FindFew(block.SpanOf(a), block.SpanOf(b))
		return dst[:len(dst)+block.PickFew(block.SpanOf(room), block.SpanOf(a), algebra.Difference.Staying(shared, len(a)))]
	case shortcut != algebra.None:
		return dst[:len(dst)+kernel.SubtractLists(room, a, b)]
	}
	return query.AppendTwo(algebra.Difference, dst, block.SpanOf(a), block.SpanOf(b), orderOf(a, b))
}

// appendOf takes any number of lists, of any type.
func appendOf[S ~[]E, E Integer](op algebra.Operation, dst S, lists []S) S {
	checkAll(op, lists)
	if isByte[E]() {
		return appendBytes(dst, combineBytes(op, lists))
	}
	return query.Append(op, dst, block.SpansOfSlices(lists), kernel.OrderOf[E]())
}

// AppendPresent appends those of the values that the list has. They may be in any order, and
// their order and their repeats stay. With values[:0] as dst it works in place.
func AppendPresent[S ~[]E, E Integer](dst, list, values S) S {
	kernel.CheckOrder(block.SpanOf(list), kernel.OrderOf[E](), len(values))
	if isByte[E]() {
		return appendPresentBytes(dst, list, values)
	}
	room := dst[len(dst):cap(dst)]
	if len(values) <= min(kernel.Few, len(room)) && !isInTheWay(room, values) && !block.Overlap(room, list) {
		var marks uint8
		if wraps(list) && (len(list) > kernel.MaxTiny || !isPaired(list)) { // cutting it would take as long as a search
			for i, v := range values {
				_, found := kernel.SearchList(list, v)
				marks |= uint8(kernel.Bit(found)) << (i & 7)
			}
		} else {
			marks = uint8(kernel.FindFew(block.SpanOf(values), block.SpanOf(list)))
		}
		return dst[:len(dst)+block.PickFew(block.SpanOf(room), block.SpanOf(values), marks)]
	}
	return algebra.AppendValues(algebra.Intersection, dst, block.SpanOf(values), block.SpanOf(list), kernel.OrderOf[E]())
}

// isInTheWay reports whether a kernel that writes some of a's values to room might overwrite others first.
func isInTheWay[E Integer](room, a []E) bool {
	return block.Overlap(room, a) && !block.SameStart(room, a)
}
