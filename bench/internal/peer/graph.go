package peer

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

func GraphOfMaps[E workload.Native](w workload.GraphWork) []race.Contender {
	unsorted := workload.Lists[E](w.Graph)
	sets := make([]map[E]struct{}, len(unsorted))
	load := race.Timed(func() (members int) {
		for user, values := range unsorted {
			s := make(map[E]struct{}, len(values))
			for _, v := range values {
				s[v] = struct{}{}
			}
			sets[user], members = s, members+len(s)
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{load, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if _, found := sets[q.User][E(q.ID)]; found {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			a, b := sets[e[0]], sets[e[1]]
			if len(a) > len(b) {
				a, b = b, a
			}
			for v := range a {
				_, found := b[v]
				mutual += kernel.Bit(found)
			}
		}
		return mutual
	}), race.Timed(func() (members int) {
		union := map[E]struct{}{}
		for _, friends := range w.Circles {
			clear(union)
			for _, friend := range friends {
				for v := range sets[friend] {
					union[v] = struct{}{}
				}
			}
			members += len(union)
		}
		return members
	}), race.Timed(func() (sum int) {
		for _, s := range sets {
			for v := range s {
				sum += int(v)
			}
		}
		return sum
	})}
}

func GraphOfSlices[E workload.Native](w workload.GraphWork) []race.Contender {
	unsorted := workload.Lists[E](w.Graph)
	sets := make([][]E, len(unsorted))
	load := race.Timed(func() (members int) {
		for user, values := range unsorted {
			s := slices.Clone(values)
			slices.Sort(s)
			sets[user] = slices.Compact(s)
			members += len(sets[user])
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{load, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if _, found := slices.BinarySearch(sets[q.User], E(q.ID)); found {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			mutual += CountSlices(sets[e[0]], sets[e[1]])
		}
		return mutual
	}), race.Timed(func() (members int) {
		var all []E
		for _, friends := range w.Circles {
			all = all[:0]
			for _, friend := range friends {
				all = append(all, sets[friend]...)
			}
			slices.Sort(all)
			members += len(slices.Clone(slices.Compact(all)))
		}
		return members
	}), race.Over(sets, SumSlices[E])}
}

// GraphOfBranchFreeSlices enters only the jobs that search or merge.
func GraphOfBranchFreeSlices[E workload.Native](w workload.GraphWork) []race.Contender {
	sets := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[E])
	var theirs [][]E
	var buffer []E
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{nil, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if HasBinary(sets[q.User], E(q.ID)) {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			mutual += CountBranchFree(sets[e[0]], sets[e[1]])
		}
		return mutual
	}), race.Timed(func() (members int) {
		for _, friends := range w.Circles {
			total := 0
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs, total = append(theirs, sets[friend]), total+len(sets[friend])
			}
			buffer = slices.Grow(buffer[:0], 2*total)[:2*total]
			members += len(slices.Clone(uniteAll(buffer[:total], buffer[total:], theirs)))
		}
		return members
	}), nil}
}

func GraphOfBitmaps(w workload.GraphWork) []race.Contender {
	unsorted := workload.Each(workload.Lists[int32](w.Graph), func(values []int32) []uint32 {
		return workload.Each(values, func(v int32) uint32 { return uint32(v) })
	})
	sets := make([]*roaring.Bitmap, len(unsorted))
	var buffer []uint32
	load := race.Timed(func() (members int) {
		for user, values := range unsorted {
			buffer = append(buffer[:0], values...)
			slices.Sort(buffer)
			sets[user] = roaring.BitmapOf(buffer...)
			members += int(sets[user].GetCardinality())
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{load, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if sets[q.User].Contains(uint32(q.ID)) {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			mutual += int(sets[e[0]].AndCardinality(sets[e[1]]))
		}
		return mutual
	}), race.Timed(func() (members int) {
		var theirs []*roaring.Bitmap
		for _, friends := range w.Circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += int(roaring.FastOr(theirs...).GetCardinality())
		}
		return members
	}), race.Timed(func() (sum int) {
		for _, s := range sets {
			s.Iterate(func(v uint32) bool {
				sum += int(v)
				return true
			})
		}
		return sum
	})}
}

func GraphOfWideBitmaps(w workload.GraphWork) []race.Contender {
	unsorted := workload.Each(workload.Lists[int64](w.Graph), func(values []int64) []uint64 {
		return workload.Each(values, func(v int64) uint64 { return uint64(v) })
	})
	sets := make([]*roaring64.Bitmap, len(unsorted))
	var buffer []uint64
	load := race.Timed(func() (members int) {
		for user, values := range unsorted {
			buffer = append(buffer[:0], values...)
			slices.Sort(buffer)
			sets[user] = roaring64.BitmapOf(buffer...)
			members += int(sets[user].GetCardinality())
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{load, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if sets[q.User].Contains(uint64(q.ID)) {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			mutual += int(sets[e[0]].AndCardinality(sets[e[1]]))
		}
		return mutual
	}), race.Timed(func() (members int) {
		var theirs []*roaring64.Bitmap
		for _, friends := range w.Circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += int(roaring64.FastOr(theirs...).GetCardinality())
		}
		return members
	}), race.Timed(func() (sum int) {
		for _, s := range sets {
			for it := s.Iterator(); it.HasNext(); {
				sum += int(it.Next())
			}
		}
		return sum
	})}
}

// Each loop is a function of its own, written out as a program would have it.

func SumSlices[E workload.Native](sets [][]E) (sum int) {
	for _, s := range sets {
		for _, v := range s {
			sum += int(v)
		}
	}
	return sum
}
