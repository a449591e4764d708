package suite

import (
	"slices"
	"strings"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
)

// A Sample is a cell's pairs, and the operations to do on them. It is made apart from its Jobs,
// since an emulator that traces those would take minutes to draw it.
type Sample struct {
	Cell       string
	Pairs      []workload.Pair
	Operations []string
}

const (
	sortedPrefix  = "sorted."
	mutualFriends = "mutual friends"
)

// TinySamples returns n pairs of each small cell of one width, and of a graph if its file is named.
func TinySamples(n int, graphFile string) (samples []Sample) {
	for _, u := range slices.Concat(tinySizes[0].AtEachWidth()[:3], tinySizes[1].AtEachWidth()[:3], middleSizes[3:4]) {
		operations := workload.Each(commonOperations[:9], func(op operation) string { return op.name })
		if u.First >= listCells[0].First && u.Bits > 16 {
			for _, name := range strings.Fields("AppendIntersection AppendDifference AppendUnion IntersectionLen Intersects Subset Search AppendPresent") {
				operations = append(operations, sortedPrefix+name)
			}
		}
		samples = append(samples, Sample{u.String(), first(u.Pairs(), n), operations})
	}
	if graphFile != "" {
		g := workload.ReadGraph(graphFile)
		lists := workload.Each(workload.Lists[int64](g), workload.Sorted[int64])
		pairOf := func(e [2]int32) workload.Pair { return workload.Pair{A: lists[e[0]], B: lists[e[1]]} }
		samples = append(samples, Sample{g.Name, workload.Each(first(g.Edges, n), pairOf), []string{mutualFriends}})
	}
	return samples
}

func first[T any](all []T, n int) []T { return all[:min(n, len(all))] }

// A Job is one operation on a Sample.
type Job struct {
	Operation  string
	Contenders []race.Contender // this library, and then its peers
}

// Jobs returns one for each of the operations.
func (s Sample) Jobs() (jobs []Job) {
	ours, theirs := bothForms(s.Pairs)
	add := func(name string, j job) {
		if slices.Contains(s.Operations, name) {
			jobs = append(jobs, Job{name, slices.Insert(j.peers, 0, j.ours)})
		}
	}
	for _, op := range commonOperations {
		add(op.name, op.on(ours, theirs))
		if op.name == "IntersectionLen" {
			add(mutualFriends, op.on(ours, theirs))
		}
	}
	narrow, wide := asLists[uint32](s.Pairs, 32), asLists[workload.DocumentID](s.Pairs, 64)
	functions := listFunctions(narrow, narrow)
	if ours[0].b.Width() == 8 {
		functions = listFunctions(wide, wide)
	}
	for _, j := range functions {
		add(sortedPrefix+j.name, j)
	}
	return jobs
}

// asLists moves the members of some width to below the top bit, in the same order.
func asLists[E workload.Unsigned](pairs []workload.Pair, bits int) []workload.ListPair[E] {
	list := func(members []int64) []E {
		return workload.Each(members, func(v int64) E { return E(v>>1 + 1<<(bits-2)) })
	}
	return workload.Each(pairs, func(p workload.Pair) workload.ListPair[E] {
		return workload.ListPair[E]{A: list(p.A), B: list(p.B), Values: [4]E(list(p.Values[:]))}
	})
}
