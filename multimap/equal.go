package multimap

import (
	"slices"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/sorted"
)

// Equal reports whether m and o have the same keys, with the same lists. It passes over what two versions share.
func (m *Map[K, V]) Equal(o *Map[K, V]) bool {
	return m.Len() == o.Len() && m.Pairs() == o.Pairs() && hasSameLists(o.top(), m.top())
}

// hasSameLists reports whether the trie under a root has the same list for each key under a slot.
func hasSameLists[K, V sorted.Integer](root, s slot[K, V]) bool {
	if n := s.Node(); n != nil {
		if hasNode(root, n) {
			return true
		}
		for child := range n.children {
			if !hasSameLists(root, child) {
				return false
			}
		}
		return true
	}
	if l := s.Long(); l != nil {
		other := leafFor(root, l.Key).Long()
		return other != nil && other.Key == l.Key && longlist.Equal(l, other)
	}
	p := s.Page()
	if p.IsZero() || leafFor(root, position(p.Key(0))) == s {
		return true
	}
	for i := range p.Len() {
		k := p.Key(i)
		if !slices.Equal(p.List(i), leafFor(root, position(k)).Page().Get(k)) {
			return false
		}
	}
	return true
}

func hasNode[K, V sorted.Integer](root slot[K, V], wanted *node[K, V]) bool {
	n := root.Node()
	for n != nil && n != wanted && n.base <= wanted.base && wanted.base <= n.last() {
		n = n.slots[n.slotOf(wanted.base)].Node()
	}
	return n == wanted
}
