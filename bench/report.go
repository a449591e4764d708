package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

func heading(title string, columns ...[]string) {
	all := slices.Concat(columns...)
	fmt.Printf("\n### %s\n\n| %s |\n| --- |%s\n", title, strings.Join(all, " | "), strings.Repeat(" ---: |", len(all)-1))
}

func columns(names ...string) []string { return names }

// row prints measurements, and then ratios.
func row(label string, values []float64, ratios ...float64) {
	cells := []string{label}
	for _, v := range values {
		cells = append(cells, number(v))
	}
	for _, r := range ratios {
		cells = append(cells, times(r))
	}
	fmt.Printf("| %s |\n", strings.Join(cells, " | "))
}

func number(v float64) string {
	switch {
	case math.IsNaN(v):
		return "n/a"
	case v >= 100 || v == 0:
		return fmt.Sprintf("%.0f", v)
	}
	return fmt.Sprintf("%.1f", v)
}

func times(ratio float64) string {
	if math.IsNaN(ratio) {
		return "n/a"
	}
	return fmt.Sprintf("%.2f×", ratio)
}

// A summary collects ratios under names, to print after a table.
type summary struct {
	names  []string
	ratios map[string][]float64
}

// add returns the ratio, for the table's row.
func (s *summary) add(name string, ratio float64) float64 {
	if s.ratios == nil {
		s.ratios = map[string][]float64{}
	}
	if s.ratios[name] == nil {
		s.names = append(s.names, name)
	}
	s.ratios[name] = append(s.ratios[name], ratio)
	return ratio
}

func (s *summary) mean(name string) float64 { return geometricMean(s.ratios[name]) }

func (s *summary) print() {
	fmt.Println()
	for _, name := range s.names {
		ratios := s.ratios[name]
		fmt.Printf("- %s: geometric mean %s, from %s to %s\n", name, times(geometricMean(ratios)), times(slices.Min(ratios)), times(slices.Max(ratios)))
	}
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
