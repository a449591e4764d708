package multimap

import (
	"cmp"
	"slices"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/sorted"
)

// A contest is MostCommon by the longest lists. It gives up when it has cost half of what countKeys would.
type contest[K, V sorted.Integer] struct {
	m            *Map[K, V]
	n            int
	among        sorted.Query[K]
	hits, values int
	budget       int // in the time that countKeys takes for one hit

	source    piece.Source // the hits
	reader    piece.Reader // of those
	ofEntrant piece.Reader
	workspace *piece.Workspace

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
	w := newWorker[K, V]()
	c.source = evaluated(w.builder, hits)
	c.workspace = &w.builder.Workspace
	c.reader.Open(c.source)
	isSettled := c.scoreAll()
	w.release()
	return isSettled
}

func (c *contest[K, V]) scoreAll() bool {
	if c.hasFewKeys() {
		for k := range c.among.All() {
			c.entrants = append(c.entrants, scored[K]{k, int(c.m.operand(k).Size())})
		}
		return c.scoreEntrants()
	}
	// Each round takes the lists down to a quarter of the last one's length.
	for most := sizeOf(c.m.root).longest; most >= c.bar(); {
		least := max(most/4, c.bar())
		c.enter(c.m.root, least, most)
		if !c.scoreEntrants() {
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
func (c *contest[K, V]) scoreEntrants() bool {
	slices.SortFunc(c.entrants, bestFirst)
	for _, e := range c.entrants {
		if e.score < c.bar() || c.budget < 0 {
			break
		}
		c.budget -= c.costOf(e.score)
		e.score = c.score(e.key)
		if e.score >= c.bar() {
			i, _ := slices.BinarySearchFunc(c.winners, e, bestFirst)
			c.winners = slices.Insert(c.winners, i, e)
			c.winners = c.winners[:min(len(c.winners), c.n)]
		}
	}
	c.entrants = c.entrants[:0]
	return c.budget >= 0
}

// score returns how many hits a key has, but may stop at any number below the bar once it cannot reach that.
func (c *contest[K, V]) score(k K) int {
	l := leafFor(c.m.root, position(k)).Long()
	if l == nil || l.Key != position(k) {
		return c.m.Any(k).And(queryOf[V](query.Of(&c.source, c.hits))).Len()
	}
	most := l.Len()
	for p := range l.Pieces() {
		c.ofEntrant.OpenPiece(p)
		most -= p.Len() - c.workspace.IntersectionLen(&c.ofEntrant, &c.reader)
		if most < c.bar() {
			break
		}
	}
	return most
}

func (c *contest[K, V]) result() (keys []K, counts []int) {
	for _, w := range c.winners {
		keys = append(keys, w.key)
		counts = append(counts, w.score)
	}
	return keys, counts
}

// evaluated returns a query that has some hits as one source, to be intersected many times.
func evaluated[V sorted.Integer](b *longlist.Builder, hits sorted.Query[V]) piece.Source {
	if source := untyped(hits).Source(); source != nil {
		return source
	}
	ev := untyped(hits).Start(piece.DomainOf[V](), false)
	for ev.More() {
		b.Add(ev.Next(ev.Lists(), query.All))
	}
	ev.Return()
	return b.Finish(0)
}
