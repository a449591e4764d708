// Package suite has the sections of the benchmark. Each races the library against its
// peers on a workload, and reports a table.
package suite

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/tier"
)

// A suite is what the sections of one run share.
type suite struct {
	*report.Report
	data  string
	redis *peer.Redis // nil if it is not available
}

var sections = []struct {
	name string
	run  func(*suite)
}{
	{"graphs", (*suite).graphs},
	{"counting", (*suite).counting},
	{"generated", (*suite).generated},
	{"tiny", (*suite).tiny},
	{"sorted", (*suite).sorted},
	{"programs", (*suite).programs},
	{"operations", (*suite).operations},
	{"filter", (*suite).filter},
	{"hot", (*suite).hot},
	{"cold", (*suite).cold},
	{"layers", (*suite).layers},
	{"of", (*suite).of},
	{"patterns", (*suite).patterns},
	{"loops", (*suite).loops},
	{"ascending", (*suite).ascending},
	{"parsing", (*suite).parsing},
	{"update", (*suite).update},
	{"memory", (*suite).memory},
	{"algebra", (*suite).algebra},
	{"shapes", (*suite).shapes},
	{"hashtable", (*suite).hashtable},
	{"tree", (*suite).tree},
	{"integers", (*suite).integers},
	{"pauses", (*suite).pauses},
	{"commands", (*suite).commands},
	{"files", (*suite).files},
	{"real", (*suite).real},
	{"scale", (*suite).scale},
}

// Sections returns their names, in the order in which they run.
func Sections() (names []string) {
	for _, section := range sections {
		names = append(names, section.name)
	}
	return names
}

// Run runs the chosen sections. data is the folder of real data sets, or "".
func Run(r *report.Report, data string, chosen []string) (err error) {
	s := suite{Report: r, data: data}
	for _, name := range chosen {
		if !slices.Contains(Sections(), name) {
			return fmt.Errorf("no section %q; there are %s", name, strings.Join(Sections(), ", "))
		}
	}
	if data != "" && len(s.archives())+len(s.graphFiles()) == 0 {
		return fmt.Errorf("-data %s: no zip files or graphs/*.csv there", data)
	}
	s.Note("%s %s/%s, %d CPUs, best tier: %v",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), tier.Best())
	if s.redis, err = peer.StartRedis(); err != nil {
		s.Note("Redis's columns are n/a: %v", err)
	} else {
		defer s.redis.Stop()
	}
	for _, section := range sections {
		if slices.Contains(chosen, section.name) {
			section.run(&s)
		}
	}
	return nil
}

var peerColumns = report.Columns("Go map", "sorted slice", "roaring", "intmap", "Redis C")

// Positions in peerColumns.
const mapPeer, slicePeer, redisPeerColumn = 0, 1, 4

func intsetOf(members []int64) dispatch.Set { return dispatch.Of(members...) }

func tierColumns() []string {
	var names []string
	for _, t := range race.Tiers() {
		names = append(names, "intset "+t.String())
	}
	return names
}

// againstFastest returns our time on each tier, and then that of the fastest peer.
func againstFastest(operations int, ours race.Contender, peers []race.Contender) []float64 {
	t, n := race.Run(operations, append(race.OnEachTier(ours), peers...)...), len(race.Tiers())
	return append(t[:n], race.Fastest(t[n:]))
}
