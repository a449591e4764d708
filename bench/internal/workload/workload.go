// Package workload makes what the contenders are asked: sets, pairs, graphs and queries.
package workload

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// Native is the narrowest type for a cell's members. The peers that can use it do.
type Native interface{ int16 | int32 | int64 }

func As[E Native](values []int64) []E { return Each(values, func(v int64) E { return E(v) }) }

func Sorted[E Native](members []int64) []E {
	s := As[E](members)
	slices.Sort(s)
	return s
}

// StreamLength is more outcomes than a branch predictor can learn. Tests shorten it.
var StreamLength = 1 << 18

// A Cell is a width in bits and a number of members.
type Cell struct{ Bits, Size int }

func (c Cell) String() string { return fmt.Sprintf("%d-bit × %d", c.Bits, c.Size) }

func Cells(sizes ...int) []Cell {
	var all []Cell
	for _, bits := range []int{16, 32, 64} {
		for _, size := range sizes {
			all = append(all, Cell{Bits: bits, Size: size})
		}
	}
	return all
}

func StandardCells() []Cell { return Cells(8, 64, 512) }

// A Source draws values evenly from the whole range of a width.
type Source struct {
	*rand.Rand
	bits int
}

func (c Cell) Source() Source {
	return Source{rand.New(rand.NewPCG(uint64(c.Bits), uint64(c.Size))), c.Bits}
}

func (s Source) Value() int64 { return int64(s.Uint64()) >> (64 - s.bits) }

// Distinct returns n values in random order.
func (s Source) Distinct(n int) []int64 {
	values := make([]int64, 0, n)
	seen := make(map[int64]bool, n)
	for len(values) < n {
		if v := s.Value(); !seen[v] {
			values = append(values, v)
			seen[v] = true
		}
	}
	return values
}

// A Stream is some sets, in insertion order, and a stream of queries on them.
type Stream struct {
	Bits    int
	IsReal  bool
	Sets    [][]int64
	Targets []int32 // the set of each query
	Values  []int64
}

// Scattered members would each get a container of their own in roaring. It sits those races out,
// since the collector's work on its millions of pointers would be charged to the others.
func (w Stream) Scattered() bool { return w.Bits > 16 && !w.IsReal }

func (s Source) Sets(count, size int) Stream {
	w := Stream{Bits: s.bits}
	for range count {
		w.Sets = append(w.Sets, s.Distinct(size))
	}
	return w
}

// WithLookups adds queries on random sets. The given percentage are members; the
// others are the first values from candidate that are not.
func (w Stream) WithLookups(random *rand.Rand, count, percent int, candidate func() int64) Stream {
	ordered := Each(w.Sets, Sorted[int64])
	for range count {
		target := random.IntN(len(w.Sets))
		members := ordered[target]
		v := members[random.IntN(len(members))]
		for isMember := random.IntN(100) >= percent; isMember; {
			v = candidate()
			_, isMember = slices.BinarySearch(members, v)
		}
		w.Targets, w.Values = append(w.Targets, int32(target)), append(w.Values, v)
	}
	return w
}

// Lookups returns a stream in which a percentage of the queries hit.
func (c Cell) Lookups(sets, percent int) Stream {
	s := c.Source()
	return s.Sets(sets, c.Size).WithLookups(s.Rand, StreamLength, percent, s.Value)
}

// Churn returns one set and a stream that in turn inserts a new value and
// removes a random member.
func (c Cell) Churn() Stream {
	s := c.Source()
	w := s.Sets(1, c.Size)
	members := slices.Clone(w.Sets[0])
	for len(w.Values) < StreamLength {
		if v := s.Value(); !slices.Contains(members, v) {
			victim := s.IntN(len(members))
			w.Targets, w.Values = append(w.Targets, 0, 0), append(w.Values, v, members[victim])
			members[victim] = v
		}
	}
	return w
}

func Each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// ByWidth chooses among the 16-, 32- and 64-bit instances of a function.
func ByWidth[F any](bits int, instances ...F) F { return instances[bits/32] }
