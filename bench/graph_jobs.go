package main

import (
	"fmt"
	"slices"
	"strings"
)

// graphJobs gives the order of the contenders that each holder enters.
var graphJobs = []string{"load", "follows", "mutual friends", "friends of friends", "loop over all"}

// A graphWork is a graph and what is asked of it.
type graphWork struct {
	graph
	questions []question
	circles   [][]int32
}

func (g graph) work() graphWork { return graphWork{g, g.questions(), g.circles()} }

// race returns a job's time on each tier, and then for each peer.
func (w graphWork) race() [][]float64 {
	ours := w.intsets()
	var peers [][]contender
	if w.wide {
		peers = [][]contender{graphOfMaps[int64](w), graphOfSlices[int64](w), graphOfBranchFreeSlices[int64](w)}
	} else {
		peers = [][]contender{graphOfMaps[int32](w), graphOfSlices[int32](w), graphOfBranchFreeSlices[int32](w), w.bitmaps()}
	}
	counts := []int{2 * len(w.edges), len(w.questions), len(w.edges), len(w.circles), 2 * len(w.edges)}
	results := make([][]float64, len(graphJobs))
	for job := range results {
		results[job] = race(counts[job], append(onEachTier(ours[job]), each(peers, func(p []contender) contender { return p[job] })...)...)
	}
	if w.wide { // see pairs.scattered
		for job, c := range w.wideBitmaps() {
			results[job] = append(results[job], apart(counts[job], c, ours[job]))
		}
	}
	return results
}

func (s *suite) graphs() {
	if s.data == "" {
		return
	}
	heading("Real graphs (ns per member, question, edge or user)", columns("graph, job"), tierColumns(),
		columns("Go map", "sorted slice", "branch-free slice", "roaring", "vs fastest peer"))
	var ratios summary
	var triangles []string
	for _, file := range s.graphFiles() {
		plain := readGraph(file)
		for _, g := range []graph{plain, plain.withSnowflakes()} {
			kind := map[bool]string{false: "small IDs", true: "64-bit IDs"}[g.wide]
			for job, t := range g.work().race() {
				row(g.name+", "+graphJobs[job], t, advantage(t, 0))
				for i, each := range tiers() {
					ratios.add(fmt.Sprintf("%s, %s, %v tier", graphJobs[job], kind, each), advantage(t, i))
				}
			}
		}
		triangles = append(triangles, fmt.Sprint(plain.name, " ", plain.triangles()))
	}
	for _, job := range graphJobs {
		if len(triangles) > 0 {
			s.plot(job, ratios.mean(fmt.Sprintf("%s, small IDs, %v tier", job, tiers()[0])))
		}
	}
	slices.Sort(ratios.names)
	ratios.print()
	fmt.Println("- triangles:", strings.Join(triangles, ", "))
}

// triangles counts each once for each of its edges, as a mutual friend.
func (g graph) triangles() int {
	_, mutual := graphWork{graph: g}.intsets()[slices.Index(graphJobs, "mutual friends")]()
	return mutual / 3
}
