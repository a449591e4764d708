package query

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// These write the candidates that stay to room, whose front they may be, and return their number. If all
// stay, they need not write. Returning a span would have the compiler move a caller's arrays to the heap.

// left returns the n candidates that stayed.
func left(candidates, room Span, n int) Span {
	if n == candidates.Len() {
		return candidates
	}
	return room.Head(n)
}

// passThrough keeps what each of an intersection's children lets pass.
func (p *Plan) passThrough(lists block.Spans, children []node, candidates, room Span) int {
	for i := 0; i < len(children) && candidates.Len() > 0; i++ {
		p.promoteOneThatRejects(lists, children[i:], candidates)
		candidates = left(candidates, room, p.filter(lists, &children[i], !children[i].isExcluded, candidates, room))
	}
	return candidates.Len()
}

// promoteOneThatRejects puts a list first that lacks a sample of the candidates, since it may well lack most.
// It searches for no longer than a pass would take.
func (p *Plan) promoteOneThatRejects(lists block.Spans, children []node, candidates Span) {
	sample := candidates.At(candidates.Len() / 2)
	for i := 0; len(children) > 1 && i < min(len(children), candidates.Len()/16); i++ {
		if n := &children[i]; n.isList() && !n.isExcluded {
			if _, found := p.order.Search(lists.At(n.lists.start), sample); !found {
				children[0], children[i] = children[i], children[0]
				return
			}
		}
	}
}

func (n *node) isList() bool { return n.lists.len() == 1 && n.children.len() == 0 }

// filter keeps the candidates that a node has, or else those that it lacks.
func (p *Plan) filter(lists block.Spans, n *node, has bool, candidates, room Span) int {
	switch {
	case n.isList() && has:
		return apply(algebra.Intersection, candidates, p.beside(lists.At(n.lists.start), candidates), room).Len()
	case n.isIntersection && has:
		return p.passThrough(lists, p.nodes[n.children.start:n.children.end], candidates, room)
	case !n.isIntersection && !has:
		return p.subtract(lists, n, candidates, room)
	case !n.isIntersection && n.children.len() == 0:
		if base := len(p.parts); p.gatherIfFew(lists, n, candidates) {
			return p.applyUnited(algebra.Intersection, lists, base, candidates, room)
		}
	}
	spare, loan := scratch.Span(nil, candidates.Width(), candidates.Len())
	others := left(candidates, spare, p.filter(lists, n, !has, candidates, spare))
	candidates = apply(algebra.Difference, candidates, others, room)
	loan.Return()
	return candidates.Len()
}

func apply(op algebra.Operation, a, b, room Span) Span {
	return room.Head(op.Into(room, a, b, kernel.Signed))
}

// beside returns a part of a list that has all that it shares with the candidates, and ascends as signed.
func (p *Plan) beside(list, candidates Span) Span {
	if p.isFresh && !p.order.Wraps(list) { // the only window, so the route's own trimming will do
		return list
	}
	r := p.runBeside(list, candidates)
	return list.Head(r.end).Tail(r.start)
}

func (p *Plan) runBeside(list, candidates Span) run {
	if list.Len() == 0 {
		return run{}
	}
	r := run{0, list.Len()}
	first, last := p.order.Bounds(list)
	lo, hi := candidates.Bounds()
	if first > p.order.Ordinal(hi) || last < p.order.Ordinal(lo) {
		return run{}
	}
	const fewestCut = 64
	if max(list.Len(), candidates.Len()/4) < fewestCut && !p.order.Wraps(list) {
		return r
	}
	// A page is near where the plan began.
	if guess := 4*candidates.Len() + fewestCut; p.isBackward {
		end, found := p.order.GallopBack(list, hi, guess)
		r.end = end + kernel.Bit(found)
		r.start, _ = p.order.GallopBack(list.Head(r.end), lo, guess)
	} else {
		if first < p.order.Ordinal(lo) {
			r.start, _ = p.order.Gallop(list, lo, guess)
		}
		if last > p.order.Ordinal(hi) {
			r.end = r.start + p.order.Through(list.Tail(r.start), hi, guess).Len()
		}
	}
	return r
}

// gatherIfFew adds the parts of a union's lists that are beside the candidates, unless they are too long to unite.
func (p *Plan) gatherIfFew(lists block.Spans, n *node, candidates Span) bool {
	base, left := len(p.parts), int64(min(n.lists.len(), 4))*int64(candidates.Len())
	for i := n.lists.start; i < n.lists.end; i++ {
		if r := p.runBeside(lists.At(i), candidates); r.len() > 0 {
			p.parts, left = append(p.parts, part{list: i, run: r}), left-int64(r.len())
		}
		if left < 0 {
			p.parts = p.parts[:base]
			return false
		}
	}
	return true
}

// applyUnited filters the candidates by the union of the parts from base on, and drops those.
func (p *Plan) applyUnited(op algebra.Operation, lists block.Spans, base int, candidates, room Span) int {
	all, parts, total := &sources{lists: lists}, p.parts[base:], 0
	for _, part := range parts {
		total += part.len()
	}
	width, lo, hi := all.extent(parts)
	spare, loan := scratch.Span(nil, max(width, 2), total)
	n := apply(op, candidates, all.unite(parts, lo, hi, spare), room).Len()
	loan.Return()
	p.parts = p.parts[:base]
	return n
}

// subtract keeps the candidates that a union lacks, and stops when none are left. A pass over them is not
// worth a much shorter list, so those are united until they are as many.
func (p *Plan) subtract(lists block.Spans, n *node, candidates, room Span) int {
	base, waiting := len(p.parts), 0
	for i := n.lists.start; i < n.lists.end && candidates.Len() > 0; i++ {
		list := lists.At(i)
		switch r := p.runBeside(list, candidates); {
		case r.len() == 0:
		case candidates.Len()/4 <= r.len()+8:
			candidates = apply(algebra.Difference, candidates, list.Head(r.end).Tail(r.start), room)
		default:
			p.parts, waiting = append(p.parts, part{list: i, run: r}), waiting+r.len()
		}
		if waiting > 0 && (waiting >= candidates.Len() || i == n.lists.end-1) {
			candidates, waiting = room.Head(p.applyUnited(algebra.Difference, lists, base, candidates, room)), 0
		}
	}
	for i := n.children.start; i < n.children.end && candidates.Len() > 0; i++ {
		candidates = left(candidates, room, p.filter(lists, &p.nodes[i], false, candidates, room))
	}
	return candidates.Len()
}
