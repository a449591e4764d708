package report

import (
	"math"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// A Mean names a cell of a summary.
type Mean struct{ Row, Column string }

// A Summary collects ratios, one for each tier at a time. Its zero value is empty.
type Summary struct {
	rows, columns []string
	ratios        map[Mean][][]float64
}

// Add adds the ratios of one race.
func (s *Summary) Add(m Mean, byTier ...float64) {
	if s.ratios == nil {
		s.ratios = map[Mean][][]float64{}
	}
	if !slices.Contains(s.rows, m.Row) {
		s.rows = append(s.rows, m.Row)
	}
	if !slices.Contains(s.columns, m.Column) {
		s.columns = append(s.columns, m.Column)
	}
	s.ratios[m] = append(s.ratios[m], byTier)
}

// Of returns a geometric mean, for the tier at an index. With no row named, it is over the whole column.
func (s *Summary) Of(m Mean, tier int) float64 {
	sum, n := 0.0, 0.0
	for each, races := range s.ratios {
		for _, byTier := range races {
			if each.Column == m.Column && (m.Row == "" || each.Row == m.Row) {
				sum, n = sum+math.Log(byTier[tier]), n+1
			}
		}
	}
	return math.Exp(sum / n)
}

// Summarize prints a table whose cells have a mean for each of the tiers.
func (r *Report) Summarize(title string, s *Summary, tiers ...string) {
	r.Heading(title, append([]string{strings.Join(tiers, "; ")}, s.columns...)...)
	for _, row := range s.rows {
		cells := []string{row}
		for _, column := range s.columns {
			var means []string
			for i, tier := range tiers {
				if m := (Mean{row, column}); s.ratios[m] != nil {
					means = append(means, cell(r.record(row, column+" "+tier, benchfmt.Value{Value: s.Of(m, i), Unit: ratioUnit})))
				}
			}
			cells = append(cells, strings.Join(means, "; "))
		}
		r.line(cells)
	}
}
