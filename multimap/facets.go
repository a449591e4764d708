package multimap

import (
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
	if untyped(among).Source() == piece.Source(keySource[K, V]{byKey.root}) { // every key that is counted is among those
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
