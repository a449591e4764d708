package sorted

import (
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
)

// A Cursor goes through a query's values, for a program that has iterators of its own. It starts before the
// first value, and only moves up. It needs no closing, and is for one goroutine. Use it through its pointer:
// a copy would share its memory.
type Cursor[E Integer] struct {
	next int // the index among the values of the one after that which the cursor is at
	noEncoding

	values []E // the hits of the present window, in the memory of the evaluator or of a list

	q         query.Query // empty once the cursor has passed the last value
	evaluator *query.Evaluator
	wanted    int // how many hits to ask of the next window
}

type noEncoding = fault.NoEncoding

// A cursor asks for few hits at first, since a program may stop early, and for more by a factor each time. Each window
// visits every list, so both bounds grow with their number.
const (
	fewestWanted, fewestPerList = 16, 2
	mostWanted, mostPerList     = 1 << 16, 64
	wantedGrowth                = 4
)

// Cursor returns one that is before q's first value.
func (q Query[E]) Cursor() *Cursor[E] { return &Cursor[E]{q: q.untyped()} }

// Next moves to the next value and returns it. It returns false once the cursor has passed the last.
func (c *Cursor[E]) Next() (E, bool) {
	if c.next == len(c.values) && !c.refill() {
		return 0, false
	}
	c.next++
	return c.values[c.next-1], true
}

// Seek moves to the least value at or above v and returns it. A cursor that is there or beyond already stays where
// it is. It returns false if there is no such value. A seek far ahead does not visit the values that it passes.
func (c *Cursor[E]) Seek(v E) (E, bool) {
	if c.next > 0 && c.values[c.next-1] >= v {
		return c.values[c.next-1], true
	}
	for len(c.values) == 0 || c.values[len(c.values)-1] < v {
		c.start()
		if c.evaluator != nil && !c.evaluator.Skip(piece.PositionOf(v)) {
			c.wanted = 0
		}
		if !c.refill() {
			return 0, false
		}
	}
	if c.values[c.next] < v {
		passed, _ := kernel.SearchSlice(c.values[c.next:], v)
		c.next += passed
	}
	return c.Next()
}

func (c *Cursor[E]) start() {
	if c.evaluator == nil && c.q.Size() > 0 {
		c.evaluator = c.q.Start(piece.DomainOf[E](), false)
	}
}

// refill replaces the values with those of the next window that has any, and reports whether there is one.
func (c *Cursor[E]) refill() bool {
	c.start()
	c.values, c.next = nil, 0
	for c.evaluator != nil && c.evaluator.More() {
		leads := c.evaluator.Leads()
		c.wanted = min(max(wantedGrowth*c.wanted, fewestWanted+fewestPerList*leads), mostWanted+mostPerList*leads)
		c.values = query.Window[E](c.q, c.evaluator, c.wanted)
		if len(c.values) > 0 {
			return true
		}
	}
	c.finish()
	return false
}

// finish gives the evaluator's memory back, which otherwise is left to the collector.
func (c *Cursor[E]) finish() {
	if c.evaluator != nil {
		c.evaluator.Return()
	}
	c.q = query.Query{}
	c.evaluator = nil
}
