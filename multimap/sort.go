package multimap

import (
	"math"
	"math/bits"

	"github.com/intset/intset/sorted"
)

// A source gives some changes to a function, a part at a time, and may be asked again. It may leave out the
// values if they are not needed.
type source[K, V sorted.Integer] func(needsValues bool, f func(changes[K, V]))

// A sorter sorts changes by key, in partitions on the keys' leading bits. Those of one key keep their order.
type sorter[K, V sorted.Integer] struct {
	all   changes[K, V]
	spare changes[K, V] // a copy of the part that is being partitioned
	ends  []int         // a stack, of where each part of a partition ends
}

const (
	// mostPartitionBits keeps the places that a partition writes to within the second-level cache.
	mostPartitionBits = 11

	// mostInserted is the number of changes up to which an insertion sort is quicker than a partition.
	mostInserted = 16
)

func resized[E any](s []E, n int) []E {
	if n > cap(s) {
		return make([]E, n)
	}
	return s[:n]
}

// resize makes room for n changes, all of them inserts, and returns that.
func (c *changes[K, V]) resize(n int, hasActions bool) changes[K, V] {
	c.keys = resized(c.keys, n)
	c.values = resized(c.values, n)
	if !hasActions {
		return changes[K, V]{keys: c.keys, values: c.values}
	}
	c.actions = resized(c.actions, n)
	clear(c.actions)
	return *c
}

func (c *changes[K, V]) copyFrom(from *changes[K, V]) {
	copy(c.keys, from.keys)
	copy(c.values, from.values)
	copy(c.actions, from.actions)
}

// sortBatch returns a batch's changes in the sorter's own memory.
func (s *sorter[K, V]) sortBatch(b *Batch[K, V]) changes[K, V] {
	if b.Len() > mostInserted {
		return s.sort(b.Len(), b.visit)
	}
	few := s.all.resize(b.Len(), b.last.actions != nil) // so few are in one part
	few.copyFrom(&b.last)
	few.insertionSort()
	return few
}

// sort is sortBatch for the n changes of any source.
func (s *sorter[K, V]) sort(n int, visit source[K, V]) changes[K, V] {
	lo, hi := uint64(math.MaxUint64), uint64(0)
	hasActions := false
	visit(false, func(part changes[K, V]) {
		lo, hi = widen(lo, hi, part.keys)
		hasActions = hasActions || part.actions != nil
	})
	all := s.all.resize(n, hasActions)
	p := s.newPartition(lo, hi, n)
	visit(false, func(part changes[K, V]) { count(p, part.keys) })
	p.accumulate()
	visit(true, func(part changes[K, V]) { scatter(p, &all, &part) })
	s.sortParts(p, all)
	if s.spare.len() > mostPooled { // the collector may have it before the leaves are made
		s.spare = changes[K, V]{}
	}
	return all
}

// sortParts sorts each part of the newest partition, and takes that off the stack.
func (s *sorter[K, V]) sortParts(p partition, c changes[K, V]) {
	if p.shift > 0 { // or else each part has one key
		start := 0
		for _, end := range p.ends {
			if end-start > 1 {
				s.sortInPlace(c.slice(start, end))
			}
			start = end
		}
	}
	s.ends = s.ends[:len(s.ends)-len(p.ends)]
}

func (s *sorter[K, V]) sortInPlace(c changes[K, V]) {
	if c.len() <= mostInserted {
		c.insertionSort()
		return
	}
	lo, hi := widen(math.MaxUint64, 0, c.keys)
	if lo == hi {
		return
	}
	spare := s.spare.resize(c.len(), c.actions != nil)
	spare.copyFrom(&c)
	p := s.newPartition(lo, hi, c.len())
	count(p, spare.keys)
	p.accumulate()
	scatter(p, &c, &spare)
	s.sortParts(p, c)
}

func widen[K sorted.Integer](lo, hi uint64, keys []K) (_, _ uint64) {
	for _, k := range keys {
		lo, hi = min(lo, position(k)), max(hi, position(k))
	}
	return lo, hi
}

func (c *changes[K, V]) insertionSort() {
	keys, values := c.keys, c.values[:len(c.keys)]
	for i := 1; i < len(keys); i++ {
		k, v := keys[i], values[i]
		j := i
		for ; j > 0 && keys[j-1] > k; j-- {
			keys[j], values[j] = keys[j-1], values[j-1]
		}
		keys[j], values[j] = k, v
		if c.actions != nil {
			a := c.actions[i]
			copy(c.actions[j+1:], c.actions[j:i])
			c.actions[j] = a
		}
	}
}

// A partition divides the positions from lo on into equal parts.
type partition struct {
	lo    uint64
	shift int
	ends  []int // first each part's count, then its start, and its end once it is filled
}

func (s *sorter[K, V]) newPartition(lo, hi uint64, n int) partition {
	width := bits.Len64(hi - lo)
	most := min(bits.Len(uint(n)), mostPartitionBits)
	if width > most && width <= 2*most { // two partitions will do, and fewer parts are quicker to fill
		most = (width + 1) / 2
	}
	shift := max(width-most, 0)
	base := len(s.ends)
	s.ends = append(s.ends, make([]int, (hi-lo)>>shift+1)...)
	return partition{lo, shift, s.ends[base:]}
}

func count[K sorted.Integer](p partition, keys []K) {
	for _, k := range keys {
		p.ends[(position(k)-p.lo)>>(p.shift&63)]++
	}
}

func (p partition) accumulate() {
	start := 0
	for i, n := range p.ends {
		p.ends[i] = start
		start += n
	}
}

// scatter finds some indexes before it fills them, so that no load waits for the address of a store.
func scatter[K, V sorted.Integer](p partition, to, from *changes[K, V]) {
	var indexes [32]int
	toKeys, toValues := to.keys, to.values
	for start := 0; start < from.len(); start += len(indexes) {
		some := indexes[:min(from.len()-start, len(indexes))]
		keys, values := from.keys[start:][:len(some)], from.values[start:][:len(some)]
		for i, k := range keys {
			end := &p.ends[(position(k)-p.lo)>>(p.shift&63)]
			some[i] = *end
			*end++
		}
		for i, at := range some {
			toKeys[at], toValues[at] = keys[i], values[i]
		}
		if from.actions != nil {
			for i, at := range some {
				to.actions[at] = from.actions[start+i]
			}
		}
	}
}
