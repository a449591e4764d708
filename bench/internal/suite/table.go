package suite

import (
	"math"
	"slices"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/tier"
)

// A job is some operations, done by this library and by its peers.
type job struct {
	name  string
	count int
	ours  race.Contender
	peers []race.Contender
}

func newJob(name string, count int, ours race.Contender, peers ...race.Contender) job {
	return job{name, count, ours, peers}
}

// A table has our time on each tier, each named peer's, and our speed against the fastest.
type table struct {
	*suite
	title string
	named int
	means report.Summary
}

// table starts one. If no peers are named, it shows only the fastest.
func (s *suite) table(title, unit string, peers ...string) *table {
	t := &table{suite: s, title: title, named: len(peers)}
	if len(peers) == 0 {
		peers = []string{"fastest peer"}
	}
	s.Heading(title+" ("+unit+")", slices.Concat([]string{"work"}, tierNames(), peers, []string{"vs fastest peer"})...)
	return t
}

func tierNames() []string { return workload.Each(race.Tiers(), tier.Tier.String) }

// race adds a row for a job in a cell, which counts toward the job's mean in a column of the summary.
func (t *table) race(j job, cell, column string) {
	tiers := len(race.Tiers())
	times := race.Run(j.count, append(race.OnEachTier(j.ours), j.peers...)...)
	fastest := race.Fastest(times[tiers:])
	if t.named == 0 {
		times = append(times[:tiers], fastest)
	}
	t.Row(j.name+", "+cell, times, fastest/times[0])
	speeds := workload.Each(times[:tiers], func(ours float64) float64 { return fastest / ours })
	t.means.Add(report.Mean{Row: j.name, Column: column}, speeds...)
}

// plot makes a headline of a mean on the best tier, if it has any rows.
func (t *table) plot(headline, row, column string) {
	if mean := t.means.Of(report.Mean{Row: row, Column: column}, 0); !math.IsNaN(mean) {
		t.Plot(headline, mean)
	}
}

func (t *table) summarize() { t.Summarize(t.title, &t.means, tierNames()...) }

// byWidth calls the instance of a function that has a stream's width.
func byWidth[R any](w workload.Stream, instances ...func(workload.Stream) R) R {
	return workload.ByWidth(w.Bits, instances...)(w)
}
