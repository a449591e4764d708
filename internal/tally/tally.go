// Package tally counts how many of some sets have each member: in an array where the
// members' range is small beside their number, and otherwise in a hash table.
package tally

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/combine"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
)

// Operands are the spans to count over.
type Operands struct {
	block.Spans
	Order kernel.Order
}

// AtLeast returns a new set of the members that n or more of the sets have.
func AtLeast(n int, sets []block.Handle, minWidth int) block.Block {
	if op, ok := AsOperation(n, len(sets)); ok {
		return combine.Of(op, sets, minWidth)
	}
	var local order.Local
	members, loan := Operands{block.SpansOfSets(sets), kernel.Signed}.AtLeast(&local, n)
	defer loan.Return()
	return block.Narrowest(members, minWidth)
}

// AsOperation returns the one that gives what n of k operands have, if that needs no counts.
func AsOperation(n, k int) (op algebra.Operation, ok bool) {
	if n <= 1 {
		return algebra.Union, true
	}
	return algebra.Intersection, n == k
}

// AtLeast returns the members that n or more of the operands have, for an n above 1. They ascend as signed.
func (o Operands) AtLeast(local *order.Local, n int) (block.Span, scratch.Loan) {
	e := o.extent()
	if n > o.Len() {
		e.total = 0
	}
	// A member of n sets is in one that is not among n-1 huge ones.
	if shelf, huge := o.splitHuge(e, n-1); huge > 0 {
		defer shelf.Return()
		o = o.trimHuge(shelf, huge)
		e = o.extent()
	}
	switch {
	case e.total < n:
		return block.Block{}.Span(), scratch.Loan{}
	case suitsArray(e, o.Len()):
		a := countInArray(o, e)
		defer a.free()
		return a.atLeast(local, n)
	}
	return atLeastInTable(local, n, o.Spans, e.total)
}

// An extent is the least and the greatest member of some operands, as signed, and their sizes.
type extent struct {
	lo, hi  int64
	total   int // no more than block.MaxLen
	longest int
}

func (o Operands) extent() extent {
	lo, hi, total := int64(math.MaxInt64), int64(math.MinInt64), int64(0)
	longest := 0
	for i := range o.Len() {
		if s := o.At(i); s.Len() > 0 {
			first, last := s.Bounds()
			if first > last { // it ascends as unsigned
				last = math.MaxInt64 >> (64 - 8*s.Width())
				first = ^last
			}
			lo, hi = min(lo, first), max(hi, last)
			total += int64(s.Len())
			longest = max(longest, s.Len())
		}
	}
	return extent{lo, hi, int(min(total, block.MaxLen)), longest}
}

// MostCommon implements the function of that name for members of type T, which the
// sets hold as int64s that convert to it.
func MostCommon[T block.Integer](n int, except block.Block, sets []block.Handle) (members []T, counts []int) {
	return MostCommonOf[T](n, except.Span(), Operands{block.SpansOfSets(sets), kernel.Signed})
}

// MostCommonOf is MostCommon for spans, of which except has the operands' order.
func MostCommonOf[T block.Integer](n int, except block.Span, o Operands) (members []T, counts []int) {
	return winnersOf[T](&best{n: n, except: except, order: o.Order, ties: kernel.OrderOf[T]()}, o)
}

// MostCommonAmong is MostCommonOf for only the members that a function accepts. That is asked about few of them.
func MostCommonAmong[T block.Integer](n int, accepts func(T) bool, o Operands) (members []T, counts []int) {
	acceptsMember := func(member int64) bool { return accepts(T(member)) }
	return winnersOf[T](&best{n: n, accepts: acceptsMember, order: o.Order, ties: kernel.OrderOf[T]()}, o)
}

func winnersOf[T block.Integer](b *best, o Operands) (members []T, counts []int) {
	var local [mostInOrder]entry
	winners := b.among(o, local[:0])
	if len(winners) == 0 {
		return nil, nil
	}
	members, counts = make([]T, len(winners)), make([]int, len(winners))
	for i, w := range winners {
		members[i] = T(b.ties.Ordinal(w.ordinal))
		counts[i] = w.count
	}
	return members, counts
}

// among returns the winners, in room if they fit.
func (b *best) among(o Operands, room []entry) []entry {
	if b.n <= 0 {
		return room
	}
	e := o.extent()
	if b.n <= e.longest/hugeSkew {
		if shelf, huge := o.splitHuge(e, 1); huge > 0 {
			defer shelf.Return()
			o = b.trimFirst(o, shelf)
			e = o.extent()
		}
	}
	switch {
	case e.total == 0:
	case suitsArray(e, o.Len()):
		a := countInArray(o, e)
		room = a.offerAll(b, room)
		a.free()
	default:
		room = offerFromTable(b, room, o.Spans, e.total)
	}
	return b.settle(room)
}
