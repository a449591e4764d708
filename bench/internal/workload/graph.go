package workload

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/intset/intset/bench/internal/must"
)

// A Graph is undirected, with no loops or repeats. Users are numbered from 0,
// and sets hold their IDs.
type Graph struct {
	Name    string
	Wide    bool       // the IDs need 64 bits
	ids     []int64    // by user
	Edges   [][2]int32 // in random order
	friends [][]int32  // by user, in the order of the edges
}

// ReadGraph reads a header, and then two small numbers on each line.
func ReadGraph(path string) Graph {
	var edges [][2]int32
	for _, record := range must.Have(csv.NewReader(bytes.NewReader(must.Have(os.ReadFile(path)))).ReadAll())[1:] {
		user := func(column int) int32 { return int32(must.Have(strconv.ParseUint(record[column], 10, 24))) }
		edges = append(edges, [2]int32{user(0), user(1)})
	}
	return NewGraph(strings.TrimSuffix(filepath.Base(path), ".csv"), edges)
}

func NewGraph(name string, edges [][2]int32) Graph {
	g, seen := Graph{Name: name}, map[[2]int32]bool{}
	random := rand.New(rand.NewPCG(1, 1))
	for _, e := range edges {
		if key := [2]int32{min(e[0], e[1]), max(e[0], e[1])}; e[0] != e[1] && !seen[key] {
			seen[key] = true
			g.Edges = append(g.Edges, e)
			for len(g.ids) <= int(key[1]) {
				g.ids = append(g.ids, int64(len(g.ids)))
			}
		}
	}
	random.Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	g.friends = make([][]int32, len(g.ids))
	for _, e := range g.Edges {
		g.friends[e[0]], g.friends[e[1]] = append(g.friends[e[0]], e[1]), append(g.friends[e[1]], e[0])
	}
	return g
}

// WithSnowflakes gives the users IDs in the same order, made of a time within ten
// years in milliseconds, and 22 random bits.
func (g Graph) WithSnowflakes() Graph {
	const tenYears = 10 * 365 * 24 * 3600 * 1000
	random := rand.New(rand.NewPCG(2, 2))
	slot := tenYears / int64(len(g.ids))
	g.Name += ", 64-bit IDs"
	g.Wide = true
	g.ids = Each(g.ids, func(user int64) int64 { return (user*slot+random.Int64N(slot))<<22 | random.Int64N(1<<22) })
	return g
}

// Len returns the number of users.
func (g Graph) Len() int { return len(g.ids) }

// IDs describes them.
func (g Graph) IDs() string {
	if g.Wide {
		return "64-bit IDs"
	}
	return "small IDs"
}

// Lists returns each user's friends' IDs, unsorted.
func Lists[E Native](g Graph) [][]E {
	idOf := func(user int32) E { return E(g.ids[user]) }
	return Each(g.friends, func(friends []int32) []E { return Each(friends, idOf) })
}

// A Question asks whether a user follows an ID.
type Question struct {
	User int32
	ID   int64
}

// randomQuestions are about the first users of random edges. Half of the answers are yes.
func (g Graph) randomQuestions() []Question {
	random := rand.New(rand.NewPCG(3, 3))
	all := make([]Question, StreamLength)
	ordered := Each(Lists[int64](g), Sorted[int64])
	for i := range all {
		e := g.Edges[random.IntN(len(g.Edges))]
		all[i] = Question{e[0], g.ids[e[1]]}
		for isFriend := random.IntN(2) == 0; isFriend; {
			all[i].ID = g.ids[random.IntN(len(g.ids))]
			_, isFriend = slices.BinarySearch(ordered[e[0]], all[i].ID)
		}
	}
	return all
}

// randomUsers returns some who have friends.
func (g Graph) randomUsers() []int32 {
	random := rand.New(rand.NewPCG(4, 4))
	all := make([]int32, 0, 1000)
	for len(all) < cap(all) {
		if user := random.IntN(len(g.friends)); len(g.friends[user]) > 0 {
			all = append(all, int32(user))
		}
	}
	return all
}

// A GraphWork is a graph and what is asked of it.
type GraphWork struct {
	Graph
	Questions []Question
	Users     []int32
	Circles   [][]int32  // the friends of those users
	Sampled   [][2]int32 // of the edges
}

func (g Graph) Work() GraphWork {
	users := g.randomUsers()
	circles := Each(users, func(user int32) []int32 { return g.friends[user] })
	return GraphWork{g, g.randomQuestions(), users, circles, g.Edges[:min(len(g.Edges), 30_000)]}
}

const FeedSize = 200

// Feed returns FeedSize authors for each of the Users. Those with many friends come often.
func (w GraphWork) Feed() []int64 {
	random := rand.New(rand.NewPCG(5, 5))
	feed := make([]int64, FeedSize*len(w.Users))
	for i := range feed {
		feed[i] = w.ids[w.Edges[random.IntN(len(w.Edges))][random.IntN(2)]]
	}
	return feed
}
