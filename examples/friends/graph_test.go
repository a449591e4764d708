package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/examples/friends/edges"
)

func TestAnswers(t *testing.T) {
	list, err := edges.Read("edges.csv", strings.NewReader("0 1\n0 2\n0 5\n1 0\n1 3\n1 4\n1 2\n2 4\n2 5\n3 1\n4 1\n4 2"), edges.Options{})
	if err != nil {
		t.Fatal(err)
	}
	n := networkOf(list, true)
	user := n.numbers
	for _, way := range ways {
		g := way.build(n)
		if !g.follows(user[0], 5) || g.follows(user[5], 0) {
			t.Errorf("%T: follows is wrong", g)
		}
		if got := g.followed(nil, user[0], []int64{5, 3, 1, 5}); !slices.Equal(got, []int64{5, 1, 5}) {
			t.Errorf("%T: followed = %v", g, got)
		}
		if got := slices.Sorted(slices.Values(g.mutual(nil, user[0], user[4]))); !slices.Equal(got, []int64{1, 2}) {
			t.Errorf("%T: mutual = %v", g, got)
		}
		if got := g.suggestions(user[0], 5); !slices.Equal(got, []int64{4, 3}) {
			t.Errorf("%T: suggestions = %v", g, got)
		}
	}
}

func TestAFileThatSaysSymmetricHasEachEdgeBothWays(t *testing.T) {
	const matrix = "%%MatrixMarket matrix coordinate "
	for front, want := range map[string]string{
		matrix + "pattern symmetric\n9 9 1": "[[7] [8]]", matrix + "real Skew-Symmetric\n9 9 1": "[[7] [8]]", "% sym unweighted": "[[7] [8]]",
		matrix + "complex hermitian\n9 9 1": "[[7] [8]]", matrix + "pattern general\n9 9 1": "[[7] []]", "% asym unweighted": "[[7] []]",
	} {
		list, err := edges.Read("edges.csv", strings.NewReader(front+"\n8 7"), edges.Options{})
		if got := fmt.Sprint(networkOf(list, true).follows); err != nil || got != want {
			t.Errorf("%q gives %s, %v; want %s", front, got, err, want)
		}
	}
}

func TestAUserIsNotIntroducedToThemselves(t *testing.T) {
	n := newNetwork()
	n.follow(1001, 1001)
	n.follow(1001, 7)
	if got := introduce(newAsker(n)); !strings.HasPrefix(got, "Users 1001 and 7 both") {
		t.Error(got)
	}
}
