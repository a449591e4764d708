package query

import (
	"fmt"
	"math"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/scratch"
)

// These append a result to a slice whose elements hold it. They allocate only if it does not fit, and the
// slice may overlap the operands in any way.

// AppendPage appends q's least n hits in ascending order, or its greatest n in descending order.
func AppendPage[E block.Integer](dst []E, q Query, n int, isBackward bool) []E {
	d := piece.DomainOf[E]()
	start := len(dst)
	switch {
	case n <= 0 || q.Size() == 0:
		return dst
	case q.isShort(n):
		var local shortRoom
		room, loan := scratch.Span(local[:], d.Width(), int(q.cost().work))
		dst = appendFirst(dst, shortHits[E](q, room), n, isBackward)
		loan.Return()
	default:
		if min(int64(n), q.Size()) > block.MaxLen && q.countUpTo(d, block.MaxLen+1) > block.MaxLen {
			panic(fmt.Sprintf("intset: the query has more values than a list may hold (%d)", block.MaxLen))
		}
		ev := q.Start(d, isBackward)
		dst = appendHits(dst, ev, ev.Lists(), n, mayOverwrite(dst, ev.Lists(), 0))
		ev.Return()
	}
	if hasOutliers(dst[start:], q) {
		dst = dst[:start+len(withoutOutliers(dst[start:], q))]
	}
	return dst
}

// Window returns all hits of the next window of q's evaluator, which goes forward. They are valid until its next call,
// and must not be changed.
func Window[E block.Integer](q Query, ev *Evaluator, wanted int) []E {
	members := ev.Members(ev.Next(ev.Lists(), wanted))
	if block.BytesIn[E]() > 1 && !hasOutliers(block.SliceOf[E](members), q) {
		return block.SliceOf[E](members)
	}
	room := block.SliceOf[E](ev.Span(block.BytesIn[E](), members.Len()))
	return withoutOutliers(block.Append(room[:0], members), q)
}

// An outlier is a hit outside its query's range, which only a list that is out of order can cause. With one, a
// loop that asks for the page after the last value might never end.

func hasOutliers[E block.Integer](hits []E, q Query) bool {
	if q.kind() != rangeKind {
		return false
	}
	const fewestByKernel = 128 // from there on, a kernel's look at the order is quicker than the loop
	lo, hi := piece.ValueAt[E](q.limited().lo), piece.ValueAt[E](q.limited().hi)
	if len(hits) >= fewestByKernel && kernel.ListDescents(hits) == 0 {
		return hits[0] < lo || hits[len(hits)-1] > hi
	}
	for _, v := range hits {
		if v < lo || v > hi {
			return true
		}
	}
	return false
}

func withoutOutliers[E block.Integer](hits []E, q Query) []E {
	_, lo, hi := q.unlimited(0, math.MaxUint64)
	return slices.DeleteFunc(hits, func(v E) bool { return piece.PositionOf(v) < lo || piece.PositionOf(v) > hi })
}

// appendFirst appends the first n members, or the last n in reverse.
func appendFirst[E block.Integer](dst []E, members Span, n int, isBackward bool) []E {
	if !isBackward {
		return block.Append(dst, members.Head(min(members.Len(), n)))
	}
	start := len(dst)
	dst = block.Append(dst, members.Tail(max(members.Len()-n, 0)))
	slices.Reverse(dst[start:])
	return dst
}

// appendPiece appends up to n hits of a window.
func appendPiece[E block.Integer](dst []E, ev *Evaluator, hits Piece, n int) []E {
	if hits.Len() <= n && block.BytesIn[E]() > 1 && !ev.isBackward() {
		return piece.Append(dst, hits)
	}
	return appendFirst(dst, ev.Members(hits), n, ev.isBackward())
}

// mayOverwrite reports whether appending to dst could reach any list but the first few.
func mayOverwrite[E block.Integer](dst []E, lists block.Spans, few int) bool {
	room := block.SpanOf(dst[len(dst):cap(dst)])
	for i := few; i < lists.Len() && room.Len() > 0; i++ {
		if room.Overlaps(lists.At(i)) {
			return true
		}
	}
	return false
}

// appendHits appends up to n of an evaluator's hits. If they may overwrite its lists, they wait on a shelf until it is done.
func appendHits[E block.Integer](dst []E, ev *Evaluator, lists block.Spans, n int, mustWait bool) []E {
	if mustWait {
		shelf := scratch.NewShelf()
		ev.Gather(lists, n, shelf)
		dst = block.Grow(dst, shelf.Len())
		for _, members := range shelf.Spans {
			dst = appendFirst(dst, members, n, ev.isBackward())
		}
		shelf.Return()
		return dst
	}
	for start := len(dst); n > 0 && ev.More(); {
		hits := ev.Next(lists, n)
		size := min(hits.Len(), n)
		if size > cap(dst)-len(dst) && ev.More() {
			dst = block.Grow(dst, size+min(ev.roomToAdd(len(dst)-start+size), n-size))
		}
		dst = appendPiece(dst, ev, hits, n)
		n -= size
	}
	return dst
}

// roomToAdd returns how many more hits to make room for, once there are some. It aims at the total that their
// share of the candidates suggests, but since that may be far too high, it gets there in steps. Those add up to a
// third of the last one.
func (ev *Evaluator) roomToAdd(hits int) int {
	const step, margin = 4, 1 + 1.0/16
	most := float64(min(ev.root.size, block.MaxLen))
	aim := min(margin*most*float64(ev.found)/float64(max(ev.taken, 1)), most)
	for aim/step >= float64(hits) {
		aim /= step
	}
	return max(int(aim)-hits, 0)
}

// Append appends the members of any of the lists, of all, or of only the first.
func Append[E block.Integer](op algebra.Operation, dst []E, lists block.Spans, order kernel.Order) []E {
	reduction, ok := ReductionOf(op, lists)
	if !ok {
		return appendEvaluated(op, dst, lists, order)
	}
	var local shortRoom
	room, loan := scratch.Span(local[:], reduction.Width, reduction.Room)
	if a, b := reduction.Reduce(op, lists, room, order); a.Len() > 0 {
		dst = AppendTwo(op, dst, a, b, order)
	}
	loan.Return()
	return dst
}

func appendEvaluated[E block.Integer](op algebra.Operation, dst []E, lists block.Spans, order kernel.Order) []E {
	d := piece.OfSets
	if order == kernel.Unsigned {
		d = piece.DomainOf[E]()
	}
	// A filter that starts where its first list does never overtakes what it has yet to read.
	isInPlace := op != algebra.Union && lists.Len() > 0 && block.SpanOf(dst[len(dst):cap(dst)]).StartsWith(lists.At(0))
	ev := Start(op, lists, d)
	dst = appendHits(dst, ev, lists, All, mayOverwrite(dst, lists, kernel.Bit(isInPlace)))
	ev.Return()
	return dst
}

// AppendTwo is Append for two operands, and elements that are wider than a byte.
func AppendTwo[E block.Integer](op algebra.Operation, dst []E, a, b Span, order kernel.Order) []E {
	room := block.SpanOf(dst[len(dst):cap(dst)])
	bound := op.Bound(a.Len(), b.Len())
	switch {
	case bound <= room.Len() && op.MayWrite(room.Head(bound), a, b):
		return dst[:len(dst)+op.Into(room.Head(bound), a, b, order)]
	case bound > windowSize:
		return appendEvaluated(op, dst, block.SpansOf([]Span{a, b}), order)
	}
	var local shortRoom
	stage, loan := scratch.Span(local[:], op.Width(a, b), bound)
	dst = block.Append(dst, stage.Head(op.Into(stage, a, b, order)))
	loan.Return()
	return dst
}
