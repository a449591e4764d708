package main

import (
	"slices"

	"github.com/intset/intset/dispatch"
)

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
		theirFriends = append(theirFriends, g.sets[g.numbers[friend]])
	}
	best, _ := dispatch.MostCommon(n+1, friends, theirFriends...) // one may be the user
	best = slices.DeleteFunc(best, func(account int64) bool { return account == g.ids[user] })
	return best[:min(n, len(best))]
}
