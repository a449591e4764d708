package main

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
	strangers := map[int64]struct{}{}
	for friend := range g.sets[user] {
		for other := range g.sets[g.places[friend]] {
			if other != g.ids[user] && !g.follows(user, other) {
				strangers[other] = struct{}{}
			}
		}
	}
	candidates := make([]candidate, 0, len(strangers))
	var both []int64
	for other := range strangers {
		both = g.mutual(both[:0], user, g.places[other])
		candidates = append(candidates, candidate{other, len(both)})
	}
	return best(candidates, n)
}
