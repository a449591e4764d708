package main

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
)

// Each holder writes out its own loops, so that its calls are direct.

func (w graphWork) intsets() []contender {
	unsorted := lists[int64](w.graph)
	sets := make([]dispatch.Set, len(unsorted))
	load := timed(func() (members int) {
		for user, values := range unsorted {
			sets[user] = dispatch.Of(values...)
			members += sets[user].Len()
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.questions))
	return []contender{load, timed(func() int {
		yes := yes
		for _, q := range w.questions {
			if sets[q.user].Contains(q.id) {
				yes = append(yes, q.user)
			}
		}
		return len(yes)
	}), timed(func() (mutual int) {
		for _, e := range w.edges {
			mutual += sets[e[0]].IntersectionLen(sets[e[1]])
		}
		return mutual
	}), timed(func() (members int) {
		var theirs []dispatch.Set
		for _, friends := range w.circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += dispatch.Union(theirs...).Len()
		}
		return members
	}), over(sets, sumAll)}
}

func graphOfMaps[E native](w graphWork) []contender {
	unsorted := lists[E](w.graph)
	sets := make([]map[E]struct{}, len(unsorted))
	load := timed(func() (members int) {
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
	yes := make([]int32, 0, len(w.questions))
	return []contender{load, timed(func() int {
		yes := yes
		for _, q := range w.questions {
			if _, found := sets[q.user][E(q.id)]; found {
				yes = append(yes, q.user)
			}
		}
		return len(yes)
	}), timed(func() (mutual int) {
		for _, e := range w.edges {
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
	}), timed(func() (members int) {
		union := map[E]struct{}{}
		for _, friends := range w.circles {
			clear(union)
			for _, friend := range friends {
				for v := range sets[friend] {
					union[v] = struct{}{}
				}
			}
			members += len(union)
		}
		return members
	}), timed(func() (sum int) {
		for _, s := range sets {
			for v := range s {
				sum += int(v)
			}
		}
		return sum
	})}
}

func graphOfSlices[E native](w graphWork) []contender {
	unsorted := lists[E](w.graph)
	sets := make([][]E, len(unsorted))
	load := timed(func() (members int) {
		for user, values := range unsorted {
			s := slices.Clone(values)
			slices.Sort(s)
			sets[user] = slices.Compact(s)
			members += len(sets[user])
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.questions))
	return []contender{load, timed(func() int {
		yes := yes
		for _, q := range w.questions {
			if _, found := slices.BinarySearch(sets[q.user], E(q.id)); found {
				yes = append(yes, q.user)
			}
		}
		return len(yes)
	}), timed(func() (mutual int) {
		for _, e := range w.edges {
			mutual += countSlices(sets[e[0]], sets[e[1]])
		}
		return mutual
	}), timed(func() (members int) {
		var all []E
		for _, friends := range w.circles {
			all = all[:0]
			for _, friend := range friends {
				all = append(all, sets[friend]...)
			}
			slices.Sort(all)
			members += len(slices.Clone(slices.Compact(all)))
		}
		return members
	}), over(sets, sumSlices[E])}
}

// graphOfBranchFreeSlices enters only the jobs that merge.
func graphOfBranchFreeSlices[E native](w graphWork) []contender {
	sets := each(lists[int64](w.graph), sorted[E])
	var theirs [][]E
	var buffer []E
	return []contender{nil, nil, timed(func() (mutual int) {
		for _, e := range w.edges {
			mutual += countBranchFree(sets[e[0]], sets[e[1]])
		}
		return mutual
	}), timed(func() (members int) {
		for _, friends := range w.circles {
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

func (w graphWork) bitmaps() []contender {
	unsorted := each(lists[int32](w.graph), func(values []int32) []uint32 { return each(values, func(v int32) uint32 { return uint32(v) }) })
	sets := make([]*roaring.Bitmap, len(unsorted))
	var buffer []uint32
	load := timed(func() (members int) {
		for user, values := range unsorted {
			buffer = append(buffer[:0], values...)
			slices.Sort(buffer)
			sets[user] = roaring.BitmapOf(buffer...)
			members += int(sets[user].GetCardinality())
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.questions))
	return []contender{load, timed(func() int {
		yes := yes
		for _, q := range w.questions {
			if sets[q.user].Contains(uint32(q.id)) {
				yes = append(yes, q.user)
			}
		}
		return len(yes)
	}), timed(func() (mutual int) {
		for _, e := range w.edges {
			mutual += int(sets[e[0]].AndCardinality(sets[e[1]]))
		}
		return mutual
	}), timed(func() (members int) {
		var theirs []*roaring.Bitmap
		for _, friends := range w.circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += int(roaring.FastOr(theirs...).GetCardinality())
		}
		return members
	}), timed(func() (sum int) {
		for _, s := range sets {
			s.Iterate(func(v uint32) bool {
				sum += int(v)
				return true
			})
		}
		return sum
	})}
}

func (w graphWork) wideBitmaps() []contender {
	unsorted := each(lists[int64](w.graph), func(values []int64) []uint64 { return each(values, func(v int64) uint64 { return uint64(v) }) })
	sets := make([]*roaring64.Bitmap, len(unsorted))
	var buffer []uint64
	load := timed(func() (members int) {
		for user, values := range unsorted {
			buffer = append(buffer[:0], values...)
			slices.Sort(buffer)
			sets[user] = roaring64.BitmapOf(buffer...)
			members += int(sets[user].GetCardinality())
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.questions))
	return []contender{load, timed(func() int {
		yes := yes
		for _, q := range w.questions {
			if sets[q.user].Contains(uint64(q.id)) {
				yes = append(yes, q.user)
			}
		}
		return len(yes)
	}), timed(func() (mutual int) {
		for _, e := range w.edges {
			mutual += int(sets[e[0]].AndCardinality(sets[e[1]]))
		}
		return mutual
	}), timed(func() (members int) {
		var theirs []*roaring64.Bitmap
		for _, friends := range w.circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += int(roaring64.FastOr(theirs...).GetCardinality())
		}
		return members
	}), timed(func() (sum int) {
		for _, s := range sets {
			for it := s.Iterator(); it.HasNext(); {
				sum += int(it.Next())
			}
		}
		return sum
	})}
}
