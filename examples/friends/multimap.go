package main

import (
	"slices"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type multimapGraph struct {
	*network
	lists *multimap.Map[int32, int64]
}

func newMultimapGraph(n *network) graph {
	var b multimap.Batch[int32, int64]
	for user, others := range n.follows {
		b.Insert(int32(user), others...)
	}
	return &multimapGraph{n, multimap.New(&b)}
}

func (g *multimapGraph) follows(user int32, account int64) bool {
	return g.lists.Contains(user, account)
}

func (g *multimapGraph) followed(dst []int64, user int32, accounts []int64) []int64 {
	return sorted.AppendPresent(dst, g.lists.Get(user), accounts)
}

func (g *multimapGraph) mutual(dst []int64, a, b int32) []int64 {
	return sorted.AppendIntersection(dst, g.lists.Get(a), g.lists.Get(b))
}

func (g *multimapGraph) suggestions(user int32, n int) []int64 {
	friends := g.lists.Get(user)
	theirFriends := make([][]int64, len(friends))
	for i, friend := range friends {
		theirFriends[i] = g.lists.Get(g.numbers[friend])
	}
	best, _ := sorted.MostCommon(n+1, friends, theirFriends...) // one may be the user
	best = slices.DeleteFunc(best, func(account int64) bool { return account == g.ids[user] })
	return best[:min(n, len(best))]
}
