package main

import "github.com/intset/intset/dispatch"

type intsetGraph struct {
	*network
	sets []dispatch.Set
}

func newIntsetGraph(n *network) graph {
	g := &intsetGraph{n, make([]dispatch.Set, len(n.ids))}
	for user, others := range n.follows {
		g.sets[user] = dispatch.Of(others...)
	}
	return g
}

func (g *intsetGraph) follows(user int32, account int64) bool { return g.sets[user].Contains(account) }

func (g *intsetGraph) followed(dst []int64, user int32, accounts []int64) []int64 {
	return g.sets[user].AppendPresent(dst, accounts)
}

func (g *intsetGraph) mutual(dst []int64, a, b int32) []int64 {
	return g.sets[a].AppendIntersection(dst, g.sets[b])
}

func (g *intsetGraph) suggestions(user int32, n int) []int64 {
	friends := g.sets[user]
	var theirFriends []dispatch.Set
	for friend := range friends.All() {
		theirFriends = append(theirFriends, g.sets[g.places[friend]])
	}
	strangers := dispatch.Union(theirFriends...)
	strangers.DifferenceWith(friends)
	strangers.Remove(g.ids[user])

	candidates := make([]candidate, 0, strangers.Len())
	for other := range strangers.All() {
		candidates = append(candidates, candidate{other, friends.IntersectionLen(g.sets[g.places[other]])})
	}
	return best(candidates, n)
}
