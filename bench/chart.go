package main

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// palette sets this library apart from its peers, also without colour vision.
var palette = []color.RGBA{
	{0xD5, 0x5E, 0x00, 0xFF}, {0x1B, 0x3A, 0x5C, 0xFF}, {0x3F, 0x7C, 0xAC, 0xFF},
	{0x95, 0xBF, 0xDD, 0xFF}, {0x70, 0x70, 0x70, 0xFF}, {0xBF, 0xBF, 0xBF, 0xFF},
}

// drawChart draws a group of bars for each standard cell, a bar for each contender.
func drawChart(file string, contenders []string, timesByCell [][]float64) error {
	const barWidth = 10
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	p := plot.New()
	p.Title.Text = "Contains on one set, half the queries hit (lower is better)"
	p.Y.Label.Text = "ns per lookup"
	p.X.Label.Text = "width × members"
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.XOffs, p.Legend.Padding = barWidth, 2
	for i, name := range contenders {
		values := each(timesByCell, func(times []float64) float64 { return times[i] })
		if math.IsNaN(values[0]) {
			continue
		}
		bars, err := plotter.NewBarChart(plotter.Values(values), barWidth)
		if err != nil {
			return err
		}
		bars.Color, bars.LineStyle.Width = palette[i], 0
		bars.Offset = barWidth * (vg.Length(i) - vg.Length(len(contenders)-1)/2)
		p.Add(bars)
		p.Legend.Add(name, bars)
	}
	p.Y.Max *= 1.15 // room for the legend
	p.X.Max += 0.6  // and for the last label, in a wider font
	p.NominalX(each(standardCells(), cell.String)...)
	return p.Save(760, 320, file)
}
