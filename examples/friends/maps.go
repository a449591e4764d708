package main

import "slices"

type mapGraph struct {
	*network
	sets []map[int64]struct{}
}

func newMapGraph(n *network) graph {
	g := &mapGraph{n, make([]map[int64]struct{}, len(n.ids))}
	for user, others := range n.follows {
		s := make(map[int64]struct{}, len(others))
		for _, other := range others {
			s[other] = struct{}{}
		}
		g.sets[user] = s
	}
	return g
}

func (g *mapGraph) follows(user int32, account int64) bool {
	_, found := g.sets[user][account]
	return found
}

func (g *mapGraph) followed(dst []int64, user int32, accounts []int64) []int64 {
	s := g.sets[user]
	for _, account := range accounts {
		if _, found := s[account]; found {
			dst = append(dst, account)
		}
	}
	return dst
}

// mutual walks the smaller set.
func (g *mapGraph) mutual(dst []int64, a, b int32) []int64 {
	if len(g.sets[a]) > len(g.sets[b]) {
		a, b = b, a
	}
	for other := range g.sets[a] {
		if g.follows(b, other) {
			dst = append(dst, other)
		}
	}
	return dst
}

func (g *mapGraph) suggestions(user int32, n int) []int64 {
	counts := map[int64]int{}
	for friend := range g.sets[user] {
		for other := range g.sets[g.numbers[friend]] {
			counts[other]++
		}
	}
	delete(counts, g.ids[user])
	for friend := range g.sets[user] {
		delete(counts, friend)
	}
	return mostCounted(counts, n)
}

func mostCounted(counts map[int64]int, n int) []int64 {
	type candidate struct {
		account int64
		count   int
	}
	best := make([]candidate, 0, n+1)
	for account, count := range counts {
		i := len(best)
		for i > 0 && (count > best[i-1].count || count == best[i-1].count && account < best[i-1].account) {
			i--
		}
		if i < n {
			best = slices.Insert(best, i, candidate{account, count})[:min(n, len(best)+1)]
		}
	}
	accounts := make([]int64, len(best))
	for i, c := range best {
		accounts[i] = c.account
	}
	return accounts
}
