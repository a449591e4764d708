package query

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/scratch"
)

// Most real lists are so short that a run's planning would cost more than any order of work could save.
// The short way takes them two at a time, as they were given.

// mostShortWork is the most work of a query that goes the short way. Near there, a page of 20 takes about as
// long either way.
const mostShortWork = 1024

// shortRoom is stack space that spares the smallest queries a loan.
type shortRoom [32]uint64

func (q Query) isShort() bool { return q.cost().work <= mostShortWork }

// shortHits returns the hits of a short query: a part of one of its lists, or of room, which holds its work.
// It recurses only into itself, or the compiler would move room to the heap.
func (q Query) shortHits(d *piece.Domain, room Span) Span {
	switch q.kind() {
	case pairKind:
		p := q.pair()
		if p.left.isList() && p.right.isList() && !kernel.ChecksOrder {
			return room.Head(p.op.IntoShort(room, p.left.list(), p.right.list(), d.Order))
		}
		left := p.left.shortHits(d, room)
		room = room.Tail(int(p.left.cost().work))
		right := p.right.shortHits(d, room)
		room = room.Tail(int(p.right.cost().work))
		return room.Head(p.op.IntoShort(room, left, right, d.Order))
	case rangeKind:
		l := q.limited()
		return d.Order.Within(l.inner.shortHits(d, room), d.Member(l.lo), d.Member(l.hi))
	}
	kernel.CheckOrder(q.list(), d.Order, mostShortWork)
	return q.list()
}

// Len returns the number of q's hits, or math.MaxInt if there are more.
func (q Query) Len(d piece.Domain) int {
	if q.isOperand() {
		kernel.CheckOrder(q.listOrNothing(), d.Order, math.MaxInt)
		return int(min(q.Size(), math.MaxInt))
	}
	if q.kind() == pairKind && d.Size > 1 {
		if n, ok := q.pair().lenOfOperands(&d); ok {
			return n
		}
	}
	if q.isShort() {
		var local shortRoom
		room, loan := scratch.Span(local[:], d.Width(), int(q.cost().work))
		n := q.shortHits(&d, room).Len()
		loan.Return()
		return n
	}
	return q.countUpTo(d, math.MaxInt)
}

func (q Query) listOrNothing() Span {
	if q.isList() {
		return q.list()
	}
	return Span{}
}

// lenOfOperands counts a pair of lists or sources, which takes no more than counting what they share.
func (p *pair) lenOfOperands(d *piece.Domain) (n int, ok bool) {
	var shared int
	switch {
	case p.left.isList() && p.right.isList():
		a, b := p.left.list(), p.right.list()
		kernel.CheckOperands(a, b, d.Order, p.op == algebra.Intersection)
		shared = algebra.IntersectionLen(a, b, d.Order)
	case p.left.isOperand() && p.right.isOperand():
		shared = sharedLen(*d, p.left, p.right)
	default:
		return 0, false
	}
	switch p.op {
	case algebra.Union:
		return int(min(p.left.Size()+p.right.Size()-int64(shared), math.MaxInt)), true
	case algebra.Difference:
		return int(p.left.Size()) - shared, true
	}
	return shared, true
}

// sharedLen counts what two operands share, a pair of pieces at a time.
func sharedLen(d piece.Domain, a, b Query) int {
	r := newRun(d)
	for _, q := range [...]Query{a, b} {
		if reader := r.newReader(); q.isList() {
			kernel.CheckOrder(q.list(), d.Order, mostShortWork)
			reader.OpenPiece(d.PlainOf(q.list()))
		} else {
			reader.Open(q.source())
		}
	}
	n := r.IntersectionLen(&r.readers[0].Reader, &r.readers[1].Reader)
	r.Return()
	return n
}

// A Reduction is the short way for an operation on a few lists that are no Query. It reduces them to two, so
// that the caller can write their result straight to where it belongs.
type Reduction struct {
	Width, Room int  // of the working memory
	chosen      int  // the list that comes first
	unitesRest  bool // the others are two; otherwise they filter it in turn
}

// Up to so many lists, and so many comparisons, a reduction was measured to beat a run.
const mostReduced, mostReductionWork = 8, 8 << 10

// ReductionOf returns that for an operation, if the lists suit it.
func ReductionOf(op algebra.Operation, lists block.Spans) (_ Reduction, ok bool) {
	k := lists.Len()
	if k < 3 || k > mostReduced {
		return Reduction{}, false
	}
	chosen, size := 0, lists.At(0).Len()
	for i := 1; i < k && op != algebra.Difference; i++ {
		if n := lists.At(i).Len(); op == algebra.Union && n > size || op == algebra.Intersection && n < size {
			chosen, size = i, n
		}
	}
	if op != algebra.Union && int64(size)*int64(k) <= mostReductionWork {
		return Reduction{lists.At(chosen).Width(), size, chosen, false}, true
	}
	a, b := othersOfThree(lists, chosen)
	ok = k == 3 && op != algebra.Intersection && max(a.Len(), b.Len()) <= min(size, mostReductionWork)
	return Reduction{algebra.Union.Width(a, b), a.Len() + b.Len(), chosen, true}, ok
}

func othersOfThree(lists block.Spans, i int) (a, b Span) {
	return lists.At((i + 1) % 3), lists.At((i + 2) % 3)
}

// Reduce returns two operands with the same result, of which one is in room.
func (r Reduction) Reduce(op algebra.Operation, lists block.Spans, room Span, order kernel.Order) (a, b Span) {
	if r.unitesRest {
		a, b = othersOfThree(lists, r.chosen)
		return lists.At(r.chosen), room.Head(algebra.Union.Into(room, a, b, order))
	}
	a, last := lists.At(r.chosen), lists.Len()-1
	if r.chosen == last {
		last--
	}
	for i := 0; i < last && a.Len() > 0; i++ {
		if i != r.chosen {
			a = room.Head(op.Into(room, a, lists.At(i), order))
		}
	}
	return a, lists.At(last)
}
