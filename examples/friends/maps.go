package main

type mapGraph []map[int64]struct{}

func newMapGraph(follows [][]int64) graph {
	g := make(mapGraph, len(follows))
	for user, others := range follows {
		g[user] = make(map[int64]struct{}, len(others))
		for _, other := range others {
			g[user][other] = struct{}{}
		}
	}
	return g
}

func (g mapGraph) follows(user, other int64) bool {
	_, found := g[user][other]
	return found
}

// eachMutual walks the smaller set.
func (g mapGraph) eachMutual(a, b int64, visit func(int64)) {
	if len(g[a]) > len(g[b]) {
		a, b = b, a
	}
	for other := range g[a] {
		if g.follows(b, other) {
			visit(other)
		}
	}
}

func (g mapGraph) mutual(a, b int64) (both []int64) {
	g.eachMutual(a, b, func(other int64) { both = append(both, other) })
	return both
}

func (g mapGraph) suggestions(user int64, n int) []int64 {
	strangers := map[int64]struct{}{}
	for friend := range g[user] {
		for other := range g[friend] {
			if other != user && !g.follows(user, other) {
				strangers[other] = struct{}{}
			}
		}
	}
	candidates := make([]candidate, 0, len(strangers))
	for other := range strangers {
		c := candidate{user: other}
		g.eachMutual(user, other, func(int64) { c.score++ })
		candidates = append(candidates, c)
	}
	return best(candidates, n)
}
