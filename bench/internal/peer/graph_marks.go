package peer

import (
	"math/bits"

	"github.com/kamstrup/intmap"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

// These peers hold slices, and work in memory that they keep between calls. They enter
// only the jobs that gain from it, and leave a union in that memory, in no order.

// GraphOfMarks has a mark for each small ID. A new stamp clears them all.
func GraphOfMarks(w workload.GraphWork) []race.Contender {
	sets := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[int32])
	marks, union := make([]uint32, len(sets)), make([]int32, len(sets)+1)
	stamp := uint32(0)
	return []race.Contender{nil, nil, race.Timed(func() (mutual int) {
		marks, now := marks, stamp
		for _, e := range w.Sampled {
			a, b := sets[e[0]], sets[e[1]]
			if len(a) > len(b) {
				a, b = b, a
			}
			if len(a)*4*gallopFrom <= len(b) {
				mutual += CountBranchFree(a, b)
				continue
			}
			now++
			for _, v := range a {
				marks[v] = now
			}
			for _, v := range b {
				mutual += kernel.Bit(marks[v] == now)
			}
		}
		stamp = now
		return mutual
	}), race.Timed(func() (members int) {
		for _, friends := range w.Circles {
			stamp++
			n := 0
			for _, friend := range friends {
				n = appendUnmarked(union, n, sets[friend], marks, stamp)
			}
			members += n
		}
		return members
	}), nil}
}

//go:noinline // so that the loop's variables stay in registers
func appendUnmarked(union []int32, n int, members []int32, marks []uint32, stamp uint32) int {
	for _, v := range members {
		union[n] = v
		n += kernel.Bit(marks[v] != stamp)
		marks[v] = stamp
	}
	return n
}

// Tables are hash tables of each size, since a small job must not clear a large table.
type tables[T any] [40]*T

// with returns a table for up to n keys.
func (t *tables[T]) with(n int, create func(int) *T) *T {
	size := bits.Len(uint(n))
	if t[size] == nil {
		t[size] = create(1 << size)
	}
	return t[size]
}

// GraphOfKeptTables is for IDs of any size.
func GraphOfKeptTables(w workload.GraphWork) []race.Contender {
	sets := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[int64])
	var kept tables[intmap.Set[int64]]
	var union []int64
	return []race.Contender{nil, nil, nil, race.Timed(func() (members int) {
		for _, friends := range w.Circles {
			seen := kept.with(mostDistinct(sets, friends), intmap.NewSet[int64])
			union = union[:0]
			for _, friend := range friends {
				for _, v := range sets[friend] {
					if seen.Add(v) {
						union = append(union, v)
					}
				}
			}
			members += len(union)
			seen.Clear()
		}
		return members
	}), nil}
}

func mostDistinct(sets [][]int64, friends []int32) (n int) {
	for _, friend := range friends {
		n += len(sets[friend])
	}
	return min(n, len(sets))
}
