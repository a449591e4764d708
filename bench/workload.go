package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// streamLength is more outcomes than a branch predictor can learn.
const streamLength = 1 << 18

// A cell is a width in bits and a number of members.
type cell struct{ bits, size int }

func (c cell) String() string { return fmt.Sprintf("%d-bit × %d", c.bits, c.size) }

func cells(sizes ...int) []cell {
	var all []cell
	for _, bits := range []int{16, 32, 64} {
		for _, size := range sizes {
			all = append(all, cell{bits, size})
		}
	}
	return all
}

func standardCells() []cell { return cells(8, 64, 512) }

// A source draws values evenly from the whole range of a width.
type source struct {
	*rand.Rand
	bits int
}

func (c cell) source() source {
	return source{rand.New(rand.NewPCG(uint64(c.bits), uint64(c.size))), c.bits}
}

func (s source) value() int64 { return int64(s.Uint64()) >> (64 - s.bits) }

// distinct returns n values in random order.
func (s source) distinct(n int) []int64 {
	values, seen := make([]int64, 0, n), make(map[int64]bool, n)
	for len(values) < n {
		if v := s.value(); !seen[v] {
			values, seen[v] = append(values, v), true
		}
	}
	return values
}

// A workload is some sets, in insertion order, and a stream of queries on them.
type workload struct {
	bits    int
	sets    [][]int64
	targets []int32 // the set of each query
	values  []int64
}

func (s source) sets(count, size int) workload {
	w := workload{bits: s.bits}
	for range count {
		w.sets = append(w.sets, s.distinct(size))
	}
	return w
}

// withLookups adds queries on random sets. The given percentage are members; the
// others are the first values from candidate that are not.
func (w workload) withLookups(random *rand.Rand, count, percent int, candidate func() int64) workload {
	ordered := each(w.sets, sorted[int64])
	for range count {
		target := random.IntN(len(w.sets))
		members := ordered[target]
		v := members[random.IntN(len(members))]
		for isMember := random.IntN(100) >= percent; isMember; {
			v = candidate()
			_, isMember = slices.BinarySearch(members, v)
		}
		w.targets, w.values = append(w.targets, int32(target)), append(w.values, v)
	}
	return w
}

func (c cell) lookups(sets, queries int) workload { return c.lookupsAt(50, sets, queries) }

func (c cell) lookupsAt(percent, sets, queries int) workload {
	s := c.source()
	return s.sets(sets, c.size).withLookups(s.Rand, queries, percent, s.value)
}

// churn returns one set and a stream that in turn inserts a new value and
// removes a random member.
func (c cell) churn() workload {
	s := c.source()
	w := s.sets(1, c.size)
	members := slices.Clone(w.sets[0])
	for len(w.values) < streamLength {
		if v := s.value(); !slices.Contains(members, v) {
			victim := s.IntN(len(members))
			w.targets, w.values = append(w.targets, 0, 0), append(w.values, v, members[victim])
			members[victim] = v
		}
	}
	return w
}

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// byWidth chooses among the 16-, 32- and 64-bit instances of a function.
func byWidth[F any](bits int, instances ...F) F { return instances[bits/32] }
