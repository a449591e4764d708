package report

import (
	"errors"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/intset/intset/bench/internal/workload"
)

// A bar is a job, and this library's speed against the fastest peer.
type bar struct {
	job   string
	speed float64
}

// Plot adds a bar to the chart.
func (r *Report) Plot(job string, speed float64) { r.bars = append(r.bars, bar{job, speed}) }

// Headlines prints the chart's figures.
func (r *Report) Headlines() {
	r.Heading("Headlines", "work", "vs the fastest peer")
	for _, b := range r.bars {
		r.Row(b.job, nil, b.speed)
	}
}

// DrawChart draws the bars from the top down, with a line where the peer is.
func (r *Report) DrawChart(file string) error {
	if len(r.bars) == 0 {
		return errors.New("-chart: none of its sections was run")
	}
	bars := slices.Clone(r.bars)
	slices.Reverse(bars)
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
	p := plot.New()
	p.Title.Text = "Speed against the fastest peer (higher is better)"
	p.X.Label.Text = "times as fast; the dashed line is the peer"

	speeds := workload.Each(bars, func(b bar) float64 { return b.speed })
	chart, chartErr := plotter.NewBarChart(plotter.Values(speeds), 18)
	peer, peerErr := plotter.NewLine(plotter.XYs{{X: 1, Y: -0.5}, {X: 1, Y: float64(len(bars)) - 0.5}})
	var figures plotter.XYLabels
	for i, b := range bars {
		figures.XYs = append(figures.XYs, plotter.XY{X: max(b.speed, 1), Y: float64(i)})
		figures.Labels = append(figures.Labels, times(b.speed))
	}
	labels, labelsErr := plotter.NewLabels(figures)
	if err := errors.Join(chartErr, peerErr, labelsErr); err != nil {
		return err
	}
	chart.Horizontal = true
	chart.Color = color.RGBA{0xD5, 0x5E, 0x00, 0xFF}
	chart.LineStyle.Width = 0
	peer.Dashes = []vg.Length{4, 3}
	labels.Offset.X = 4
	for i := range labels.TextStyle {
		labels.TextStyle[i].YAlign = text.YCenter
	}
	p.Add(chart, peer, labels)
	p.NominalY(workload.Each(bars, func(b bar) string { return b.job })...)
	return p.Save(620, 70+28*vg.Length(len(bars)), file)
}
