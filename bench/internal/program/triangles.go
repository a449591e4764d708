package program

import (
	"cmp"
	"slices"

	"github.com/intset/intset/bench/internal/workload"
)

// ByDegree leaves each vertex only its neighbours of higher degree, so that a triangle is met once.
func ByDegree(neighbours []List) []List {
	higher := make([]List, len(neighbours))
	for v, around := range neighbours {
		higher[v] = slices.Clone(slices.DeleteFunc(slices.Clone(around), func(w uint32) bool {
			return cmp.Or(cmp.Compare(len(neighbours[w]), len(around)), cmp.Compare(int(w), v)) < 0
		}))
	}
	return higher
}

// Triangles returns a program that counts them for each of the Algebras.
func Triangles(higher []List) []func() int {
	return workload.Each(Algebras[:3], func(a Algebra) func() int {
		return func() (n int) {
			for _, around := range higher {
				for _, w := range around {
					n += a.Count(around, higher[w])
				}
			}
			return n
		}
	})
}
