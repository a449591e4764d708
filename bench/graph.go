package main

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A graph is undirected, with no loops or repeats. Users are numbered from 0,
// and sets hold their IDs.
type graph struct {
	name    string
	wide    bool       // the IDs need 64 bits
	ids     []int64    // by user
	edges   [][2]int32 // in random order
	friends [][]int32  // by user, in the order of the edges
}

func (s *suite) graphFiles() []string {
	return must(filepath.Glob(filepath.Join(s.data, "graphs", "*.csv")))
}

// readGraph reads a header, and then two small numbers on each line.
func readGraph(path string) graph {
	var edges [][2]int32
	for _, record := range must(csv.NewReader(bytes.NewReader(must(os.ReadFile(path)))).ReadAll())[1:] {
		edges = append(edges, [2]int32{int32(must(strconv.ParseUint(record[0], 10, 24))), int32(must(strconv.ParseUint(record[1], 10, 24)))})
	}
	return newGraph(strings.TrimSuffix(filepath.Base(path), ".csv"), edges)
}

func newGraph(name string, edges [][2]int32) graph {
	g, seen, random := graph{name: name}, map[[2]int32]bool{}, rand.New(rand.NewPCG(1, 1))
	for _, e := range edges {
		if key := [2]int32{min(e[0], e[1]), max(e[0], e[1])}; e[0] != e[1] && !seen[key] {
			seen[key], g.edges = true, append(g.edges, e)
			for len(g.ids) <= int(key[1]) {
				g.ids = append(g.ids, int64(len(g.ids)))
			}
		}
	}
	random.Shuffle(len(g.edges), func(i, j int) { g.edges[i], g.edges[j] = g.edges[j], g.edges[i] })
	g.friends = make([][]int32, len(g.ids))
	for _, e := range g.edges {
		g.friends[e[0]], g.friends[e[1]] = append(g.friends[e[0]], e[1]), append(g.friends[e[1]], e[0])
	}
	return g
}

// withSnowflakes gives the users IDs in the same order, made of a time within ten
// years in milliseconds, and 22 random bits.
func (g graph) withSnowflakes() graph {
	const tenYears = 10 * 365 * 24 * 3600 * 1000
	random, slot := rand.New(rand.NewPCG(2, 2)), tenYears/int64(len(g.ids))
	g.name, g.wide = g.name+", 64-bit IDs", true
	g.ids = each(g.ids, func(user int64) int64 { return (user*slot+random.Int64N(slot))<<22 | random.Int64N(1<<22) })
	return g
}

// lists returns each user's friends' IDs, unsorted.
func lists[E native](g graph) [][]E {
	return each(g.friends, func(friends []int32) []E { return each(friends, func(user int32) E { return E(g.ids[user]) }) })
}

// A question asks whether a user follows an ID.
type question struct {
	user int32
	id   int64
}

// questions are about the first users of random edges. Half of the answers are yes.
func (g graph) questions() []question {
	random, all := rand.New(rand.NewPCG(3, 3)), make([]question, streamLength)
	ordered := each(lists[int64](g), sorted[int64])
	for i := range all {
		e := g.edges[random.IntN(len(g.edges))]
		all[i] = question{e[0], g.ids[e[1]]}
		for isFriend := random.IntN(2) == 0; isFriend; {
			all[i].id = g.ids[random.IntN(len(g.ids))]
			_, isFriend = slices.BinarySearch(ordered[e[0]], all[i].id)
		}
	}
	return all
}

// circles returns the friends of random users.
func (g graph) circles() [][]int32 {
	random, all := rand.New(rand.NewPCG(4, 4)), make([][]int32, 0, 1000)
	for len(all) < cap(all) {
		if friends := g.friends[random.IntN(len(g.friends))]; len(friends) > 0 {
			all = append(all, friends)
		}
	}
	return all
}
