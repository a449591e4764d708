package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// Most real lists are so short that an evaluator's planning would cost more than any order of work could save.
// The short path takes them two at a time, as they were given.

// An evaluator takes about a microsecond to start and to stop. These limits are about as much work as that.
const (
	// mostShortWork is the most work of a query that takes the short path.
	mostShortWork = 1024

	// mostShortMembers is the size of its lists up to which it does so even for a page, which needs few of its hits.
	mostShortMembers = 4096

	// mostSearches bounds those that it makes to ask one side of a pair about the other's hits.
	mostSearches = 96
)

// shortRoom is stack space that spares the smallest queries a loan.
type shortRoom [32]uint64

// isShort reports whether q takes the short path when up to n hits are wanted.
func (q Query) isShort(n int) bool {
	c := q.cost()
	return c.work <= mostShortWork && (c.members <= mostShortMembers || int(c.work)/slack <= n)
}

// isQuickerToAsk reports whether to search a query's operands for each of some candidates, and not to work it out.
func isQuickerToAsk(candidates int64, asked cost) bool {
	searches := min(candidates, tooMuch) * int64(asked.operands)
	return searches <= mostSearches && searches*searchCost < int64(asked.work)
}

// shortHits returns the hits of a short query: a part of one of its lists, or of room, which holds its work.
// It recurses only into itself, or the compiler would move room to the heap.
func shortHits[E block.Integer](q Query, room Span) Span {
	order := kernel.OrderOf[E]()
	switch q.kind() {
	case pairKind:
		p := q.pair()
		if p.left.isList() && p.right.isList() && !kernel.ChecksOrder {
			return room.Head(p.op.IntoShort(room, p.left.list(), p.right.list(), order))
		}
		left := shortHits[E](p.left, room)
		if left.Len() == 0 && p.op != algebra.Union {
			return left
		}
		room = room.Tail(int(p.left.cost().work))
		if p.asks {
			return room.Head(keepAnswered(block.SliceOf[E](room), block.SliceOf[E](left), p))
		}
		right := shortHits[E](p.right, room)
		room = room.Tail(int(p.right.cost().work))
		return room.Head(p.op.IntoShort(room, left, right, order))
	case rangeKind:
		l := q.limited()
		d := piece.DomainOf[E]()
		return order.Within(shortHits[E](l.inner, room), d.Member(l.lo), d.Member(l.hi))
	}
	kernel.CheckOrder(q.list(), order, mostShortWork)
	return q.list()
}

// keepAnswered writes the candidates that a pair's right side lets pass, and returns their number.
func keepAnswered[E block.Integer](dst, candidates []E, p *pair) (n int) {
	for _, v := range candidates {
		dst[n] = v
		n += kernel.Bit(contains(p.right, v) == (p.op == algebra.Intersection))
	}
	return n
}
