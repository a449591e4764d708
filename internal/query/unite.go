package query

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/bitmap"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
)

// sources are what parts refer to.
type sources struct {
	lists block.Spans
	made  Span
}

// inWorkingMemory is the list of a part of what was made.
const inWorkingMemory = -1

func (s *sources) at(p part) Span {
	list := s.made
	if p.list != inWorkingMemory {
		list = s.lists.At(p.list)
	}
	return list.Head(p.end).Tail(p.start)
}

// extent returns a width that holds the parts' members, and the least and the greatest of those.
func (s *sources) extent(parts []part) (width int, lo, hi int64) {
	lo, hi = math.MaxInt64, math.MinInt64
	for _, p := range parts {
		members := s.at(p)
		first, last := members.Bounds()
		width, lo, hi = max(width, members.Width()), min(lo, first), max(hi, last)
	}
	return width, lo, hi
}

// unite returns the union of parts, none of which is empty, with members from lo to hi. room must hold them all, or
// else every value of a range that they outnumber.
func (s *sources) unite(parts []part, lo, hi int64, room Span) Span {
	switch len(parts) {
	case 0:
		return room.Head(0)
	case 1:
		return s.at(parts[0])
	case 2:
		return apply(algebra.Union, s.at(parts[0]), s.at(parts[1]), room)
	}
	total := 0
	for _, p := range parts {
		total += min(p.len(), block.MaxLen-total)
	}
	switch {
	case total/len(parts) >= fewestJoined && s.sortIfApart(parts, lo, hi):
		return s.joined(parts, room)
	case bitmap.Suits(lo, hi, total):
		return s.throughBitmap(parts, room, bitmap.New(lo, hi, total))
	case total/len(parts) < 16/max(room.Width(), 4)*(bits.Len(uint(len(parts)))-2): // so short that a merge is mostly its call
		return s.bySorting(parts, room)
	}
	var local [32]uint64
	spare, loan := scratch.Span(local[:], room.Width(), total)
	n := s.byMerging(parts, total, room, spare).Len()
	loan.Return()
	return room.Head(n)
}

// fewestJoined is the mean size of parts from which it pays to sort them by their ranges.
const fewestJoined = 64

// sortIfApart reports whether no two parts' ranges meet, as with a list's segments, and then leaves them in order.
func (s *sources) sortIfApart(parts []part, lo, hi int64) bool {
	uncovered := uint64(hi - lo)
	for i, p := range parts {
		first, last := s.at(p).Bounds()
		if uint64(last-first) > uncovered {
			return false
		}
		uncovered, parts[i].first = uncovered-uint64(last-first), first
	}
	slices.SortFunc(parts, func(p, q part) int { return cmp.Compare(p.first, q.first) })
	for i, p := range parts[1:] {
		if _, last := s.at(parts[i]).Bounds(); last >= p.first {
			return false
		}
	}
	return true
}

func (s *sources) joined(parts []part, room Span) Span {
	n := 0
	for _, p := range parts {
		n += block.Copy(room.Tail(n), s.at(p))
	}
	return room.Head(n)
}

func (s *sources) throughBitmap(parts []part, room Span, b bitmap.Bitmap) Span {
	for _, p := range parts {
		b.Add(s.at(p))
	}
	room = room.Head(b.Finish())
	b.Extract(room)
	b.Free()
	return room
}

func (s *sources) bySorting(parts []part, room Span) Span {
	var local order.Local
	sorted, loan := order.AscendingSpan(&local, s.joined(parts, room))
	n := block.Copy(room, sorted)
	loan.Return()
	return room.Head(n)
}

// byMerging merges parts of a total size as merge sort does runs, so that each member is moved log k times.
func (s *sources) byMerging(parts []part, total int, room, spare Span) Span {
	if len(parts) == 1 {
		return s.at(parts[0])
	}
	middle, size := balance(parts, total)
	left := s.byMerging(parts[:middle], size, spare, room)
	right := s.byMerging(parts[middle:], total-size, spare.Tail(left.Len()), room)
	return apply(algebra.Union, left, right, room)
}

// balance returns where to cut parts so that each side has half of the members, which moves a large one
// fewer times. Neither side gets less than an eighth of the parts, so that the tree stays shallow.
func balance(parts []part, total int) (middle, size int) {
	least := (len(parts) + 7) / 8
	for ; middle < least || middle < len(parts)-least && 2*size+parts[middle].len() < total; middle++ {
		size += parts[middle].len()
	}
	return middle, size
}
