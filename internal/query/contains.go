package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// mostForksAsked bounds the recursion of Contains, and how often it may visit a shared subquery.
const mostForksAsked = 256

// Contains reports whether v is one of q's hits.
func Contains[E block.Integer](q Query, v E) bool {
	if q.cost().forks > mostForksAsked {
		position := piece.PositionOf(v)
		return q.Within(position, position).countUpTo(piece.DomainOf[E](), 1) > 0
	}
	return contains(q, v)
}

// contains recurses into one side of a pair, which is a bare operand if there is one, and loops on the other.
func contains[E block.Integer](q Query, v E) bool {
	isNegated := false
	for {
		switch q.kind() {
		case pairKind:
			p := q.pair()
			asked := p.right
			other := p.left
			isExcluded := p.op == algebra.Difference
			if p.left.isOperand() && (isExcluded || p.op == algebra.Union || !p.right.isOperand()) {
				asked, other, isExcluded = p.left, p.right, false
			}
			has := contains(asked, v)
			switch {
			case p.op == algebra.Union && has:
				return !isNegated
			case p.op != algebra.Union && has == isExcluded:
				return isNegated
			case p.op == algebra.Difference && !isExcluded:
				isNegated = !isNegated
			}
			q = other
		case rangeKind:
			l := q.limited()
			if position := piece.PositionOf(v); position < l.lo || position > l.hi {
				return isNegated
			}
			q = l.inner
		case unionKind:
			for _, operand := range q.union().operands {
				if operandHas(operand, v) {
					return !isNegated
				}
			}
			return isNegated
		default:
			return operandHas(q, v) != isNegated
		}
	}
}

func operandHas[E block.Integer](q Query, v E) bool {
	if q.kind() == sourceKind {
		return q.source().Has(piece.PositionOf(v))
	}
	_, found := kernel.SearchSlice(block.SliceOf[E](q.list()), v)
	return found
}
