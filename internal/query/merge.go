package query

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/bitmap"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
)

// spans are what parts refer to.
type spans struct {
	lists, made block.Spans
}

func (s *spans) at(p part) Span {
	if p.list < 0 {
		return s.made.At(int(^p.list))
	}
	return s.lists.At(int(p.list)).Head(p.end).Tail(p.start)
}

// merge returns the union of parts, none of which is empty, as a plain piece.
func (ev *Evaluator) merge(lists block.Spans, parts []part, e *extent) Piece {
	s := &spans{lists, block.SpansOf(ev.made)}
	total := 0
	for _, p := range parts {
		total += min(p.len(), block.MaxLen-total)
	}
	lo, hi := ev.Member(e.first), ev.Member(e.last)
	var united Span
	switch k := len(parts); {
	case k <= 1 || k > 2 && total/k >= fewestJoined && s.sortIfApart(parts, lo, hi):
		united = s.joined(parts, ev.Span(e.width, total))
	case k > 2 && bitmap.Suits(lo, hi, total):
		b := bitmap.New(lo, hi, total)
		for _, p := range parts {
			b.Add(s.at(p))
		}
		united = ev.Span(e.width, b.Finish())
		b.Extract(united)
		b.Free()
	case k == 2:
		united = ev.Span(e.width, total)
		united = united.Head(algebra.Union.Into(united, s.at(parts[0]), s.at(parts[1]), kernel.Signed))
	case areQuickerToSort(k, total, e.width):
		united = ev.Span(e.width, total)
		united = united.Head(sortInPlace(s.joined(parts, united)))
	default:
		united = ev.Span(e.width, total)
		united = united.Head(s.byMerging(parts, total, united, ev.Span(e.width, total)).Len())
	}
	return ev.ScratchOf(united)
}

// areQuickerToSort reports whether k parts are so short that a merge is mostly its call. Each of the log k levels
// of merges then costs as much as sorting 16 bytes of members, and the first two come free.
func areQuickerToSort(k, total, width int) bool {
	return total/k < 16/max(width, 4)*(bits.Len(uint(k))-2)
}

// fewestJoined is the mean size of parts from which it pays to sort them by their ranges.
const fewestJoined = 64

// sortIfApart reports whether no two parts' ranges meet, as with a list's segments, and then leaves them in order.
func (s *spans) sortIfApart(parts []part, lo, hi int64) bool {
	uncovered := uint64(hi - lo)
	for i, p := range parts {
		first, last := s.at(p).Bounds()
		if uint64(last-first) > uncovered {
			return false
		}
		uncovered -= uint64(last - first)
		parts[i].first = first
	}
	slices.SortFunc(parts, func(p, q part) int { return cmp.Compare(p.first, q.first) })
	for i, p := range parts[1:] {
		if _, last := s.at(parts[i]).Bounds(); last >= p.first {
			return false
		}
	}
	return true
}

// joined lays the parts end to end in room, and returns that.
func (s *spans) joined(parts []part, room Span) Span {
	n := 0
	for _, p := range parts {
		n += block.Copy(room.Tail(n), s.at(p))
	}
	return room
}

// sortInPlace returns the number of distinct members.
func sortInPlace(members Span) int {
	var local order.Local
	sorted, loan := order.AscendingSpan(&local, members)
	n := block.Copy(members, sorted)
	loan.Return()
	return n
}

// byMerging merges parts of a total size as merge sort does runs, so that each member is moved log k times.
func (s *spans) byMerging(parts []part, total int, room, spare Span) Span {
	if len(parts) == 1 {
		return s.at(parts[0])
	}
	middle, size := balance(parts, total)
	left := s.byMerging(parts[:middle], size, spare, room)
	right := s.byMerging(parts[middle:], total-size, spare.Tail(left.Len()), room)
	return room.Head(algebra.Union.Into(room, left, right, kernel.Signed))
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
