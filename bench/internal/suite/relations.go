package suite

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/multimap"
)

// facetJobs ask for the top 10 among the documents of a tag that about so many have. Each peer has the hits in
// its own form already, and roaring has the keys in order of length.
func facetJobs(lists [][]uint32, documents int, hitCounts ...int) (jobs []job) {
	r := multimap.NewRelation(indexOf(lists))
	x := peer.IndexOf(lists)
	var transposed []pair
	for k, list := range lists {
		for _, d := range list {
			transposed = append(transposed, pair{d, uint32(k)})
		}
	}
	counter := peer.FacetCounter{KeysOf: peer.FlatOf(documents, transposed), Counts: make([]int32, len(lists))}
	byLength := x.ByLength()
	checksum := func(best []peer.Facet) int { return sum(best, func(f *peer.Facet) int { return int(f.Key) + f.Count }) }
	for _, hits := range hitCounts {
		// Several tags of about that length, so that what they touch is not all in the nearest cache.
		first := slices.IndexFunc(byLength, func(k uint32) bool { return x.Lens[k] <= hits })
		tags := byLength[first:][:1+min(first/16, 20)]
		jobs = append(jobs, listRow(fmt.Sprintf("MostCommon of about %d hits", hits), len(tags),
			func() int {
				return sum(tags, func(k *uint32) int {
					keys, counts := r.MostCommon(10, r.ByKey().Keys(), r.ByKey().Any(*k))
					return sum(keys, func(k *uint32) int { return int(*k) }) + sum(counts, func(n *int) int { return *n })
				})
			},
			func() int {
				return sum(tags, func(k *uint32) int { return checksum(counter.MostCommon(10, lists[*k])) })
			},
			func() int {
				return sum(tags, func(k *uint32) int { return checksum(x.MostCommon(10, byLength, x.Bitmaps[*k])) })
			}))
	}
	return jobs
}

// relationJobs have for peers Go maps of sorted slices, changed in place.
func relationJobs(lists [][]uint32, documents int) []job {
	r := multimap.NewRelation(indexOf(lists))
	random := rand.New(rand.NewPCG(18, 18))
	byTag, byDocument := peer.ListMap{}, peer.ListMap{}
	for tag, list := range r.ByKey().All() {
		byTag[tag] = slices.Clone(list)
	}
	for d, tags := range r.ByValue().All() {
		byDocument[d] = slices.Clone(tags)
	}
	gone := randomList(random, 50, uint32(documents))
	keys := r.ByValue().Keys().AppendTo(nil)
	dst := make([]uint32, 0, 20)
	file := must.Have(r.ByValue().MarshalBinary())
	deleting := listRow("Relation.WithoutValues of one document, against deletes in place", len(gone), func() int {
		next := r
		for i := range gone {
			next = next.WithoutValues(gone[i : i+1])
		}
		return r.ByKey().Pairs() - next.ByKey().Pairs()
	})
	deleting.peers = append(deleting.peers, func() (_ time.Duration, pairs int) {
		start := time.Now()
		for _, d := range gone {
			for _, tag := range byDocument[d] {
				i, _ := slices.BinarySearch(byTag[tag], d)
				byTag[tag] = slices.Delete(byTag[tag], i, i+1)
				pairs++
			}
			delete(byDocument, d)
		}
		elapsed := time.Since(start)
		for _, d := range gone {
			byDocument[d] = r.ByValue().Get(d)
			for _, tag := range byDocument[d] {
				i, _ := slices.BinarySearch(byTag[tag], d)
				byTag[tag] = slices.Insert(byTag[tag], i, d)
			}
		}
		return elapsed, pairs
	})
	return []job{
		deleting,
		listRow("a page of Keys, against a sorted slice of them", len(gone),
			func() int {
				return sum(gone, func(d *uint32) int { return len(r.ByValue().Keys().After(*d).AppendFirst(dst, 20)) })
			},
			func() int {
				return sum(gone, func(d *uint32) int {
					i, _ := slices.BinarySearch(keys, *d+1)
					return len(append(dst, keys[i:min(i+20, len(keys))]...))
				})
			}),
		listRow("Clone, against a copy of the file", 1,
			func() int { return min(r.ByValue().Clone().Len(), 1) }, func() int { return min(len(slices.Clone(file)), 1) }),
	}
}

// reachJob searches groups that each lead to up to three others, with cycles, in clusters of some size.
func reachJob(groups, cluster int) job {
	random := rand.New(rand.NewPCG(19, 19))
	var pairs []pair
	for g := range groups {
		first := g / cluster * cluster
		pairs = append(pairs, pair{uint32(g), uint32(first + (g+1)%cluster)})
		for range random.IntN(3) {
			pairs = append(pairs, pair{uint32(g), uint32(first + random.IntN(cluster))})
		}
	}
	m := multimapOf(pairs)
	dst := make([]uint32, 0, cluster)
	starts := workload.Each(make([]int, min(groups/cluster, 5000)), func(int) uint32 { return uint32(random.IntN(groups)) })
	return listRow(fmt.Sprintf("AppendReachable of %d groups, against a search with a Go map", cluster), len(starts),
		func() int {
			return sum(starts, func(g *uint32) int { return len(multimap.AppendReachable(dst, m, *g)) })
		},
		func() int { return sum(starts, func(g *uint32) int { return len(peer.Reachable(dst, m.Get, *g)) }) })
}

func (s *suite) relations() {
	const documents = 1_000_000
	lists := workload.ZipfTags(documents, 200_000)
	s.raceJobs("Relations", slices.Concat(
		facetJobs(lists, documents, 500_000, 100_000, 7000, 20),
		relationJobs(lists, documents),
		[]job{reachJob(documents, 5), reachJob(documents, documents)},
	))
	s.liveIndex(lists, documents, 3*time.Second)
}
