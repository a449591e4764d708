// Friends builds a follower graph twice, with this library and with Go maps,
// asks both the same questions, and prints the memory and time that each took.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"runtime"
	"time"
)

const users = 100_000

// A question is asked of random users; its answers are summed to compare the graphs.
type question struct {
	name  string
	times int
	ask   func(g graph, user, neighbour int64) int64
}

var questions = []question{
	{"does A follow B? (ns)", 2_000_000, func(g graph, user, neighbour int64) int64 {
		if g.follows(user, neighbour) {
			return 1
		}
		return 0
	}},
	{"mutual friends (ns)", 300_000, func(g graph, user, neighbour int64) int64 { return sum(g.mutual(user, neighbour)) }},
	{"five suggestions (ns)", 1000, func(g graph, user, _ int64) int64 { return sum(g.suggestions(user, 5)) }},
}

func sum(values []int64) (total int64) {
	for _, v := range values {
		total += v
	}
	return total
}

func liveHeap() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// measure returns the memory, the building time, and the time of each question.
func measure(build func([][]int64) graph, follows [][]int64) (figures []float64, answers int64) {
	before, start := liveHeap(), time.Now()
	g := build(follows)
	building := time.Since(start)
	figures = []float64{(liveHeap() - before) / 1e6, building.Seconds() * 1000}
	for _, q := range questions {
		random := rand.New(rand.NewPCG(3, 4))
		start = time.Now()
		for range q.times {
			user := random.Int64N(users)
			answers += q.ask(g, user, (user+1+random.Int64N(50))%users)
		}
		figures = append(figures, float64(time.Since(start))/float64(q.times))
	}
	runtime.KeepAlive(follows)
	return figures, answers
}

func main() {
	follows := randomFollows(users)
	g := newIntsetGraph(follows)
	fmt.Printf("A graph of %d users.\n", users)
	fmt.Println("Users 4242 and 4250 both follow:", g.mutual(4242, 4250))
	fmt.Println("User 4242 might like to follow: ", g.suggestions(4242, 5))

	ours, ourAnswers := measure(newIntsetGraph, follows)
	theirs, theirAnswers := measure(newMapGraph, follows)
	if ourAnswers != theirAnswers {
		log.Fatal("the two graphs gave different answers")
	}
	names := []string{"memory (MB)", "building (ms)"}
	for _, q := range questions {
		names = append(names, q.name)
	}
	fmt.Printf("\n%-22s %10s %10s %14s\n", "", "intset", "Go maps", "maps / intset")
	for i, name := range names {
		fmt.Printf("%-22s %10.0f %10.0f %13.1fx\n", name, ours[i], theirs[i], theirs[i]/ours[i])
	}
}
