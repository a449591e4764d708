package main

import "slices"

// A sliceGraph is a Go map of sorted slices.
type sliceGraph struct {
	*network
	lists map[int32][]int64
}

func newSliceGraph(n *network) graph {
	g := &sliceGraph{n, make(map[int32][]int64, len(n.ids))}
	var list []int64
	for user, others := range n.follows {
		list = append(list[:0], others...)
		slices.Sort(list)
		g.lists[int32(user)] = slices.Clone(slices.Compact(list))
	}
	return g
}

func (g *sliceGraph) follows(user int32, account int64) bool {
	_, found := slices.BinarySearch(g.lists[user], account)
	return found
}

func (g *sliceGraph) followed(dst []int64, user int32, accounts []int64) []int64 {
	list := g.lists[user]
	for _, account := range accounts {
		if _, found := slices.BinarySearch(list, account); found {
			dst = append(dst, account)
		}
	}
	return dst
}

// mutual merges, or else searches a list that is much the longer.
func (g *sliceGraph) mutual(dst []int64, a, b int32) []int64 {
	short, long := g.lists[a], g.lists[b]
	if len(short) > len(long) {
		short, long, b = long, short, a
	}
	if len(long) > 16*len(short) {
		return g.followed(dst, b, short)
	}
	for _, account := range short {
		for len(long) > 0 && long[0] < account {
			long = long[1:]
		}
		if len(long) > 0 && long[0] == account {
			dst = append(dst, account)
		}
	}
	return dst
}

func (g *sliceGraph) suggestions(user int32, n int) []int64 {
	counts := map[int64]int{}
	for _, friend := range g.lists[user] {
		for _, other := range g.lists[g.numbers[friend]] {
			counts[other]++
		}
	}
	delete(counts, g.ids[user])
	for _, friend := range g.lists[user] {
		delete(counts, friend)
	}
	return mostCounted(counts, n)
}
