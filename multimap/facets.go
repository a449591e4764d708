package multimap

import (
	"cmp"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/internal/scratch"
	"github.com/intset/intset/internal/tally"
	"github.com/intset/intset/sorted"
)

// MostCommon returns up to n of the keys in among whose lists have the most of hits, and how many each has. The highest
// count comes first, and in a tie the least key. A key that has none is left out. For a search's facets among all
// tags, among is r.ByKey().Keys().
//
// For few hits it counts the keys of each. For many it intersects them with the longest lists, until no other can win.
func (r *Relation[K, V]) MostCommon(n int, among sorted.Query[K], hits sorted.Query[V]) (keys []K, counts []int) {
	byKey := r.ByKey()
	byValue := r.ByValue()
	if n <= 0 || untyped(among).Size() == 0 {
		return nil, nil
	}
	total := hits.Len()
	if total > byValue.Len() { // as from Between
		hits = hits.And(byValue.Keys())
		total = hits.Len()
	}
	if total == 0 {
		return nil, nil
	}
	c := contest[K, V]{m: byKey, n: n, among: among, hits: total, values: byValue.Len(), budget: total / 2}
	if c.isPromising() && c.run(hits) {
		return c.result()
	}
	if untyped(among).Is(keySource[K, V]{byKey.root}) { // every key that is counted is among those
		return countKeys(byValue, n, func(K) bool { return true }, hits)
	}
	return countKeys(byValue, n, among.Contains, hits)
}

func untyped[E sorted.Integer](q sorted.Query[E]) query.Query { return query.Typed[E](q).Untyped() }

// countKeys is MostCommon by the keys of each hit.
func countKeys[K, V sorted.Integer](byValue *Map[V, K], n int, accepts func(K) bool, hits sorted.Query[V]) ([]K, []int) {
	shelf := scratch.NewShelf()
	order := kernel.OrderOf[K]()
	defer shelf.Return()
	for v := range hits.All() {
		leaf := leafFor(byValue.root, position(v))
		list := leaf.Page().Get(v)
		if l := leaf.Long(); l != nil && l.Key == position(v) {
			list = longlist.Append(block.SliceOf[K](shelf.Borrow(block.BytesIn[K](), l.Len()))[:0], l)
		}
		shelf.Spans = append(shelf.Spans, shelf.Widened(block.SpanOf(list), order == kernel.Signed))
	}
	return tally.MostCommonAmong(n, accepts, tally.Operands{Spans: block.SpansOf(shelf.Spans), Order: order})
}

// A contest is MostCommon by the longest lists. It gives up when it has cost half of what countKeys would.
type contest[K, V sorted.Integer] struct {
	m            *Map[K, V]
	n            int
	among        sorted.Query[K]
	hits, values int
	budget       int // in the time that countKeys takes for one hit

	entrants []scored[K] // with the lengths of their lists
	winners  []scored[K] // with their counts, the best first
}

type scored[K sorted.Integer] struct {
	key   K
	score int
}

func bestFirst[K sorted.Integer](a, b scored[K]) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.key, b.key))
}

// These are rough costs, from profiles of bench's facets.
const (
	// costOfList is that of any intersection, and valuesPerCost how many values of the shorter side add one more.
	costOfList, valuesPerCost = 4, 128

	// sparsestBitmap is the number of values to each member, from which a list is bitmaps and costs no more.
	sparsestBitmap = 16

	// mostNamed is the size of among up to which each of its keys is looked up.
	mostNamed = 1024
)

func (c *contest[K, V]) costOf(length int) int {
	return costOfList + min(length, c.hits, c.values/sparsestBitmap)/valuesPerCost
}

func (c *contest[K, V]) hasFewKeys() bool { return untyped(c.among).Size() <= mostNamed }

// isPromising expects the last winner to have the same share of the hits as of all values. Where lengths follow
// Zipf's law, the lists that are longer than that count are n divided by the hits' share.
func (c *contest[K, V]) isPromising() bool {
	lists := min(float64(c.n)*float64(c.values)/float64(c.hits), float64(untyped(c.among).Size()))
	return lists*float64(c.costOf(c.hits)) <= 2*float64(c.budget)
}

// run reports whether it has found the winners.
func (c *contest[K, V]) run(hits sorted.Query[V]) bool {
	hits = evaluated[K](hits)
	if c.hasFewKeys() {
		for k := range c.among.All() {
			c.entrants = append(c.entrants, scored[K]{k, int(c.m.operand(k).Size())})
		}
		return c.scoreEntrants(hits)
	}
	// Each round takes the lists down to a quarter of the last one's length.
	for most := sizeOf(c.m.root).longest; most >= c.bar(); {
		least := max(most/4, c.bar())
		c.enter(c.m.root, least, most)
		if !c.scoreEntrants(hits) {
			return false
		}
		most = least - 1
	}
	return true
}

// bar returns the least count that may yet win.
func (c *contest[K, V]) bar() int {
	if len(c.winners) < c.n {
		return 1
	}
	return c.winners[c.n-1].score
}

// enter adds the keys under a slot whose lists have from least to most values.
func (c *contest[K, V]) enter(s slot[K, V], least, most int) {
	add := func(k K, length int) {
		if least <= length && length <= most && c.among.Contains(k) {
			c.entrants = append(c.entrants, scored[K]{k, length})
		}
	}
	switch {
	case sizeOf(s).longest < least || c.budget < 0:
	case s.IsNode():
		for child := range s.Node().children {
			c.enter(child, least, most)
		}
	case s.Long() != nil:
		add(keyOf[K](s.Long()), s.Long().Len())
	default:
		p := s.Page()
		c.budget -= costOfList
		for i := range p.Len() {
			add(p.Key(i), len(p.List(i)))
		}
	}
}

// scoreEntrants counts the hits of each that may win, and reports whether the budget has lasted.
func (c *contest[K, V]) scoreEntrants(hits sorted.Query[V]) bool {
	slices.SortFunc(c.entrants, bestFirst)
	for _, e := range c.entrants {
		if e.score < c.bar() || c.budget < 0 {
			break
		}
		c.budget -= c.costOf(e.score)
		e.score = c.m.Any(e.key).And(hits).Len()
		if e.score >= c.bar() {
			i, _ := slices.BinarySearchFunc(c.winners, e, bestFirst)
			c.winners = slices.Insert(c.winners, i, e)
			c.winners = c.winners[:min(len(c.winners), c.n)]
		}
	}
	c.entrants = c.entrants[:0]
	return c.budget >= 0
}

func (c *contest[K, V]) result() (keys []K, counts []int) {
	for _, w := range c.winners {
		keys = append(keys, w.key)
		counts = append(counts, w.score)
	}
	return keys, counts
}

// evaluated returns a query that has some hits as one operand in pieces, to be intersected many times.
func evaluated[K, V sorted.Integer](hits sorted.Query[V]) sorted.Query[V] {
	if untyped(hits).IsSource() {
		return hits
	}
	w := newWorker[K, V]()
	r := untyped(hits).Start(piece.DomainOf[V](), false)
	for r.More() {
		window := r.Next(r.Lists(), query.All)
		w.builder.Add(window)
	}
	r.Return()
	l := w.builder.Finish(0)
	w.release()
	return queryOf[V](operandOf(l))
}
