package main

import "github.com/intset/intset/dispatch"

type intsetGraph []dispatch.Set

func newIntsetGraph(follows [][]int64) graph {
	g := make(intsetGraph, len(follows))
	for user, others := range follows {
		g[user] = dispatch.Of(others...)
	}
	return g
}

func (g intsetGraph) follows(user, other int64) bool { return g[user].Contains(other) }

func (g intsetGraph) mutual(a, b int64) []int64 { return g[a].Intersection(g[b]).AppendTo(nil) }

func (g intsetGraph) suggestions(user int64, n int) []int64 {
	var theirFriends []dispatch.Set
	for friend := range g[user].All() {
		theirFriends = append(theirFriends, g[friend])
	}
	strangers := dispatch.Union(theirFriends...)
	strangers.DifferenceWith(g[user])
	strangers.Remove(user)

	candidates := make([]candidate, 0, strangers.Len())
	for other := range strangers.All() {
		candidates = append(candidates, candidate{other, g[user].IntersectionLen(g[other])})
	}
	return best(candidates, n)
}
