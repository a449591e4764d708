package suite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

func (s *suite) graphFiles() []string {
	return must.Have(filepath.Glob(filepath.Join(s.data, "graphs", "*.csv")))
}

// Each holder writes out its own loops, so that its calls are direct.

func graphOfIntsets(w workload.GraphWork) []race.Contender {
	unsorted := workload.Lists[int64](w.Graph)
	sets := make([]dispatch.Set, len(unsorted))
	load := race.Timed(func() (members int) {
		for user, values := range unsorted {
			sets[user] = dispatch.Of(values...)
			members += sets[user].Len()
		}
		return members
	})
	load()
	yes := make([]int32, 0, len(w.Questions))
	return []race.Contender{load, race.Timed(func() int {
		yes := yes
		for _, q := range w.Questions {
			if sets[q.User].Contains(q.ID) {
				yes = append(yes, q.User)
			}
		}
		return len(yes)
	}), race.Timed(func() (mutual int) {
		for _, e := range w.Edges {
			mutual += sets[e[0]].IntersectionLen(sets[e[1]])
		}
		return mutual
	}), race.Timed(func() (members int) {
		var theirs []dispatch.Set
		for _, friends := range w.Circles {
			theirs = theirs[:0]
			for _, friend := range friends {
				theirs = append(theirs, sets[friend])
			}
			members += dispatch.Union(theirs...).Len()
		}
		return members
	}), race.Over(sets, sumAll)}
}

// graphJobs gives the order of the contenders that each holder enters.
var graphJobs = []string{"load", "follows", "mutual friends", "friends of friends", "loop over all"}

// raceGraph returns a job's time on each tier, and then for each peer.
func raceGraph(w workload.GraphWork) [][]float64 {
	ours := graphOfIntsets(w)
	var peers [][]race.Contender
	if w.Wide {
		peers = [][]race.Contender{
			peer.GraphOfMaps[int64](w),
			peer.GraphOfSlices[int64](w),
			peer.GraphOfBranchFreeSlices[int64](w),
			peer.GraphOfKeptTables(w),
		}
	} else {
		peers = [][]race.Contender{
			peer.GraphOfMaps[int32](w),
			peer.GraphOfSlices[int32](w),
			peer.GraphOfBranchFreeSlices[int32](w),
			peer.GraphOfMarks(w),
			peer.GraphOfBitmaps(w),
		}
	}
	counts := []int{2 * len(w.Edges), len(w.Questions), len(w.Edges), len(w.Circles), 2 * len(w.Edges)}
	results := make([][]float64, len(graphJobs))
	for job := range results {
		rivals := workload.Each(peers, func(p []race.Contender) race.Contender { return p[job] })
		results[job] = race.Run(counts[job], append(race.OnEachTier(ours[job]), rivals...)...)
	}
	if w.Wide { // see workload.Pairs.Scattered
		for job, c := range peer.GraphOfWideBitmaps(w) {
			results[job] = append(results[job], race.Apart(counts[job], c, ours[job]))
		}
	}
	return results
}

func (s *suite) graphs() {
	if s.data == "" {
		return
	}
	s.Heading("Real graphs (ns per member, question, edge or user)", report.Columns("graph, job"), tierColumns(),
		report.Columns("Go map", "sorted slice", "branch-free slice", "kept marks or table", "roaring",
			"vs fastest peer"))
	ratios := report.Summary{}
	var triangles []string
	for _, file := range s.graphFiles() {
		plain := workload.ReadGraph(file)
		for _, g := range []workload.Graph{plain, plain.WithSnowflakes()} {
			for job, t := range raceGraph(g.Work()) {
				s.Row(g.Name+", "+graphJobs[job], t, advantage(t, 0))
				for i, each := range race.Tiers() {
					ratios.Add(fmt.Sprintf("%s, %s, %v tier", graphJobs[job], g.IDs(), each), advantage(t, i))
				}
			}
		}
		triangles = append(triangles, fmt.Sprint(plain.Name, " ", countTriangles(plain)))
	}
	for _, job := range graphJobs {
		if len(triangles) > 0 {
			s.Plot(job, ratios.Mean(fmt.Sprintf("%s, small IDs, %v tier", job, race.Tiers()[0])))
		}
	}
	s.Summarize(ratios)
	s.Note("- triangles: %s", strings.Join(triangles, ", "))
}

// countTriangles counts each once for each of its edges, as a mutual friend.
func countTriangles(g workload.Graph) int {
	_, mutual := graphOfIntsets(workload.GraphWork{Graph: g})[slices.Index(graphJobs, "mutual friends")]()
	return mutual / 3
}
