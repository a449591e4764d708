package set

import (
	"iter"
	"math"
	"strconv"

	"github.com/intset/intset/set/internal/table"
	"github.com/intset/intset/set/internal/tree"
)

// Loops and scans keep their place by value: an integer's own, or a string's hash. They
// take a short page of members from there, so no change can lose or repeat one.

// pageLen returns the least length of a page, if growth members may have been added
// ahead since the one before. Gaining on them is what ends a loop that keeps adding: in
// all, it meets at most three times the members that it began with, and one last page.
func pageLen(count, growth int) int {
	return int(min(int64(min(count, math.MaxInt32))+int64(growth)*3/2, math.MaxInt32))
}

// All yields the members: the integers in ascending order, and then the others in
// no particular order.
//
// The loop may change the set, as with a map: a member present throughout is
// yielded exactly once, one removed before the loop reaches it is not, and one
// added may or may not be. The loop ends whatever it adds, and takes time in
// proportion to the members that it visits and changes.
func (s *Set) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		for v := range s.RangeInts(math.MinInt64, math.MaxInt64) {
			if !yield(strconv.FormatInt(v, 10)) {
				return
			}
		}
		if s.strings().Len() > 0 {
			s.rangeStrings(yield)
		}
	}
}

// RangeInts yields the members that are integers from lo to hi inclusive, in ascending
// order. It starts in O(log n) time, and the loop may change the set as in [Set.All].
func (s *Set) RangeInts(lo, hi int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		var buffer [tree.PageSlack + 1]int64
		for from, page, before, more := lo, buffer[:0], s.changes, lo <= hi; more; {
			ints := s.integers()
			page, from, more = ints.AppendPage(page[:0], from, hi, s.nextPageLen(&before))
			for _, v := range page {
				if (s.changes == before || s.hasInt(v)) && !yield(v) {
					return
				}
			}
		}
	}
}

func (s *Set) rangeStrings(yield func(string) bool) {
	var buffer [table.LargestLeaf]string
	for from, page, before := int64(0), buffer[:0], s.changes; from < table.Places; {
		page, from = s.strings().AppendFrom(page[:0], from, s.nextPageLen(&before))
		for _, m := range page {
			if (s.changes == before || s.hasString(m)) && !yield(m) {
				return
			}
		}
	}
}

// nextPageLen takes the count of changes at a loop's last page, and brings it up to date.
func (s *Set) nextPageLen(changes *uint32) int {
	growth := min(s.changes-*changes, math.MaxInt32)
	*changes = s.changes
	return pageLen(1, int(growth))
}
