// Bench measures this library beside its peers and prints Markdown tables.
// docs/benchmarks.md describes the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"

	"github.com/intset/intset/internal/tier"
)

// A suite is what the sections of one run share.
type suite struct {
	data, chart string
	bars        []bar
	redis       *redisPeer // nil if it is not available
}

var sections = []struct {
	name string
	run  func(*suite)
}{
	{"graphs", (*suite).graphs},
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
	{"commands", (*suite).commands},
	{"files", (*suite).files},
	{"real", (*suite).real},
	{"scale", (*suite).scale},
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	var names []string
	for _, section := range sections {
		names = append(names, section.name)
	}
	var s suite
	flag.StringVar(&s.data, "data", "", "`folder` of real data sets: zip files of comma-separated lists, and graphs/*.csv")
	flag.StringVar(&s.chart, "chart", "", "draw the graphs and filter sections in this SVG `file`")
	flag.IntVar(&rounds, "rounds", rounds, "least number of timed runs of each contender")
	only := flag.String("only", strings.Join(names[:len(names)-1], ","), "`sections` to run; there is also scale")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()

	chosen := strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("no section %q; there are %s", name, strings.Join(names, ", "))
		}
	}
	if rounds < 1 {
		return fmt.Errorf("-rounds %d: it must be at least 1", rounds)
	}
	if s.data != "" && len(s.archives())+len(s.graphFiles()) == 0 {
		return fmt.Errorf("-data %s: no zip files or graphs/*.csv there", s.data)
	}
	if *profile != "" {
		file, err := os.Create(*profile)
		if err != nil {
			return err
		}
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}

	fmt.Printf("%s %s/%s, %d CPUs, best tier: %v\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), tier.Best())
	if s.redis, err = startRedis(); err != nil {
		fmt.Printf("Redis's columns are n/a: %v\n", err)
	} else {
		defer s.redis.stop()
	}
	for _, section := range sections {
		if slices.Contains(chosen, section.name) {
			section.run(&s)
		}
	}
	if s.chart == "" {
		return nil
	}
	if len(s.bars) == 0 {
		return errors.New("-chart: it needs the section graphs or filter")
	}
	return drawChart(s.chart, s.bars)
}

// must panics, rather than exits, so that the deferred calls stop the server.
func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
