package query

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// A step is a position as an evaluator sees it: its complement if the evaluator goes backward. So steps always rise, and
// only this file needs to know the direction.

func (p *progress) isBackward() bool { return p.flip != 0 }

// stepOf returns that of a position. It is its own inverse.
func (p *progress) stepOf(position uint64) uint64 { return position ^ p.flip }

// ordered turns two positions into the step that comes first and the one that comes last, or the other way round.
func (p *progress) ordered(lo, hi uint64) (head, tail uint64) {
	if p.isBackward() {
		return ^hi, ^lo
	}
	return lo, hi
}

// rest returns the members of list i that the evaluator has not passed.
func (ev *Evaluator) rest(lists block.Spans, i int32) Span {
	return lists.At(int(i)).Head(ev.lists[i].end).Tail(ev.lists[i].start)
}

// pass leaves the next n members of a list behind.
func (ev *Evaluator) pass(l *list, n int) {
	if ev.isBackward() {
		l.end -= n
	} else {
		l.start += n
	}
}

// upcoming returns the next n members of list i.
func (ev *Evaluator) upcoming(i int32, n int) part {
	l := &ev.lists[i]
	if ev.isBackward() {
		return part{list: i, start: l.end - n, end: l.end}
	}
	return part{list: i, start: l.start, end: l.start + n}
}

// nth returns the step of the member that comes after i others.
func (ev *Evaluator) nth(s Span, i int) uint64 {
	if ev.isBackward() {
		i = s.Len() - 1 - i
	}
	return ev.stepOf(ev.Position(s.At(i)))
}

// ends returns the steps of the member that comes first, and of the one that comes last.
func (ev *Evaluator) ends(s Span) (head, tail uint64) {
	first, last := s.Bounds()
	return ev.ordered(ev.Position(first), ev.Position(last))
}

// reached returns how many members have steps up to edge. It expects no more than guess.
func (ev *Evaluator) reached(s Span, edge uint64, guess int) int {
	if s.Len() == 0 {
		return 0
	}
	head, tail := ev.ends(s)
	if head > edge {
		return 0
	}
	if tail <= edge {
		return s.Len()
	}
	// Even a list that is out of order gives a member here, so that an evaluator always comes to its end.
	v := ev.Member(ev.stepOf(edge))
	if ev.isBackward() {
		i, _ := ev.Order.GallopBack(s, v, guess)
		return max(s.Len()-i, 1)
	}
	i, found := ev.Order.Gallop(s, v, guess)
	return max(i+kernel.Bit(found), 1)
}

// passBefore leaves behind the members of list i that come before a step, and returns the others.
func (ev *Evaluator) passBefore(lists block.Spans, i int32, step uint64, guess int) Span {
	l := &ev.lists[i]
	rest := ev.rest(lists, i)
	if l.next < step {
		ev.pass(l, ev.reached(rest, step-1, guess))
		rest = ev.rest(lists, i)
	}
	l.next = never
	if rest.Len() > 0 {
		l.next = ev.nth(rest, 0)
	}
	return rest
}

// never is the step of a value that does not come. A real one may equal it, which only costs a window.
const never = math.MaxUint64

// pieceFrom returns a source's next piece from a step on, or an empty one, and the steps that it spans from there.
func (ev *Evaluator) pieceFrom(rd *reader, step uint64) (p Piece, head, tail uint64) {
	start, end := ev.ordered(rd.first, rd.last)
	step = max(step, start)
	if ev.isBackward() {
		p = rd.UpTo(ev.stepOf(step))
	} else {
		p = rd.From(step)
	}
	if p.IsEmpty() {
		return Piece{}, never, never
	}
	head, tail = ev.ordered(p.First, p.Last)
	if head < step && p.Form() == piece.Plain { // its next value may be far off
		head = ev.nth(p.Data(), min(ev.reached(p.Data(), step-1, p.Data().Len()), p.Data().Len()-1))
	}
	head, tail = max(head, step), min(tail, end)
	if head > tail {
		return Piece{}, never, never
	}
	return p, head, tail
}
