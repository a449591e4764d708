package fuzz

import (
	"math"
	"slices"
)

func (m *machine[S, E, P]) counting(r *register[S, E]) {
	operands := make([]*register[S, E], m.byte()%8)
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
	var all []E
	for _, operand := range operands {
		all = combine(union, all, operand.members)
	}
	counts := make([]int, len(all))
	for _, operand := range operands {
		i := 0
		for _, v := range operand.members {
			for all[i] != v {
				i++
			}
			counts[i] += repeats
		}
	}
	least := pick(&m.program, math.MinInt, 0, 1, 2, 3, 2*repeats, 3*repeats, 3*repeats+1, len(operands)*repeats, math.MaxInt)
	n := pick(&m.program, math.MinInt, 0, 1, 2, 10, 32, 33, 100, math.MaxInt)

	var best, frequent []E
	var bestCounts []int
	for count := len(operands) * repeats; count > 0 && len(best) < n; count -= repeats {
		for i, v := range all {
			if counts[i] == count && len(best) < n && !has(except.members, v) {
				best = append(best, v)
				bestCounts = append(bestCounts, count)
			}
		}
	}
	for i, v := range all {
		if counts[i] >= least {
			frequent = append(frequent, v)
		}
	}

	var sets []S
	for _, operand := range slices.Repeat(operands, repeats) {
		sets = append(sets, operand.set)
	}
	members, times := m.mostCommon(n, except.set, sets...)
	expectAll(m, "MostCommon", members, best)
	expectAll(m, "MostCommon's counts", times, bestCounts)
	r.set = m.atLeast(least, sets...)
	r.model = newModel(m.narrowest, frequent)
}
