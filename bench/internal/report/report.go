// Package report records measurements as rows in Go's benchmark format, and shows those
// rows as Markdown tables and a chart.
package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// A Report has one table open at a time.
type Report struct {
	tables  io.Writer
	rows    *benchfmt.Writer
	err     error
	title   string
	columns []string
	bars    []bar
	printed map[string]string // the tables, by title
}

// New returns a report that writes its tables and its rows as they come.
func New(tables, rows io.Writer) *Report {
	return &Report{tables: tables, rows: benchfmt.NewWriter(rows), printed: map[string]string{}}
}

// Err returns the first error in writing.
func (r *Report) Err() error { return r.err }

// Note prints a line that is no measurement.
func (r *Report) Note(format string, args ...any) {
	_, err := fmt.Fprintf(r.tables, format+"\n", args...)
	r.err = cmp.Or(r.err, err)
}

// Heading starts a table. A column's unit is the first word in its parentheses, or else
// in the title's. The first column has the labels.
func (r *Report) Heading(title string, columns ...string) {
	r.title = title
	r.columns = columns[1:]
	r.Note("\n### %s\n", title)
	r.line(columns)
	r.line(append([]string{"---"}, slices.Repeat([]string{"---:"}, len(r.columns))...))
}

func (r *Report) line(cells []string) {
	text := "| " + strings.Join(cells, " | ") + " |"
	r.printed[r.title] += text + "\n"
	r.Note("%s", text)
}

var quoted = regexp.MustCompile(`<!-- bench: (.*) -->\n(\|.*\n)*`)

// Update replaces each table of a Markdown file that follows a comment with the title of one of this run's.
func (r *Report) Update(file string) error {
	page, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	return os.WriteFile(file, quoted.ReplaceAllFunc(page, func(old []byte) []byte {
		if title := string(quoted.FindSubmatch(old)[1]); r.printed[title] != "" {
			return fmt.Appendf(nil, "<!-- bench: %s -->\n%s", title, r.printed[title])
		}
		return old
	}), 0o666)
}

const ratioUnit = "ratio"

var (
	parentheses = regexp.MustCompile(` \((\w+)[^)]*\)$`)
	units       = map[string]string{"ns": "ns/op", "bytes": "B"}
)

func (r *Report) unit(column string) string {
	for _, name := range []string{column, r.title} {
		if parts := parentheses.FindStringSubmatch(name); parts != nil {
			return cmp.Or(units[parts[1]], parts[1])
		}
	}
	panic(fmt.Sprintf("column %q of %q has no unit", column, r.title))
}

// Row adds measurements, and then ratios. NaN stands for a contender that did not run.
func (r *Report) Row(label string, values []float64, ratios ...float64) {
	if len(values)+len(ratios) != len(r.columns) {
		panic(fmt.Sprintf("row %q of %q does not fit its columns", label, r.title))
	}
	cells := []string{label}
	for i, v := range slices.Concat(values, ratios) {
		unit := ratioUnit
		if i < len(values) {
			unit = r.unit(r.columns[i])
		}
		cells = append(cells, cell(r.record(label, r.columns[i], benchfmt.Value{Value: v, Unit: unit})))
	}
	r.line(cells)
}

var (
	machine = []benchfmt.Config{
		{Key: "goos", Value: []byte(runtime.GOOS), File: true},
		{Key: "goarch", Value: []byte(runtime.GOARCH), File: true},
	}
	unnamed = regexp.MustCompile(`[^\pL\pN%÷×+]+`)
)

// record writes one result, and returns it for the table to show.
func (r *Report) record(label, column string, v benchfmt.Value) *benchfmt.Result {
	word := func(text string) string { return strings.Trim(unnamed.ReplaceAllString(text, "_"), "_") }
	name := word(parentheses.ReplaceAllString(r.title, "")) + "/row=" + word(label) + "/column=" + word(column)
	result := &benchfmt.Result{Config: machine, Name: benchfmt.Name(name), Iters: 1, Values: []benchfmt.Value{v}}
	if !math.IsNaN(v.Value) {
		r.err = cmp.Or(r.err, r.rows.Write(result))
	}
	return result
}

func cell(result *benchfmt.Result) string {
	switch v := result.Values[0]; {
	case math.IsNaN(v.Value):
		return "n/a"
	case v.Unit == ratioUnit:
		return times(v.Value)
	case v.Value >= 100 || v.Value == 0:
		return fmt.Sprintf("%.0f", v.Value)
	case v.Value < 1:
		return fmt.Sprintf("%.2g", v.Value)
	default:
		return fmt.Sprintf("%.1f", v.Value)
	}
}

// times gives two digits, since the third is noise.
func times(ratio float64) string {
	if ratio >= 0.995 {
		return fmt.Sprintf("%.1f×", ratio)
	}
	return fmt.Sprintf("%.2f×", ratio)
}
