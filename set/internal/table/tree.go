package table

import (
	"slices"

	"github.com/intset/intset/internal/kernel"
)

// A part is a leaf if node is nil. Only the root, or the only part of a node, may be empty.
type part[V any] struct {
	node *node[V]
	leaf[V]
	size int
}

// The parts after index i hold the places from bounds[i] on.
type node[V any] struct {
	bounds []int32
	parts  []part[V]
}

const largestNode = 256

func parentOf[V any](bounds []int32, parts []part[V]) part[V] {
	p := part[V]{node: &node[V]{bounds, parts}}
	for i := range parts {
		p.size += parts[i].size
	}
	return p
}

func partOf[V any](l leaf[V]) part[V] { return part[V]{leaf: l, size: len(l.entries)} }

// find returns the index of the part that has a place.
func (n *node[V]) find(place int32) int { return above(n.bounds, place) }

// above returns the index of the first bound above place.
func above(bounds []int32, place int32) (i int) {
	const few = 8 // are counted through faster than a kernel is called
	if len(bounds) <= few {
		for _, bound := range bounds {
			i += kernel.Bit(bound <= place)
		}
		return i
	}
	i, found := kernel.Search32(bounds, place)
	return i + kernel.Bit(found)
}

func (p *part[V]) full() bool {
	return len(p.entries) == LargestLeaf || p.node != nil && len(p.node.parts) == largestNode
}

// insert splits what is full on the way down, so p must not be.
func (p *part[V]) insert(k Key) (added *Entry[V]) {
	if n := p.node; n != nil {
		i := n.find(k.place())
		if n.parts[i].full() {
			n.split(i)
			i = n.find(k.place())
		}
		added = n.parts[i].insert(k)
	} else if g, _ := p.find(k); g == nil {
		added = p.add(Entry[V]{Key: k.Name}, k.place())
	}
	p.size += kernel.Bit(added != nil)
	return added
}

func (n *node[V]) split(i int) {
	var left, right part[V]
	var bound int32
	if whole := &n.parts[i]; whole.node == nil {
		bound = whole.placeAt(whole.size / 2)
		halves := [2]leaf[V]{newLeaf[V](withSlack(whole.size / 2)), newLeaf[V](withSlack(whole.size / 2))}
		for k, place := range whole.places {
			halves[kernel.Bit(place >= bound)].add(whole.entries[k], place)
		}
		left, right = partOf(halves[0]), partOf(halves[1])
	} else {
		bounds, parts, cut := whole.node.bounds, whole.node.parts, len(whole.node.parts)/2
		left = parentOf(slices.Clone(bounds[:cut-1]), slices.Clone(parts[:cut]))
		right, bound = parentOf(slices.Clone(bounds[cut:]), slices.Clone(parts[cut:])), bounds[cut-1]
	}
	n.parts, n.bounds = slices.Replace(n.parts, i, i+1, left, right), slices.Insert(n.bounds, i, bound)
}

func (p *part[V]) remove(k Key) (removed bool) {
	if n := p.node; n == nil {
		removed = p.delete(k)
	} else {
		i := n.find(k.place())
		if removed = n.parts[i].remove(k); removed && n.parts[i].size < LargestLeaf/8 && len(n.parts) > 1 {
			n.mend(i)
		}
	}
	p.size -= kernel.Bit(removed)
	return removed
}

// mend drops part i if it is empty, or else joins it to a neighbour if both are leaves
// and there is room to spare.
func (n *node[V]) mend(i int) {
	first := min(i, len(n.parts)-2)
	switch left, right := &n.parts[first], &n.parts[first+1]; {
	case n.parts[i].size == 0:
	case left.node == nil && right.node == nil && left.size+right.size <= LargestLeaf*3/4:
		for k, place := range right.places {
			left.add(right.entries[k], place)
		}
		left.size, i = len(left.entries), first+1
	default:
		return
	}
	n.parts, n.bounds = slices.Delete(n.parts, i, i+1), slices.Delete(n.bounds, first, first+1)
	if len(n.parts) < cap(n.parts)/4 {
		n.parts, n.bounds = slices.Clone(n.parts), slices.Clone(n.bounds)
	}
}
