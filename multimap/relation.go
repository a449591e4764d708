package multimap

import (
	"github.com/intset/intset/sorted"
)

// A Relation is a Map and its transpose, as one version: the documents of each tag, and the tags of each document.
// Like a Map it never changes, nil and the zero Relation are empty, and it is safe for concurrent use. Encoders
// treat it as its map by key.
type Relation[K, V sorted.Integer] struct {
	otherForms

	// NonZero is for encoders, as a Map's is.
	NonZero marker `msgpack:",omitempty"`

	byKey   *Map[K, V]
	byValue *Map[V, K]
}

// NewRelation returns the relation that has m's pairs. It transposes m.
func NewRelation[K, V sorted.Integer](m *Map[K, V]) *Relation[K, V] {
	return relationOf(m, m.Transpose())
}

func relationOf[K, V sorted.Integer](byKey *Map[K, V], byValue *Map[V, K]) *Relation[K, V] {
	return &Relation[K, V]{NonZero: byKey.Len() > 0, byKey: byKey, byValue: byValue}
}

// ByKey returns the map from each key to its values.
func (r *Relation[K, V]) ByKey() *Map[K, V] {
	if r == nil || r.byKey == nil {
		return new(Map[K, V])
	}
	return r.byKey
}

// ByValue returns the map from each value to its keys.
func (r *Relation[K, V]) ByValue() *Map[V, K] {
	if r == nil || r.byValue == nil {
		return new(Map[V, K])
	}
	return r.byValue
}

// Apply returns the version with a batch's changes in both directions. r and b stay as they were. Its time follows
// the pairs that it changes. If those are none, the version is r itself, unless r is nil.
func (r *Relation[K, V]) Apply(b *Batch[K, V]) *Relation[K, V] {
	before := r.ByKey()
	byKey := before.Apply(b)
	if r != nil && byKey == before {
		return r
	}
	return relationOf(byKey, r.ByValue().Apply(b.transposed(before)))
}

// WithoutValues returns the version that has none of the values under any key. They may be in any order, and have
// repeats. Its time follows the pairs that it takes out.
func (r *Relation[K, V]) WithoutValues(values []V) *Relation[K, V] {
	var b Batch[V, K]
	for _, v := range values {
		b.Delete(v)
	}
	before := r.ByValue()
	byValue := before.Apply(&b)
	if r != nil && byValue == before {
		return r
	}
	return relationOf(r.ByKey().Apply(b.transposed(before)), byValue)
}

// transposed returns the batch that does to m's transpose what b does to m.
func (b *Batch[K, V]) transposed(m *Map[K, V]) *Batch[V, K] {
	transposed := new(Batch[V, K])
	if b.Len() == 0 {
		return transposed
	}
	// A Delete takes out the values that m has, and overrides the changes to its key that come before it.
	deletes := map[K]int{}
	b.visit(false, func(part changes[K, V]) {
		for i, a := range part.actions {
			if a == deleteKey {
				deletes[part.keys[i]]++
			}
		}
	})
	var values []V
	for k := range deletes {
		values = m.Any(k).AppendTo(values[:0])
		for _, v := range values {
			transposed.Remove(v, k)
		}
	}
	b.visit(true, func(part changes[K, V]) {
		for i, k := range part.keys {
			switch a := part.action(i); {
			case a == deleteKey:
				deletes[k]--
			case deletes[k] == 0:
				transposed.add(a, part.values[i], part.keys[i:i+1])
			}
		}
	})
	return transposed
}
