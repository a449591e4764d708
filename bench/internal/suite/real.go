package suite

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

// smallSet is the size up to which a real set is what this library is meant for.
const smallSet = 4096

func (s *suite) archives() []string { return must.Have(filepath.Glob(filepath.Join(s.data, "*.zip"))) }

func (s *suite) real() {
	if s.data == "" {
		return
	}
	all := workload.Each(s.archives(), workload.ReadDataSet)

	s.Heading("Real data: Contains on a random set (ns)",
		report.Columns("data"), tierColumns(), peerColumns[:redisPeerColumn], report.Columns("vs fastest peer"))
	for _, d := range all {
		random, greatest := rand.New(rand.NewPCG(1, 1)), slices.Max(workload.Each(d.Sets, slices.Max))
		candidate := func() int64 { return random.Int64N(greatest + 2) }
		ours, peers := new(suite).raceLookups("cold", d.WithLookups(random, workload.StreamLength, 50, candidate))
		s.Row(d.Name, slices.Concat(ours, peers[:redisPeerColumn]), race.Fastest(peers)/ours[0])
	}

	s.Heading("Real data: memory (bytes per member)", report.Columns("data"), memoryColumns)
	for _, d := range all {
		meanLen := float64(len(slices.Concat(d.Sets...))) / float64(len(d.Sets))
		s.Row(d.Name, workload.Each(footprints(d.Stream), func(bytes float64) float64 { return bytes / meanLen }))
	}

	for _, limit := range []int{smallSet, dispatch.MaxLen} {
		title := "Real data: all neighbouring pairs"
		if limit == smallSet {
			title = fmt.Sprintf("Real data: neighbouring pairs of up to %d members", limit)
		}
		s.algebraHeading(title+" (ns per pair)", "data")
		for _, d := range all {
			for op, t := range racePairs(d.Neighbours(limit)) {
				s.Row(d.Name+", "+algebraNames[op], t, advantage(t, 0))
			}
		}
	}
}
