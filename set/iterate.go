package set

import (
	"iter"
	"math"
	"strconv"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/table"
	"github.com/intset/intset/set/internal/tree"
)

// Loops and scans keep their position by value: an integer's own, or a string's hash. They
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
// The loop may change the set or assign to it, as with a map: a member present throughout is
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
		p := s.newPacer()
		for from, page, more := lo, buffer[:0], lo <= hi; more; {
			ints := s.integers()
			n := 1
			if !p.isCurrent(s) {
				n = p.catchUp(s, ints.RangeLen(from, hi))
			}
			page, from, more = ints.AppendPage(page[:0], from, hi, n)
			p.left -= len(page)
			for _, v := range page {
				if (p.isCurrent(s) || s.hasInt(v)) && !yield(v) {
					return
				}
			}
		}
	}
}

func (s *Set) rangeStrings(yield func(string) bool) {
	var buffer [table.LargestBucket]table.Entry[nothing]
	p := s.newPacer()
	for from, page := int64(0), buffer[:0]; from < table.Hashes; {
		strings := s.strings()
		n := 1
		if !p.isCurrent(s) {
			n = p.catchUp(s, strings.Len()-strings.Below(from))
		}
		page, from = strings.AppendFrom(page[:0], from, n)
		p.left -= len(page)
		for _, e := range page {
			if (p.isCurrent(s) || s.hasString(e.Key)) && !yield(e.Key) {
				return
			}
		}
	}
}

// A pacer is what a loop knew of its set when it took its last page. The set may since have
// been changed, or been assigned another, whose count of changes means nothing here.
type pacer struct {
	ints    block.Block
	large   *large
	changes uint32
	left    int // no fewer than were beyond that page
}

func (s *Set) newPacer() pacer { return pacer{block.Of(s.ints), s.large, s.changes, s.size()} }

func (p *pacer) isCurrent(s *Set) bool {
	return p.changes == s.changes && p.large == s.large && p.ints.Is(block.Of(s.ints))
}

// catchUp takes the number of members that are now ahead, and returns the length of the next page.
func (p *pacer) catchUp(s *Set, left int) int {
	growth := max(left-p.left, 0)
	*p = s.newPacer()
	p.left = left
	return pageLen(1, growth)
}
