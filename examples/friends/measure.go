package main

import (
	"math/rand/v2"
	"runtime"
	"time"
)

// A pair is a random user, one of their friends, and an account that is that friend
// half of the time.
type pair struct {
	user, friend int32
	account      int64
}

const feedSize = 200

// An asker puts the same questions to each graph.
type asker struct {
	*network
	pairs  []pair
	feed   []int64 // the authors of many posts
	buffer []int64
}

func newAsker(n *network) *asker {
	a := &asker{network: n}
	random := rand.New(rand.NewPCG(3, 4))
	for len(a.pairs) < 300_000 {
		user := random.IntN(len(n.ids))
		if friends := n.follows[user]; len(friends) > 0 {
			friend, stranger := friends[random.IntN(len(friends))], n.ids[random.IntN(len(n.ids))]
			a.pairs = append(a.pairs, pair{int32(user), n.numbers[friend], []int64{friend, stranger}[random.IntN(2)]})
			a.feed = append(a.feed, friend)
		}
	}
	return a
}

// The answers to questions are summed, to compare the graphs.
var questions = []struct {
	name  string
	times int
	ask   func(a *asker, g graph, i int) int64
}{
	{"does A follow B? (ns)", 300_000, func(a *asker, g graph, i int) int64 {
		if g.follows(a.pairs[i].user, a.pairs[i].account) {
			return 1
		}
		return 0
	}},
	{"which of 200 authors? (ns)", 30_000, func(a *asker, g graph, i int) int64 {
		a.buffer = g.followed(a.buffer[:0], a.pairs[i].user, a.feed[i:i+feedSize])
		return sum(a.buffer)
	}},
	{"mutual friends (ns)", 300_000, func(a *asker, g graph, i int) int64 {
		a.buffer = g.mutual(a.buffer[:0], a.pairs[i].user, a.pairs[i].friend)
		return sum(a.buffer)
	}},
	{"five suggestions (ns)", 300, func(a *asker, g graph, i int) int64 {
		return sum(g.suggestions(a.pairs[i].user, 5))
	}},
}

func sum(values []int64) (total int64) {
	for _, v := range values {
		total += v
	}
	return total
}

func liveHeap() float64 {
	runtime.GC()
	runtime.GC() // pooled working memory goes with the second
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// measure returns the memory, the building time, and the time of each question.
func (a *asker) measure(build func(*network) graph) (figures []float64, answers int64) {
	before := liveHeap()
	start := time.Now()
	g := build(a.network)
	building := time.Since(start)
	figures = []float64{(liveHeap() - before) / 1e3, building.Seconds() * 1e6}
	for _, q := range questions {
		start = time.Now()
		for i := range q.times {
			answers += q.ask(a, g, i)
		}
		figures = append(figures, float64(time.Since(start))/float64(q.times))
	}
	return figures, answers
}
