package report

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/perf/benchfmt"
)

func TestTheTableShowsTheRows(t *testing.T) {
	var tables, rows strings.Builder
	r, ratios := New(&tables, &rows), Summary{}
	r.Heading("Some work (ns per pair)", "cell", "ours", "size (bytes)", "absent", "vs peer")
	r.Row("16-bit × 8", []float64{2.5, 128, math.NaN()}, 2)
	ratios.Add(Mean{"all", "tiny"}, 2)
	ratios.Add(Mean{"all", "tiny"}, 8)
	r.Summarize("Means", &ratios, "Go")
	var got []string
	for reader := benchfmt.NewReader(strings.NewReader(rows.String()), "rows"); reader.Scan(); {
		result := reader.Result().(*benchfmt.Result)
		got = append(got, fmt.Sprintf("%s %.3g %s", result.Name, result.Values[0].Value, result.Values[0].Unit))
	}
	const row = "Some_work/row=16_bit_×_8/column="
	if want := []string{row + "ours 2.5e-09 sec/op", row + "size_bytes 128 B", row + "vs_peer 2 ratio", "Means/row=all/column=tiny_Go 4 ratio"}; !slices.Equal(got, want) {
		t.Errorf("the rows are %q", got)
	}
	if !strings.Contains(tables.String(), "| 16-bit × 8 | 2.5 | 128 | n/a | 2.0× |") || r.Err() != nil {
		t.Errorf("the table is %s, %v", &tables, r.Err())
	}

	const others = "\nText.\n<!-- bench: Absent -->\n| old |\n"
	page := filepath.Join(t.TempDir(), "page.md")
	err := errors.Join(os.WriteFile(page, []byte("<!-- bench: Means -->\n| old |\n"+others), 0o666), r.Update(page))
	if got, _ := os.ReadFile(page); err != nil || string(got) != "<!-- bench: Means -->\n| Go | tiny |\n| --- | ---: |\n| all | 4.0× |\n"+others {
		t.Errorf("the page is %s, %v", got, err)
	}
}

func TestChart(t *testing.T) {
	file, r := filepath.Join(t.TempDir(), "chart.svg"), New(io.Discard, io.Discard)
	if r.DrawChart(file) == nil {
		t.Error("a chart of nothing is no error")
	}
	r.Plot("one job", 2.5)
	r.Plot("another", 0.5)
	err := r.DrawChart(file)
	if svg, _ := os.ReadFile(file); err != nil || !strings.Contains(string(svg), "another") || !strings.Contains(string(svg), "2.5×") {
		t.Errorf("labels are missing from %s; %v", svg, err)
	}
}
