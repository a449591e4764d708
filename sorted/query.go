package sorted

import (
	"fmt"
	"iter"
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
)

// A Query describes a list without making it. It is an immutable value, safe for concurrent use, and
// its zero value is empty. It reads its lists each time that it is asked for something.
//
// A query chooses the order of its work: an intersection reads only its smallest operand, and searches the
// others. A subquery may be used many times within another, and the cost follows the distinct ones.
//
// A chain of one operation, such as a loop of Or, may have any length. Where Or alternates with And or Without
// more than 100,000 times on the way to some list, running the query panics.
type Query[E Integer] query.Typed[E]

func queryOf[E Integer](q query.Query) Query[E] { return Query[E](query.WithType[E](q)) }

func (q Query[E]) untyped() query.Query { return query.Typed[E](q).Untyped() }

// Any returns the query for the values that any of the lists has. It keeps the lists, but not the slice of them.
// It panics if a list's first value is not below its last, as in a page from [Query.AppendLast].
func Any[S ~[]E, E Integer](lists ...S) Query[E] {
	if len(lists) == 1 {
		return queryOf[E](operandOf(lists[0]))
	}
	if len(lists) <= query.MostPaired {
		var q query.Query
		for _, list := range lists {
			q = q.Combine(algebra.Union, operandOf(list))
		}
		return queryOf[E](q)
	}
	operands := make([]query.Query, len(lists))
	for i, list := range lists {
		operands[i] = operandOf(list)
	}
	return queryOf[E](query.Any(operands))
}

func operandOf[E Integer](list []E) query.Query {
	if len(list) > 1 && list[0] >= list[len(list)-1] {
		panicOutOfOrder(list[0], list[len(list)-1])
	}
	return query.List(list)
}

func panicOutOfOrder[E Integer](first, last E) {
	panic(fmt.Sprintf("intset: a list is out of order: its first value, %d, is not below its last, %d; "+
		"sorted.Normalize makes a list of any slice", first, last))
}

// Between returns the query for every value from lo to hi, inclusive. It is empty if lo > hi, and takes
// constant memory. Between(lo, hi).Without(q) is the negation of q.
func Between[E Integer](lo, hi E) Query[E] {
	return queryOf[E](query.Between(piece.PositionOf(lo), piece.PositionOf(hi)))
}

// And returns the query for the values of both q and r.
func (q Query[E]) And(r Query[E]) Query[E] {
	return queryOf[E](q.untyped().Combine(algebra.Intersection, r.untyped()))
}

// Or returns the query for the values of q or r.
func (q Query[E]) Or(r Query[E]) Query[E] {
	return queryOf[E](q.untyped().Combine(algebra.Union, r.untyped()))
}

// Without returns the query for the values of q that r lacks.
func (q Query[E]) Without(r Query[E]) Query[E] {
	return queryOf[E](q.untyped().Combine(algebra.Difference, r.untyped()))
}

// Range returns the query for the values of q from lo to hi, inclusive. It is empty if lo > hi.
func (q Query[E]) Range(lo, hi E) Query[E] {
	return queryOf[E](q.untyped().Within(piece.PositionOf(lo), piece.PositionOf(hi)))
}

// After returns the query for the values of q above v, such as the last of a page.
func (q Query[E]) After(v E) Query[E] {
	if v == ^least[E]() {
		return Query[E]{}
	}
	return q.Range(v+1, ^least[E]())
}

// Before returns the query for the values of q below v.
func (q Query[E]) Before(v E) Query[E] {
	if v == least[E]() {
		return Query[E]{}
	}
	return q.Range(least[E](), v-1)
}

// Contains reports whether v is one of q's values. It searches each list at most once, and stops at the answer.
func (q Query[E]) Contains(v E) bool { return query.Contains(q.untyped(), v) }

// Len returns the number of q's values, or math.MaxInt if there are more. It counts a stretch of [Between], and
// the dense parts of a multimap's lists, without visiting their values.
func (q Query[E]) Len() int { return query.Len[E](q.untyped()) }

// AppendTo appends the list of all of q's values. It panics, before it allocates, if they are more than a
// list may hold: 1<<30, or 1<<27 where int has 32 bits.
func (q Query[E]) AppendTo(dst []E) []E { return q.AppendFirst(dst, math.MaxInt) }

// AppendFirst appends the least n of q's values, in ascending order, or all if they are fewer. Its time
// follows n and the number of lists, and only the logarithm of their lengths, unless most of what it reads
// is then rejected.
func (q Query[E]) AppendFirst(dst []E, n int) []E {
	return query.AppendPage(dst, q.untyped(), n, false)
}

// AppendLast is AppendFirst for the greatest n, in descending order: the newest first, if IDs grow with time.
// Reverse the result before you use it as a list.
func (q Query[E]) AppendLast(dst []E, n int) []E { return query.AppendPage(dst, q.untyped(), n, true) }

// All yields q's values in ascending order. It does about as much work as the loop uses.
func (q Query[E]) All() iter.Seq[E] {
	return func(yield func(E) bool) {
		c := Cursor[E]{q: q.untyped()}
		defer c.finish()
		for c.refill() {
			for _, v := range c.values {
				if !yield(v) {
					return
				}
			}
		}
	}
}
