// Package query combines any number of lists, in a graph of unions, intersections and differences.
//
// A [Query] is what a program has written. If it is small, short.go evaluates it by plain recursion. Otherwise
// compile.go turns it into the nodes of an [Evaluator], which gives its hits a window at a time:
//
//	append.go    asks an evaluator for hits until the page is full
//	window.go    chooses the next window, by what survey.go sees ahead
//	evaluate.go  reads the leads there, and unite.go unites them
//	filter.go    passes those candidates through the other operands, by package piece and its kernels
//
// These are the terms:
//
//	operand    a list, which is one span, or a source, which is made of pieces
//	lead       an operand whose values are read. In an intersection those are only the ones under its
//	           smallest child, and the others are searched.
//	window     a range of positions. Working on one at a time bounds the memory, and lets a page stop early.
//	candidate  a lead's value in the window, which the other operands may yet reject
package query

import (
	"math"
	"unsafe"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/piece"
)

// These save every signature a word.
type (
	Span  = block.Span
	Piece = piece.Piece
)

// A Query is immutable, and its zero value has no hits. It takes two words, and a list needs no allocation.
//
// Invariant: p points to what the kind says, and a list has as many members as the size says.
type Query struct {
	p    unsafe.Pointer
	word uint64 // the size, above a byte for the kind
}

// A kind tells what a query points to. That of a list is the width of its members.
type kind uint8

const (
	emptyKind  kind = 0
	widestList kind = 8
	sourceKind kind = 9  // a piece.Source
	pairKind   kind = 10 // a pair
	unionKind  kind = 11 // a union
	rangeKind  kind = 12 // a limited
)

// largestSize stands for any size from there up.
const largestSize = 1<<55 - 1

func newQuery(p unsafe.Pointer, k kind, size int64) Query {
	if size == 0 {
		return Query{}
	}
	return Query{p, uint64(min(size, largestSize))<<8 | uint64(k)}
}

func (q Query) kind() kind { return kind(q.word) }

// Size returns the most hits that q can have.
func (q Query) Size() int64 { return int64(q.word >> 8) }

func (q Query) isList() bool { return q.kind() <= widestList }

// Source returns the source that q is, or nil if it is anything else.
func (q Query) Source() piece.Source {
	if q.kind() != sourceKind {
		return nil
	}
	return q.source()
}

func (q Query) isOperand() bool { return q.kind() <= sourceKind }

func (q Query) list() Span { return block.SpanAt(q.p, int(q.Size()), int(q.kind())) }

func (q Query) source() piece.Source { return *(*piece.Source)(q.p) }

func (q Query) pair() *pair { return (*pair)(q.p) }

func (q Query) union() *union { return (*union)(q.p) }

func (q Query) limited() *limited { return (*limited)(q.p) }

// A pair is an operation on two queries, neither of which is empty. An intersection has the smaller on the left.
type pair struct {
	left, right Query
	cost
	op algebra.Operation

	// asks tells the short path to ask the right side about each hit of the left, and not to work it out.
	asks bool
}

// A union is of lists and sources.
type union struct{ operands []Query }

// A limited is a query within a range of positions. That query is not a limited itself.
type limited struct {
	inner  Query
	lo, hi uint64
}

// List returns the query for one.
func List[E block.Integer](list []E) Query {
	return newQuery(unsafe.Pointer(unsafe.SliceData(list)), kind(block.BytesIn[E]()), int64(len(list)))
}

// Of returns the query for a source, which has some number of values.
func Of(source *piece.Source, n int) Query {
	return newQuery(unsafe.Pointer(source), sourceKind, int64(n))
}

// MostPaired is the number of operands up to which a union is best built by Combine, which lets it take the short path.
const MostPaired = 4

// Any returns the query for the union of some lists and sources. It keeps the slice.
func Any(operands []Query) Query {
	var size int64
	for _, q := range operands {
		size = min(size+q.Size(), largestSize)
	}
	return newQuery(unsafe.Pointer(&union{operands}), unionKind, size)
}

// Combine returns the query for the union, the intersection or the difference of q and r.
func (q Query) Combine(op algebra.Operation, r Query) Query {
	if op == algebra.Intersection && r.Size() < q.Size() {
		q, r = r, q
	}
	size := q.Size()
	switch {
	case size == 0 && op == algebra.Union:
		return r
	case size == 0 || r.Size() == 0:
		return q
	case op == algebra.Union:
		size += r.Size()
	case op == algebra.Intersection && r.isBetween():
		return q.Within(r.limited().lo, r.limited().hi)
	case op == algebra.Intersection && q.isBetween():
		return r.Within(q.limited().lo, q.limited().hi)
	}
	p := &pair{left: q, right: r, op: op}
	left, right := q.cost(), r.cost()
	if op != algebra.Union && isQuickerToAsk(size, right) {
		p.asks = true
		right.work = 0
	}
	p.work = sum(sum(left.work, right.work), capped(size))
	p.operands = sum(left.operands, right.operands)
	p.members = sum(left.members, right.members)
	p.forks = sum(left.forks, right.forks)
	if !q.isOperand() && !r.isOperand() {
		p.forks = sum(p.forks, 1)
	}
	return newQuery(unsafe.Pointer(p), pairKind, size)
}

// Within returns q for only the positions from lo to hi.
func (q Query) Within(lo, hi uint64) Query {
	if q.kind() == rangeKind {
		lo, hi = max(lo, q.limited().lo), min(hi, q.limited().hi)
		q = q.limited().inner
	}
	if lo > hi || q.Size() == 0 {
		return Query{}
	}
	return newQuery(unsafe.Pointer(&limited{q, lo, hi}), rangeKind, min(q.Size(), sizeOfRange(lo, hi)))
}

func sizeOfRange(lo, hi uint64) int64 { return int64(min(hi-lo, largestSize-1)) + 1 }

// unlimited returns q without its range, and the part of lo to hi that the range leaves.
func (q Query) unlimited(lo, hi uint64) (inner Query, first, last uint64) {
	if q.kind() != rangeKind {
		return q, lo, hi
	}
	l := q.limited()
	return l.inner, max(lo, l.lo), min(hi, l.hi)
}

// Between returns the query for every position from lo to hi.
func Between(lo, hi uint64) Query { return everything.Within(lo, hi) }

func (q Query) isBetween() bool { return q.kind() == rangeKind && q.limited().inner == everything }

// everything has every position.
var everything = newQuery(unsafe.Pointer(new(piece.Source(allPositions{}))), sourceKind, largestSize)

type allPositions struct{}

var onlyPiece = []Piece{piece.RangeOf(0, math.MaxUint64)}

func (allPositions) Len() int { return math.MaxInt }

func (allPositions) Has(uint64) bool { return true }

func (allPositions) Around(uint64, *[]Piece) piece.Batch {
	return piece.Batch{Pieces: onlyPiece, Hi: math.MaxUint64}
}

// Typed is the underlying type of sorted.Query, so that package multimap can make one and look into one.
type Typed[E block.Integer] struct {
	noEncoding
	_ [0]E // rules out conversion to a query of another type
	q Query
}

type noEncoding = fault.NoEncoding

// WithType returns q as a query for values of a type.
func WithType[E block.Integer](q Query) Typed[E] { return Typed[E]{q: q} }

// Untyped is the inverse of WithType.
func (t Typed[E]) Untyped() Query { return t.q }
