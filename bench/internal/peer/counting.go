package peer

import (
	"slices"

	"github.com/kamstrup/intmap"

	"github.com/intset/intset/internal/kernel"
)

// A Counter counts the members of sorted slices, in memory that it keeps between calls.
// Its results are in that memory too.
type Counter[E int32 | int64] interface {
	// AtLeast returns, in no order, the members that n of the chosen lists have.
	AtLeast(n int, lists [][]E, chosen []int32) []E
	// MostCommon returns the n commonest members that are not in except, the best first.
	MostCommon(n int, except []E, lists [][]E, chosen []int32) []Counted[E]
}

// Counted is a member, and how many lists have it.
type Counted[E int32 | int64] struct {
	Member E
	Count  int32
}

func (c Counted[E]) beats(other Counted[E]) bool {
	return c.Count > other.Count || c.Count == other.Count && c.Member < other.Member
}

// promote puts c among the n best, which it deserves.
func promote[E int32 | int64](best []Counted[E], n int, c Counted[E]) []Counted[E] {
	if len(best) < n {
		best = append(best, c)
	}
	i := len(best) - 1
	for ; i > 0 && c.beats(best[i-1]); i-- {
		best[i] = best[i-1]
	}
	best[i] = c
	return best
}

// ArrayCounter has a count for each small ID, and a list of the IDs touched.
type ArrayCounter struct {
	counts, touched []int32
	countList       func(counts, touched []int32, n int, list []int32) int
	best            []Counted[int32]
}

// ArrayCounters returns one that branches on whether an ID is new, and one that does not.
func ArrayCounters(ids int) (all []Counter[int32]) {
	countLists := []func(counts, touched []int32, n int, list []int32) int{countBranching, countBranchFree}
	for _, countList := range countLists {
		counts := make([]int32, ids)
		touched := make([]int32, ids+1)
		all = append(all, &ArrayCounter{counts: counts, touched: touched, countList: countList})
	}
	return all
}

func countBranching(counts, touched []int32, n int, list []int32) int {
	for _, v := range list {
		if counts[v] == 0 {
			touched[n] = v
			n++
		}
		counts[v]++
	}
	return n
}

func countBranchFree(counts, touched []int32, n int, list []int32) int {
	for _, v := range list {
		touched[n] = v
		n += kernel.Bit(counts[v] == 0)
		counts[v]++
	}
	return n
}

func (c *ArrayCounter) count(lists [][]int32, chosen []int32) (touched []int32) {
	n := 0
	for _, i := range chosen {
		n = c.countList(c.counts, c.touched, n, lists[i])
	}
	return c.touched[:n]
}

func (c *ArrayCounter) AtLeast(least int, lists [][]int32, chosen []int32) []int32 {
	touched := c.count(lists, chosen)
	counts := c.counts
	n := 0
	for _, v := range touched {
		touched[n] = v
		n += kernel.Bit(int(counts[v]) >= least)
		counts[v] = 0
	}
	return touched[:n]
}

func (c *ArrayCounter) MostCommon(n int, except []int32, lists [][]int32, chosen []int32) []Counted[int32] {
	touched := c.count(lists, chosen)
	counts := c.counts
	best := c.best[:0]
	bar := Counted[int32]{0, 0}
	for _, v := range except {
		counts[v] = -1
	}
	for _, v := range touched {
		if next := (Counted[int32]{v, counts[v]}); next.beats(bar) {
			best = promote(best, n, next)
			if len(best) == n {
				bar = best[n-1]
			}
		}
		counts[v] = 0
	}
	for _, v := range except {
		counts[v] = 0
	}
	c.best = best
	return best
}

// TableCounter is for IDs of any size. Its intmap numbers the members, so that a member
// that is seen again costs one lookup.
type TableCounter struct {
	kept    tables[intmap.Map[int64, int32]]
	counted []Counted[int64]
	result  []int64
	best    []Counted[int64]
}

func (c *TableCounter) count(lists [][]int64, chosen []int32) []Counted[int64] {
	numbers := c.kept.with(mostDistinct(lists, chosen), intmap.New[int64, int32])
	counted := c.counted[:0]
	for _, i := range chosen {
		for _, v := range lists[i] {
			if number, isNew := numbers.PutIfNotExists(v, int32(len(counted))); isNew {
				counted = append(counted, Counted[int64]{v, 1})
			} else {
				counted[number].Count++
			}
		}
	}
	numbers.Clear()
	c.counted = counted
	return counted
}

func (c *TableCounter) AtLeast(least int, lists [][]int64, chosen []int32) []int64 {
	counted := c.count(lists, chosen)
	n := 0
	c.result = slices.Grow(c.result[:0], len(counted))[:len(counted)]
	for _, next := range counted {
		c.result[n] = next.Member
		n += kernel.Bit(int(next.Count) >= least)
	}
	return c.result[:n]
}

func (c *TableCounter) MostCommon(n int, except []int64, lists [][]int64, chosen []int32) []Counted[int64] {
	best := c.best[:0]
	bar := Counted[int64]{0, 0}
	for _, next := range c.count(lists, chosen) {
		if !next.beats(bar) {
			continue
		}
		if _, found := slices.BinarySearch(except, next.Member); !found {
			best = promote(best, n, next)
			if len(best) == n {
				bar = best[n-1]
			}
		}
	}
	c.best = best
	return best
}

// InTwoOfThree merges three sorted lists, and keeps the members that two or all have.
func InTwoOfThree(room, a, b, c []int64) []int64 {
	n, i, j, k := 0, 0, 0, 0
	for i < len(a) && j < len(b) && k < len(c) {
		v := min(a[i], b[j], c[k])
		inA, inB, inC := kernel.Bit(a[i] == v), kernel.Bit(b[j] == v), kernel.Bit(c[k] == v)
		room[n] = v
		n, i, j, k = n+(inA+inB+inC)>>1, i+inA, j+inB, k+inC
	}
	a, b, c = a[i:], b[j:], c[k:]
	switch {
	case len(a) == 0:
		a = c
	case len(b) == 0:
		b = c
	}
	return room[:n+len(AppendIntersection(room[n:n], a, b))]
}

// MostCommonOfTwo merges two sorted lists, and returns the n best that are not in except.
func MostCommonOfTwo(n int, except, a, b []int64) (members []int64, counts []int) {
	members, counts = make([]int64, 0, n), make([]int, 0, n)
	for count := 2; count > 0; count-- {
		for i, j := 0, 0; len(members) < n && (i < len(a) || j < len(b)); {
			inA, inB := j == len(b) || i < len(a) && a[i] <= b[j], i == len(a) || j < len(b) && b[j] <= a[i]
			var v int64
			if inA {
				v = a[i]
				i++
			}
			if inB {
				v = b[j]
				j++
			}
			if kernel.Bit(inA)+kernel.Bit(inB) == count && !HasBinary(except, v) {
				members, counts = append(members, v), append(counts, count)
			}
		}
	}
	return members, counts
}
