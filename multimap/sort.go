package multimap

import (
	"math"
	"math/bits"

	"github.com/intset/intset/sorted"
)

// A source visits some pairs, a run at a time, and may be asked again. It may leave out values that are not needed.
type source[K sorted.Integer, T any] func(needsValues bool, visit func(keys []K, values []T))

// A sorter groups pairs by key, by partitions on the keys' leading bits. The values of a key keep their order.
type sorter[K sorted.Integer, T any] struct {
	// The first of each has all pairs, and the second one part of them. Further partitions go back and forth.
	keys   [2][]K
	values [2][]T
	ends   []int // a stack, of where each part of a partition ends
}

const (
	mostPartitionBits = 11
	mostInserted      = 16 // pairs, that are sorted by insertion
)

func resized[E any](s []E, n int) []E {
	if n > cap(s) {
		return make([]E, n)
	}
	return s[:n]
}

// sort calls emit for each key of n pairs, ascending. emit may overwrite as many of the first memory's
// pairs as it has been given.
func (s *sorter[K, T]) sort(n int, pairs source[K, T], emit func(K, []T)) {
	keys, values := resized(s.keys[0], n), resized(s.values[0], n)
	s.keys[0], s.values[0], s.ends = keys, values, s.ends[:0]
	if n <= mostInserted {
		at := 0
		pairs(true, func(some []K, theirs []T) {
			copy(values[at:], theirs)
			at += copy(keys[at:], some)
		})
		s.finish(keys, values, nil, nil, emit)
		return
	}
	lo, hi := uint64(math.MaxUint64), uint64(0)
	pairs(false, func(some []K, _ []T) { lo, hi = widen(lo, hi, some) })
	p := s.newPartition(lo, hi, n)
	pairs(false, func(some []K, _ []T) { count(p, some) })
	p.accumulate()
	pairs(true, func(some []K, theirs []T) { scatter(p, keys, values, some, theirs) })
	start := 0
	for _, end := range p.ends {
		if end-start > mostInserted && p.shift > 0 {
			s.keys[1], s.values[1] = resized(s.keys[1], end-start), resized(s.values[1], end-start)
		}
		s.finishPart(p, keys[start:end], values[start:end], s.keys[1], s.values[1], emit)
		start = end
	}
}

func (s *sorter[K, T]) finishPart(p partition, keys []K, values []T, spareKeys []K, spareValues []T, emit func(K, []T)) {
	switch {
	case len(keys) == 0:
	case p.shift == 0:
		emit(keys[0], values)
	default:
		s.finish(keys, values, spareKeys, spareValues, emit)
	}
}

// finish is sort for pairs in memory, with as much to spare.
func (s *sorter[K, T]) finish(keys []K, values []T, spareKeys []K, spareValues []T, emit func(K, []T)) {
	lo, hi := widen(math.MaxUint64, 0, keys)
	switch {
	case lo == hi:
		emit(keys[0], values)
	case len(keys) <= mostInserted:
		insertionSort(keys, values)
		for start, end := 0, 1; start < len(keys); start, end = end, end+1 {
			for end < len(keys) && keys[end] == keys[start] {
				end++
			}
			emit(keys[start], values[start:end])
		}
	default:
		p, start := s.newPartition(lo, hi, len(keys)), 0
		count(p, keys)
		p.accumulate()
		scatter(p, spareKeys, spareValues, keys, values)
		for _, end := range p.ends {
			if end > start {
				s.finishPart(p, spareKeys[start:end], spareValues[start:end], keys[start:end], values[start:end], emit)
			}
			start = end
		}
		s.ends = s.ends[:len(s.ends)-len(p.ends)]
	}
}

func widen[K sorted.Integer](lo, hi uint64, keys []K) (_, _ uint64) {
	for _, k := range keys {
		lo, hi = min(lo, position(k)), max(hi, position(k))
	}
	return lo, hi
}

func insertionSort[K sorted.Integer, T any](keys []K, values []T) {
	for i := 1; i < len(keys); i++ {
		k, v, j := keys[i], values[i], i
		for ; j > 0 && keys[j-1] > k; j-- {
			keys[j], values[j] = keys[j-1], values[j-1]
		}
		keys[j], values[j] = k, v
	}
}

// A partition divides the positions from lo on into equal parts.
type partition struct {
	lo    uint64
	shift int
	ends  []int // first each part's count, then its start, and its end once it is filled
}

func (s *sorter[K, T]) newPartition(lo, hi uint64, n int) partition {
	width, most := bits.Len64(hi-lo), min(bits.Len(uint(n)), mostPartitionBits)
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
		p.ends[i], start = start, start+n
	}
}

// scatter finds some places before it fills them, so that no load waits for the address of a store.
func scatter[K sorted.Integer, T any](p partition, toKeys []K, toValues []T, keys []K, values []T) {
	var places [32]int
	for len(keys) > 0 {
		some := places[:min(len(keys), len(places))]
		for i, k := range keys[:len(some)] {
			end := &p.ends[(position(k)-p.lo)>>(p.shift&63)]
			some[i], *end = *end, *end+1
		}
		for i, at := range some {
			toKeys[at], toValues[at] = keys[i], values[i]
		}
		keys, values = keys[len(some):], values[len(some):]
	}
}
