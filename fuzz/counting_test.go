package fuzz

import (
	"maps"
	"math"
	"slices"
)

func (m *machine[S, E, P]) counting(r *register[S, E]) {
	operands, counts := make([]*register[S, E], m.byte()%8), map[E]int{}
	for i := range operands {
		operands[i] = m.register()
	}
	// Past 255 sets, a count needs more than a byte.
	repeats, except := pick(&m.program, 1, 1, 1, 1, 1, 1, 36, 90), m.register()
	for _, operand := range operands {
		if len(operand.members) > 600 {
			repeats = 1
		}
	}
	for _, operand := range operands {
		for _, v := range operand.members {
			counts[v] += repeats
		}
	}
	least := pick(&m.program, math.MinInt, 0, 1, 2, 3, 2*repeats, 3*repeats, 3*repeats+1, len(operands)*repeats, math.MaxInt)
	n := pick(&m.program, math.MinInt, 0, 1, 2, 10, 32, 33, 100, math.MaxInt)

	all := slices.Sorted(maps.Keys(counts))
	best := where(all, func(v E) bool { return !has(except.members, v) })
	slices.SortStableFunc(best, func(v, w E) int { return counts[w] - counts[v] })
	best = best[:min(len(best), max(n, 0))]
	for set := range m.each(r) {
		var sets []S
		for _, operand := range slices.Repeat(operands, repeats) {
			sets = append(sets, m.set(operand))
		}
		members, times := m.mostCommon(n, m.set(except), sets...)
		expectAll(m, "MostCommon", members, best)
		expect(m, "MostCommon's counts", len(times), len(best))
		for i, v := range best {
			expect(m, "MostCommon's count", times[i], counts[v])
		}
		*set = m.atLeast(least, sets...)
	}
	r.model = newModel(m.narrowest, where(all, func(v E) bool { return counts[v] >= least }))
}
