package query

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/scratch"
)

// Len returns the number of q's hits, or math.MaxInt if there are more.
func Len[E block.Integer](q Query) int {
	switch {
	case q.isOperand():
		if q.isList() {
			kernel.CheckOrder(q.list(), kernel.OrderOf[E](), math.MaxInt)
		}
		return int(min(q.Size(), math.MaxInt))
	case q.isPairOfOperands() && block.BytesIn[E]() > 1:
		return q.pair().lenOfOperands(piece.DomainOf[E]())
	case q.isShort(All):
		var local shortRoom
		room, loan := scratch.Span(local[:], block.BytesIn[E](), int(q.cost().work))
		n := shortHits[E](q, room).Len()
		loan.Return()
		return n
	}
	return q.countUpTo(piece.DomainOf[E](), math.MaxInt)
}

func (q Query) isPairOfOperands() bool {
	return q.kind() == pairKind && q.pair().left.isOperand() && q.pair().right.isOperand() && !q.isAskingAList()
}

// isAskingAList reports whether a pair asks about the members of a list, which the short path does best.
func (q Query) isAskingAList() bool { return q.pair().asks && q.pair().left.isList() }

// lenOfOperands counts a pair of lists or sources, which takes no more than counting what they share.
func (p *pair) lenOfOperands(d piece.Domain) int {
	var shared int
	if p.left.isList() && p.right.isList() {
		a, b := p.left.list(), p.right.list()
		kernel.CheckOperands(a, b, d.Order, p.op == algebra.Intersection)
		shared = algebra.IntersectionLen(a, b, d.Order)
	} else {
		shared = sharedLen(d, p.left, p.right)
	}
	switch p.op {
	case algebra.Union:
		return int(min(p.left.Size()+p.right.Size()-int64(shared), math.MaxInt))
	case algebra.Difference:
		return int(p.left.Size()) - shared
	}
	return shared
}

// sharedLen counts what two operands share, a pair of pieces at a time.
func sharedLen(d piece.Domain, a, b Query) int {
	ev := newEvaluator(d)
	for _, q := range [...]Query{a, b} {
		reader := ev.newReader()
		if q.isList() {
			kernel.CheckOrder(q.list(), d.Order, mostShortWork)
			reader.OpenPiece(d.PlainOf(q.list()))
		} else {
			reader.Open(q.source())
		}
	}
	n := ev.IntersectionLen(&ev.readers[0].Reader, &ev.readers[1].Reader)
	ev.Return()
	return n
}

// countUpTo returns the number of q's hits, but may stop once that has reached a limit.
func (q Query) countUpTo(d piece.Domain, limit int) int {
	ev := q.Start(d, false)
	n := ev.Count(ev.Lists(), limit)
	ev.Return()
	return n
}

// Count returns the number of hits that are left, but may stop once that has reached a limit.
func (ev *Evaluator) Count(lists block.Spans, limit int) (n int) {
	for ev.More() && n < limit {
		hits := ev.Next(lists, limit-n)
		n += min(hits.Len(), math.MaxInt-n)
	}
	return n
}
