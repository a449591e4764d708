package main

import (
	"slices"
	"testing"
)

func TestAnswers(t *testing.T) {
	follows := [][]int64{{1, 2, 5}, {0, 3, 4, 2}, {4, 5}, {1}, {1, 2}, {}}
	for _, g := range []graph{newIntsetGraph(follows), newMapGraph(follows)} {
		if !g.follows(0, 5) || g.follows(5, 0) {
			t.Errorf("%T: follows is wrong", g)
		}
		if got := slices.Sorted(slices.Values(g.mutual(0, 4))); !slices.Equal(got, []int64{1, 2}) {
			t.Errorf("%T: mutual = %v", g, got)
		}
		if got := g.suggestions(0, 5); !slices.Equal(got, []int64{4, 3}) {
			t.Errorf("%T: suggestions = %v", g, got)
		}
	}
}
