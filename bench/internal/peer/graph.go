package peer

import (
	"maps"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A Holder keeps a graph's friend lists as sets of type S, of values of type E. The jobs that
// take only a few nanoseconds are whole loops, so that their calls are direct.
type Holder[S any, E workload.Native] struct {
	Of      func(values []E) S
	Follows func(sets []S, questions []workload.Question, yes []int32) []int32
	Mutual  func(sets []S, edges [][2]int32) int
	Unite   func(theirs []S) (members int)
	Sum     func(sets []S) int
}

// Enter returns contenders that load, ask, count mutual friends, unite friends' friends, and loop.
func (h Holder[S, E]) Enter(w workload.GraphWork) []race.Contender {
	unsorted := workload.Lists[E](w.Graph)
	yes := make([]int32, 0, len(w.Questions))
	sets := workload.Each(unsorted, h.Of)
	return []race.Contender{
		race.Timed(func() int {
			for user, values := range unsorted {
				sets[user] = h.Of(values)
			}
			return len(sets)
		}),
		race.Timed(func() int { return len(h.Follows(sets, w.Questions, yes)) }),
		race.Timed(func() int { return h.Mutual(sets, w.Sampled) }),
		OverCircles(w, sets, func(_ S, theirs []S) int { return h.Unite(theirs) }),
		race.Over(sets, h.Sum),
	}
}

// OverCircles gives f each chosen user's set and those of her friends.
func OverCircles[S any](w workload.GraphWork, sets []S, f func(hers S, theirs []S) int) race.Contender {
	var theirs []S
	return race.Timed(func() (n int) {
		for i, friends := range w.Circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			n += f(sets[w.Users[i]], theirs)
		}
		return n
	})
}

//go:noinline // see race.Timed
func Maps[E workload.Native]() Holder[map[E]struct{}, E] {
	union := map[E]struct{}{}
	return Holder[map[E]struct{}, E]{func(values []E) map[E]struct{} {
		s := make(map[E]struct{}, len(values))
		for _, v := range values {
			s[v] = struct{}{}
		}
		return s
	}, func(sets []map[E]struct{}, questions []workload.Question, yes []int32) []int32 {
		for _, q := range questions {
			if _, found := sets[q.User][E(q.ID)]; found {
				yes = append(yes, q.User)
			}
		}
		return yes
	}, func(sets []map[E]struct{}, edges [][2]int32) (mutual int) {
		for _, e := range edges {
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
	}, func(theirs []map[E]struct{}) int {
		clear(union)
		for _, s := range theirs {
			maps.Copy(union, s)
		}
		return len(union)
	}, func(sets []map[E]struct{}) (sum int) {
		for _, s := range sets {
			for v := range s {
				sum += int(v)
			}
		}
		return sum
	}}
}

// Slices are searched and merged with no branches, which beats the plain loops on every graph.
//
//go:noinline // see race.Timed
func Slices[E workload.Native]() Holder[[]E, E] {
	var buffer []E
	return Holder[[]E, E]{func(values []E) []E {
		return Normalize(slices.Clone(values))
	}, func(sets [][]E, questions []workload.Question, yes []int32) []int32 {
		for _, q := range questions {
			if HasBinary(sets[q.User], E(q.ID)) {
				yes = append(yes, q.User)
			}
		}
		return yes
	}, func(sets [][]E, edges [][2]int32) (mutual int) {
		for _, e := range edges {
			mutual += CountBranchFree(sets[e[0]], sets[e[1]])
		}
		return mutual
	}, func(theirs [][]E) int {
		total := 0
		for _, s := range theirs {
			total += len(s)
		}
		buffer = slices.Grow(buffer[:0], 2*total)[:2*total]
		return len(slices.Clone(uniteAll(buffer[:total], buffer[total:], theirs)))
	}, func(sets [][]E) (sum int) {
		for _, s := range sets {
			for _, v := range s {
				sum += int(v)
			}
		}
		return sum
	}}
}

func Bitmaps() Holder[*roaring.Bitmap, int32] {
	var buffer []uint32
	return Holder[*roaring.Bitmap, int32]{func(values []int32) *roaring.Bitmap {
		buffer = append(buffer[:0], block.Cast[uint32](values)...)
		slices.Sort(buffer)
		return roaring.BitmapOf(buffer...)
	}, func(sets []*roaring.Bitmap, questions []workload.Question, yes []int32) []int32 {
		for _, q := range questions {
			if sets[q.User].Contains(uint32(q.ID)) {
				yes = append(yes, q.User)
			}
		}
		return yes
	}, func(sets []*roaring.Bitmap, edges [][2]int32) (mutual int) {
		for _, e := range edges {
			mutual += int(sets[e[0]].AndCardinality(sets[e[1]]))
		}
		return mutual
	}, func(theirs []*roaring.Bitmap) int {
		return int(roaring.FastOr(theirs...).GetCardinality())
	}, func(sets []*roaring.Bitmap) (sum int) {
		for _, s := range sets {
			s.Iterate(func(v uint32) bool { sum += int(v); return true })
		}
		return sum
	}}
}
