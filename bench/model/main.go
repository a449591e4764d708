// Model estimates, with no arm64 machine, whether this library beats a plain loop there. It traces
// the benchmark's own contenders under qemu, and charges for each instruction and for each
// mispredicted branch. It needs Debian's qemu-user and llvm-19.
//
// For a tier that this machine has, it also times the work, and prints the model's error.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"math"
	"os"
	"regexp"
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/suite"
	"github.com/intset/intset/internal/tier"
)

var (
	tierName = flag.String("tier", "NEON", "NEON, AVX2, or Go for amd64 with -tags purego")
	graph    = flag.String("graph", "", "a CSV `file` of edges, for its mutual friends")
	only     = flag.String("only", "", "a `pattern` for the operations")
	pairs    = flag.Int("pairs", 256, "how many to trace in each cell")
	symbols  = flag.Bool("symbols", false, "list each contender's cost, and ours by function")
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("model: ")
	flag.Parse()
	if err := estimate(); err != nil {
		log.Fatal(err)
	}
}

func estimate() error {
	if _, ok := targets[*tierName]; !ok || *pairs < 1 {
		return fmt.Errorf("-tier %s -pairs %d: want NEON, AVX2 or Go, and at least one pair", *tierName, *pairs)
	}
	dir, err := os.MkdirTemp("", "model")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	chosen, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	runs, err := trace(dir, *tierName, samples(*pairs, chosen))
	if err != nil {
		return err
	}
	var ratios report.Summary
	operations := compare(runs, &ratios)
	r := report.New(os.Stdout, io.Discard)
	if *tierName == tier.Best().String() && !*symbols {
		measure(samples(math.MaxInt16, chosen), &ratios)
		for _, name := range operations {
			miss := ratios.Of(report.Mean{Row: name, Column: modelled}, 0) / ratios.Of(report.Mean{Row: name, Column: measured}, 0)
			ratios.Add(report.Mean{Row: name, Column: "error"}, miss)
			ratios.Add(report.Mean{Row: "all", Column: "error"}, miss)
		}
	}
	r.Summarize("Speed against the fastest loop", &ratios, *tierName)
	return r.Err()
}

const modelled, measured = "modelled", "measured"

// samples returns n pairs of each cell that has a chosen operation.
func samples(n int, chosen *regexp.Regexp) (all []suite.Sample) {
	for _, s := range suite.TinySamples(n, *graph) {
		s.Operations = slices.DeleteFunc(s.Operations, func(name string) bool { return !chosen.MatchString(name) })
		if len(s.Operations) > 0 {
			all = append(all, s)
		}
	}
	return all
}

// compare adds the ratios of each operation's cells. The first run of a cell is ours.
func compare(runs []run, ratios *report.Summary) (operations []string) {
	for len(runs) > 0 {
		ours := runs[0]
		best := math.Inf(1)
		explain(ours, true)
		isPeer := func(r run) bool { return r.operation == ours.operation && r.cell == ours.cell }
		for runs = runs[1:]; len(runs) > 0 && isPeer(runs[0]); runs = runs[1:] {
			explain(runs[0], false)
			best = min(best, runs[0].cycles())
		}
		if !slices.Contains(operations, ours.operation) {
			operations = append(operations, ours.operation)
		}
		ratios.Add(report.Mean{Row: ours.operation, Column: modelled}, best/ours.cycles())
	}
	return operations
}

func explain(r run, isOurs bool) {
	line := func(name string, c cost) {
		fmt.Printf("%7.1f cycles %7.1f instructions %5.2f misses  %s\n", c.cycles(), c.instructions, c.misses, name)
	}
	switch {
	case !*symbols:
	case !isOurs:
		line("  a peer", r.cost)
	default:
		line(r.operation+", "+r.cell, r.cost)
		dearestFirst := func(a, b string) int { return cmp.Compare(r.bySymbol[b].cycles(), r.bySymbol[a].cycles()) }
		for _, symbol := range slices.SortedFunc(maps.Keys(r.bySymbol), dearestFirst) {
			if c := r.bySymbol[symbol]; c.cycles() > r.cycles()/50 {
				line("    "+symbol, c)
			}
		}
	}
}

// measure wants so many pairs that no branch is learned.
func measure(all []suite.Sample, ratios *report.Summary) {
	for _, sample := range all {
		for _, job := range sample.Jobs() {
			t := race.Run(len(sample.Pairs), job.Contenders...)
			ratios.Add(report.Mean{Row: job.Operation, Column: measured}, race.Fastest(t[1:])/t[0])
		}
	}
}
