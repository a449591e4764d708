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

// TinySamples returns n pairs of each tiny cell of one width, and of a graph if its file is named.
func TinySamples(n int, graphFile string) (samples []Sample) {
	for _, u := range slices.Concat(tinySizes[0].AtEachWidth(), tinySizes[1].AtEachWidth()) {
		operations := []string{
			"Intersects", "SubsetOf", "IntersectionLen", "AppendIntersection", "AppendPresent", "Contains",
			"Intersection", "Union", "Difference",
		}
		if u.Second == listCells[0].Second && u.Bits > 16 {
			for _, f := range listFunctions[uint32](nil) {
				operations = append(operations, sortedPrefix+f.name)
			}
			isNoAlgebra := func(name string) bool { return name == sortedPrefix+"Normalize" }
			operations = slices.DeleteFunc(operations, isNoAlgebra)
		}
		if !u.Mixed {
			samples = append(samples, Sample{u.String(), first(u.Pairs(), n), operations})
		}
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
	r := bothForms(s.Pairs)
	for _, op := range commonOperations {
		name := op.name
		if name == "IntersectionLen" && slices.Contains(s.Operations, mutualFriends) {
			name = mutualFriends
		}
		jobs = append(jobs, Job{name, slices.Insert(r.peersOf(op), 0, race.Over(r.sets, op.ours))})
	}
	var functions []listFunction
	switch {
	case !slices.ContainsFunc(s.Operations, func(name string) bool { return strings.HasPrefix(name, sortedPrefix) }):
	case r.sets[0].b.Width() == 8:
		functions = listFunctions(asLists[workload.DocumentID](s.Pairs, 64))
	default:
		functions = listFunctions(asLists[uint32](s.Pairs, 32))
	}
	for _, f := range functions {
		jobs = append(jobs, Job{sortedPrefix + f.name, workload.Each(f.loops, race.Timed)})
	}
	return slices.DeleteFunc(jobs, func(job Job) bool { return !slices.Contains(s.Operations, job.Operation) })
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
