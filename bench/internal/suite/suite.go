// Package suite has the sections of the benchmark. Each answers one question, by racing the
// library against its peers.
package suite

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/tier"
)

// A suite is what the sections of one run share.
type suite struct {
	*report.Report
	redis  *peer.Redis // nil if it is not available
	graphs func() []workload.Graph
	real   func() []workload.DataSet

	realIndexes func() []workload.DataSet // those, and the larger ones
}

// A Section is run if its name is chosen, or that of a part of it.
type Section struct {
	Name, Parts, Question string
	run                   func(*suite)
}

// Sections are in the order in which they run.
var Sections = []Section{
	{"graphs", "counting programs", "How does it do on a real graph?", (*suite).onGraphs},
	{"tiny", "", "How fast are the common operations on small, uneven sets?", (*suite).tiny},
	{"sorted", "", "Does package sorted beat my own loops?", (*suite).sorted},
	{"queries", "", "Does a query beat seeking, plain calls and roaring?", (*suite).queries},
	{"engine", "", "What do small queries cost, and those of awkward shapes?", (*suite).engine},
	{"indexes", "", "Does a multimap beat roaring on real indexes?", (*suite).indexes},
	{"long", "", "What does a change to a long list cost?", (*suite).longLists},
	{"relations", "facets live", "Does a Relation beat the glue that it replaces?", (*suite).relations},
	{"multimap", "", "Does a multimap beat a Go map of sorted slices?", (*suite).multimap},
	{"lookups", "filter hot cold real", "How fast is a lookup?", (*suite).lookups},
	{"memory", "real", "How small is a set?", (*suite).memory},
	{"operations", "loops parsing", "What does every other operation cost?", (*suite).operations},
	{"building", "of patterns ascending update", "How fast is a set built and changed?", (*suite).building},
	{"algebra", "shapes real", "How fast is the algebra of larger and of real sets?", (*suite).algebra},
	{"layers", "generated integers", "What do a generated set and package set add?", (*suite).layers},
	{"set", "hashtable tree pauses commands files", "How does package set compare with a map and with Redis?", (*suite).set},
	{"scale", "", "What happens at ten million? It needs several GB.", (*suite).scale},
}

func (s Section) answersTo(name string) bool {
	return name == s.Name || slices.Contains(strings.Fields(s.Parts), name)
}

// Run runs the chosen sections. data is the folder of real data sets, or "".
func Run(r *report.Report, data string, chosen []string) (err error) {
	for _, name := range chosen {
		if !slices.ContainsFunc(Sections, func(s Section) bool { return s.answersTo(name) }) {
			return fmt.Errorf("no section %q; -help lists them", name)
		}
	}
	var archives, indexes, graphs []string
	if data != "" {
		archives = must.Have(filepath.Glob(filepath.Join(data, "*.zip")))
		indexes = append(must.Have(filepath.Glob(filepath.Join(data, "indexes", "*.zip"))), archives...)
		graphs = must.Have(filepath.Glob(filepath.Join(data, "graphs", "*.csv")))
		if len(archives)+len(graphs) == 0 {
			return fmt.Errorf("-data %s: no zip files or graphs/*.csv there", data)
		}
	}
	s := suite{
		Report: r,
		graphs: func() []workload.Graph { return workload.Each(graphs, workload.ReadGraph) },
		real:   func() []workload.DataSet { return workload.Each(archives, workload.ReadDataSet) },

		realIndexes: func() []workload.DataSet { return workload.Each(indexes, workload.ReadDataSet) },
	}
	s.Note("%s %s/%s, %d CPUs, best tier: %v",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), tier.Best())
	if s.redis, err = peer.StartRedis(); err != nil {
		s.Note("Redis's columns are n/a: %v", err)
	} else {
		defer s.redis.Stop()
	}
	for _, section := range Sections {
		if slices.ContainsFunc(chosen, section.answersTo) {
			section.run(&s)
		}
	}
	s.Headlines()
	return nil
}

func intsetOf(members []int64) dispatch.Set { return dispatch.Of(members...) }
