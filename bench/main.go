// Bench measures this library beside its peers and prints Markdown tables.
// docs/benchmarks.md describes the method. Its parts are under internal:
//
//	workload  what is asked: sets, pairs, graphs and streams of queries
//	peer      the other ways to do each job
//	race      times contenders side by side, and checks that they agree
//	suite     the sections, each of which races the library on a workload
//	report    rows in Go's benchmark format, and the tables and the chart of them
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime/pprof"
	"strings"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/suite"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	var usual []string
	help := "`sections` to run, with commas between; a part's name selects its section"
	for _, s := range suite.Sections {
		help += fmt.Sprintf("\n%-11s %s (%s)", s.Name, s.Question, cmp.Or(s.Parts, "no parts"))
		if s.Name != "scale" {
			usual = append(usual, s.Name)
		}
	}
	data := flag.String("data", "", "`folder` of real data sets: zip files of comma-separated lists, indexes/*.zip and graphs/*.csv")
	chart := flag.String("chart", "", "draw the headlines in this SVG `file`")
	pages := flag.String("update", "", "rewrite the marked tables in these Markdown `files`, with commas between")
	rowsFile := flag.String("benchfmt", "", "write every row to this `file` in Go's benchmark format, for benchstat")
	only := flag.String("only", strings.Join(usual, ","), help)
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.IntVar(&race.Rounds, "rounds", race.Rounds, "least number of timed runs of each contender")
	flag.Parse()
	if race.Rounds < 1 {
		return fmt.Errorf("-rounds %d: it must be at least 1", race.Rounds)
	}

	rows := io.Discard
	if *rowsFile != "" {
		file, createErr := os.Create(*rowsFile)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		rows = file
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
	r := report.New(os.Stdout, rows)
	if err := errors.Join(suite.Run(r, *data, strings.Split(*only, ",")), r.Err()); err != nil {
		return err
	}
	for _, page := range strings.Fields(strings.ReplaceAll(*pages, ",", " ")) {
		err = errors.Join(err, r.Update(page))
	}
	if *chart != "" {
		err = errors.Join(err, r.DrawChart(*chart))
	}
	return err
}
