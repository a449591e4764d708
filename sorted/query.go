package sorted

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/query"
)

// A Query describes a list without making it. It is an immutable value, safe for concurrent use, and
// its zero value is empty. It reads its lists when it is run.
//
// A run chooses the order of the work: an intersection reads only its smallest operand, and searches
// the others. A query that is used twice within another is run twice.
type Query[E Integer] struct {
	_ [0]E // rules out conversion to a query of another type
	q query.Query
}

// Any returns the query for the values that any of the lists has. It keeps the lists, but not the slice of them.
func Any[S ~[]E, E Integer](lists ...S) Query[E] {
	if len(lists) == 1 {
		return Query[E]{q: query.List(block.SpanOf(lists[0]))}
	}
	spans := make([]block.Span, len(lists))
	for i, list := range lists {
		spans[i] = block.SpanOf(list)
	}
	return Query[E]{q: query.Any(spans)}
}

// And returns the query for the values of both q and r.
func (q Query[E]) And(r Query[E]) Query[E] {
	return Query[E]{q: q.q.Combine(algebra.Intersection, r.q)}
}

// Or returns the query for the values of q or r.
func (q Query[E]) Or(r Query[E]) Query[E] { return Query[E]{q: q.q.Combine(algebra.Union, r.q)} }

// Without returns the query for the values of q that r lacks.
func (q Query[E]) Without(r Query[E]) Query[E] {
	return Query[E]{q: q.q.Combine(algebra.Difference, r.q)}
}

// Range returns the query for the values of q from lo to hi, inclusive. It is empty if lo > hi.
func (q Query[E]) Range(lo, hi E) Query[E] { return Query[E]{q: q.q.Within(ordinal(lo), ordinal(hi))} }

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

// ordinal returns that of a value as the core reads it. One-byte values are widened, and keep their sign.
func ordinal[E Integer](v E) int64 {
	member := int64(v)
	if spare := 64 - 8*block.BytesIn[E](); !isByte[E]() {
		member = member << spare >> spare
	}
	return kernel.OrderOf[E]().Ordinal(member)
}

// AppendTo appends the list of all of q's values. dst may overlap none of its lists.
func (q Query[E]) AppendTo(dst []E) []E { return q.AppendFirst(dst, math.MaxInt) }

// AppendFirst appends the least n of q's values, in ascending order, or all if they are fewer. Its time
// follows n and the number of lists, and only the logarithm of their lengths, unless most of what it reads
// is then rejected. dst may overlap none of the lists.
func (q Query[E]) AppendFirst(dst []E, n int) []E {
	run := q.q.Start(kernel.OrderOf[E](), false)
	for n > 0 && run.More() {
		hits := run.Next(n)
		hits = hits.Head(min(hits.Len(), n))
		dst, n = block.Append(dst, hits), n-hits.Len()
	}
	run.Return()
	return dst
}

// AppendLast is AppendFirst for the greatest n, in descending order: the newest first, if IDs grow with time.
func (q Query[E]) AppendLast(dst []E, n int) []E {
	run := q.q.Start(kernel.OrderOf[E](), true)
	for n > 0 && run.More() {
		hits, start := run.Next(n), len(dst)
		hits = hits.Tail(max(hits.Len()-n, 0))
		dst, n = block.Append(dst, hits), n-hits.Len()
		slices.Reverse(dst[start:])
	}
	run.Return()
	return dst
}

// All yields q's values in ascending order. It does about as much work as the loop uses.
func (q Query[E]) All() iter.Seq[E] {
	return func(yield func(E) bool) {
		run := q.q.Start(kernel.OrderOf[E](), false)
		defer run.Return()
		for wanted := 16; run.More(); wanted = min(2*wanted, 1<<16) {
			hits := run.Next(wanted)
			for i := range hits.Len() {
				if !yield(E(hits.At(i))) {
					return
				}
			}
		}
	}
}

// Len returns the number of q's values. It takes about as long as AppendTo.
func (q Query[E]) Len() (n int) {
	run := q.q.Start(kernel.OrderOf[E](), false)
	for run.More() {
		n += run.Next(query.All).Len()
	}
	run.Return()
	return n
}
