// Package multimap holds millions of lists by integer key: the documents of each tag, or the members of each group.
// A list is a slice in strictly ascending order, as in package sorted, whose functions and queries work on them.
//
// Short lists share pages, which the collector need not scan. A long list is stored in pieces, each as an array,
// a bitmap or runs, whichever is smallest. Queries work on the pieces as they are, and a change copies only those
// that it alters.
//
// A [Map] never changes, so readers need no lock: a writer applies a [Batch], and publishes the new version
// through an atomic.Pointer. Versions share what they have in common. A [Relation] is a map in both directions.
//
// A list has at most 1<<30 values, or 1<<27 where int has 32 bits, and a map as many pairs as an int counts.
// A change that would pass that panics, and a file that does is an error.
package multimap

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/sorted"
)

// A Map has a list of values for each of its keys. A key with no values is absent. A nil *Map is empty, and so
// is the zero Map. It is safe for concurrent use.
type Map[K, V sorted.Integer] struct {
	otherForms

	// NonZero is for encoders, and programs have no use for it. Some encoders take a struct whose exported fields
	// are all zero for empty, and would omit a Map that is held by value.
	NonZero marker `msgpack:",omitempty"`

	root        slot[K, V]
	keys, pairs int
}

type marker bool

func mapOf[K, V sorted.Integer](root slot[K, V]) *Map[K, V] {
	total := sizeOf(root)
	if total.pairs > math.MaxInt {
		panic("multimap: the map would have more pairs than an int counts")
	}
	return &Map[K, V]{NonZero: total.keys > 0, root: root, keys: total.keys, pairs: int(total.pairs)}
}

func (m *Map[K, V]) top() (root slot[K, V]) {
	if m != nil {
		root = m.root
	}
	return root
}

// Get returns a key's list, with its capacity clipped, or nil. The caller must not change it.
//
// A short list is returned in place. For a list that is stored in pieces, the first call makes a slice, which then
// stays with that list in every version that shares it. [Map.Any] and [Map.Contains] need no such slice.
func (m *Map[K, V]) Get(k K) []V {
	if m == nil {
		return nil
	}
	leaf := leafFor(m.root, position(k))
	if leaf.IsPage() {
		return leaf.Page().Get(k)
	}
	return flatOf[K, V](leaf.Long(), k)
}

// flatOf is the rest of Get, which is apart so that the usual case saves no registers for it.
func flatOf[K, V sorted.Integer](l *longlist.List, k K) []V {
	if l.Key != position(k) {
		return nil
	}
	return longlist.Flat[V](l)
}

// Contains reports whether a key has a value.
func (m *Map[K, V]) Contains(k K, v V) bool {
	leaf := leafFor(m.top(), position(k))
	if l := leaf.Long(); l != nil {
		return l.Key == position(k) && l.Has(position(v))
	}
	_, found := kernel.SearchList(leaf.Page().Get(k), v)
	return found
}

// Any returns the query for the values that any of the keys has. For one key, its Len takes constant time.
func (m *Map[K, V]) Any(keys ...K) sorted.Query[V] {
	if len(keys) == 1 {
		return queryOf[V](m.operand(keys[0]))
	}
	if len(keys) <= query.MostPaired {
		var q query.Query
		for _, k := range keys {
			q = q.Combine(algebra.Union, m.operand(k))
		}
		return queryOf[V](q)
	}
	operands := make([]query.Query, len(keys))
	for i, k := range keys {
		operands[i] = m.operand(k)
	}
	return queryOf[V](query.Any(operands))
}

// operand returns the query for a key's list.
func (m *Map[K, V]) operand(k K) query.Query {
	leaf := leafFor(m.top(), position(k))
	if l := leaf.Long(); l != nil && l.Key == position(k) {
		return operandOf(l)
	}
	return query.List(leaf.Page().Get(k))
}

func operandOf(l *longlist.List) query.Query { return query.Of(l.Source(), l.Len()) }

func queryOf[E sorted.Integer](q query.Query) sorted.Query[E] {
	return sorted.Query[E](query.WithType[E](q))
}

// All yields each key with its list, by ascending key. The caller must not change a list. For one that is stored
// in pieces it makes a slice, as Get does, but the map does not keep that.
func (m *Map[K, V]) All() iter.Seq2[K, []V] {
	return func(yield func(K, []V) bool) {
		for leaf := range leavesOf(m.top()) {
			if l := leaf.Long(); l != nil {
				if !yield(keyOf[K](l), valuesOf[V](l)) {
					return
				}
				continue
			}
			p := leaf.Page()
			for i := range p.Len() {
				if !yield(p.Key(i), p.List(i)) {
					return
				}
			}
		}
	}
}

// valuesOf returns a long list as a slice that it does not keep, unless it has one already.
func valuesOf[V sorted.Integer](l *longlist.List) []V {
	if values := longlist.KeptFlat[V](l); values != nil {
		return values
	}
	return slices.Clip(longlist.Append[V](nil, l))
}

// Len returns the number of keys.
func (m *Map[K, V]) Len() int {
	if m == nil {
		return 0
	}
	return m.keys
}

// Pairs returns the number of values in all lists.
func (m *Map[K, V]) Pairs() int {
	if m == nil {
		return 0
	}
	return m.pairs
}

// Clone returns a copy that shares no memory with m, or with the data of a [View].
func (m *Map[K, V]) Clone() *Map[K, V] { return mapOf(cloneOf(m.top())) }

// MemoryUsage returns the bytes of the lists, of their index, and of the slices that Get has made. It includes what
// m shares with another version or reads in place. It visits each page and each piece.
func (m *Map[K, V]) MemoryUsage() int { return memoryOf(m.top()) }

// A generic function is compiled in the package that uses it, and can inline there only what this package has itself
// inlined. This instance does that for the small functions under it.
var _ = New[uint32, uint32]
