// Package curveplot draws error-rate curves.
package curveplot

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
	"github.com/qcldpc/qcldpc/internal/printable"
)

// The sizes of a picture, in points.
const (
	pictureWidth = 680
	panelHeight  = 320
	legendLine   = 15
	margin       = 10
)

// curveStyle tells curves apart by shape and by colours that the colour-blind can distinguish.
func curveStyle(i int) (draw.LineStyle, draw.GlyphStyle) {
	colors := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}}
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}}
	ink := colors[i%len(colors)]
	return draw.LineStyle{Color: ink, Width: 1.2}, draw.GlyphStyle{Color: ink, Radius: 2.5, Shape: shapes[i%len(shapes)]}
}

func limitStyle(ink color.Color) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: 1, Dashes: []vg.Length{5, 3}}
}

func uncodedStyle() draw.LineStyle { return draw.LineStyle{Color: color.Gray{Y: 90}, Width: 1.2} }

// Draw draws bit and frame error rates side by side, above a legend. The
// format is svg or png.
func Draw(format, title string, curves []curve.Curve) (io.WriterTo, error) {
	bits, err := newPanel("Bit error rate", curves, curve.Point.BitErrorRate)
	if err != nil {
		return nil, err
	}
	addUncoded(bits)
	frames, err := newPanel("Frame error rate", curves, curve.Point.FrameErrorRate)
	if err != nil {
		return nil, err
	}

	page := plot.New() // paints the background and the title
	page.HideAxes()
	page.Title.Text, page.Title.Padding = printable.Lines(title), margin
	legend, entries := newLegend(curves)
	legendHeight := vg.Length(entries*legendLine + margin)
	picture, err := draw.NewFormattedCanvas(pictureWidth, panelHeight+legendHeight, format)
	if err != nil {
		return nil, err
	}
	canvas := draw.New(picture)
	page.Draw(canvas)
	canvas = draw.Crop(page.DataCanvas(canvas), margin, -margin, 0, -margin)
	panels := draw.Crop(canvas, 0, 0, legendHeight, 0)
	tiles := plot.Align([][]*plot.Plot{{bits, frames}}, draw.Tiles{Rows: 1, Cols: 2, PadX: 2 * margin}, panels)
	bits.Draw(tiles[0][0])
	frames.Draw(tiles[0][1])
	legend.Draw(draw.Crop(canvas, 4*margin, 0, margin/2, 0))
	return picture, nil
}

func newLegend(curves []curve.Curve) (_ plot.Legend, entries int) {
	legend := plot.NewLegend()
	legend.Left = true
	legend.Padding = legendLine - legend.TextStyle.Rectangle("M").Size().Y
	sameDecoder := !slices.ContainsFunc(curves, func(c curve.Curve) bool { return c.Settings() != curves[0].Settings() })
	for i, c := range curves {
		label := fmt.Sprintf("%s (%d,%d)", c.Code, c.N, c.K)
		if slices.ContainsFunc(curves, func(other curve.Curve) bool { return other.SameName(c) && !other.SameCode(c) }) {
			label += fmt.Sprintf(" %.8s", c.Digest)
		}
		if !sameDecoder {
			label += ": " + c.Settings()
		}
		line, glyph := curveStyle(i)
		legend.Add(printable.String(label), &plotter.Line{LineStyle: line}, &plotter.Scatter{GlyphStyle: glyph})
	}
	legend.Add("uncoded BPSK", &plotter.Line{LineStyle: uncodedStyle()})
	legend.Add("Shannon limit for BPSK at the code's rate", &plotter.Line{LineStyle: limitStyle(color.Black)})
	return legend, len(curves) + 2
}

// newPanel plots one kind of rate, with its confidence intervals.
func newPanel(label string, curves []curve.Curve, rate func(curve.Point) stats.Estimate) (*plot.Plot, error) {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "Eb/N0 (dB)", label
	p.X.Tick.Marker = plot.TickerFunc(decibelTicks)
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(decadeTicks)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 220}, color.Gray{Y: 220}
	p.Add(grid)
	for i, c := range curves {
		if err := addCurve(p, i, c, rate); err != nil {
			return nil, err
		}
	}
	p.Y.Min, p.Y.Max = math.Pow(10, math.Floor(math.Log10(min(p.Y.Min, 0.01)))), 1
	for i, c := range curves {
		if c.ShannonLimit != nil {
			line, _ := curveStyle(i)
			p.Add(&plotter.Line{
				XYs:       plotter.XYs{{X: *c.ShannonLimit, Y: p.Y.Min}, {X: *c.ShannonLimit, Y: p.Y.Max}},
				LineStyle: limitStyle(line.Color),
			})
		}
	}
	p.X.Min, p.X.Max = math.Floor(2*p.X.Min-0.1)/2, math.Ceil(2*p.X.Max+0.1)/2
	return p, nil
}

func addCurve(p *plot.Plot, index int, c curve.Curve, rate func(curve.Point) stats.Estimate) error {
	var data struct {
		plotter.XYs
		plotter.YErrors
	}
	for _, point := range c.Points {
		p.X.Min, p.X.Max = min(p.X.Min, point.EbN0), max(p.X.Max, point.EbN0)
		if e := rate(point); e.Value > 0 {
			// The interval of a single error reaches decades down, and would squash the rest.
			low := max(e.Low, e.Value/100)
			data.XYs = append(data.XYs, plotter.XY{X: point.EbN0, Y: e.Value})
			data.YErrors = append(data.YErrors, struct{ Low, High float64 }{e.Value - low, e.High - e.Value})
		}
	}
	if len(data.XYs) == 0 {
		return nil
	}
	bars, err := plotter.NewYErrorBars(data)
	if err != nil {
		return err
	}
	line, glyph := curveStyle(index)
	bars.Color, bars.Width = line.Color, 0.7
	p.Add(&plotter.Line{XYs: data.XYs, LineStyle: line}, &plotter.Scatter{XYs: data.XYs, GlyphStyle: glyph}, bars)
	return nil
}

// addUncoded draws the bit error rate without a code, within the axes as they are.
func addUncoded(p *plot.Plot) {
	const segments = 40
	line := &plotter.Line{LineStyle: uncodedStyle()}
	for i := range segments + 1 {
		ebN0 := p.X.Min + (p.X.Max-p.X.Min)*float64(i)/segments
		if ber := stats.UncodedBER(ebN0); ber >= p.Y.Min {
			line.XYs = append(line.XYs, plotter.XY{X: ebN0, Y: ber})
		}
	}
	if len(line.XYs) > 0 {
		p.Add(line)
	}
}

// decadeTicks marks the powers of ten from 1 down to low.
func decadeTicks(low, _ float64) []plot.Tick {
	ticks := []plot.Tick{{Value: 1, Label: "1"}}
	for exponent := -1; exponent >= int(math.Round(math.Log10(low))); exponent-- {
		ticks = append(ticks, plot.Tick{Value: max(low, math.Pow10(exponent)), Label: fmt.Sprintf("1e%d", exponent)})
	}
	return ticks
}

// decibelTicks marks every half decibel, or as many as there is room for.
func decibelTicks(low, high float64) (ticks []plot.Tick) {
	const most = 10
	step := 0.5
	for high-low > most*step {
		step *= 2
	}
	for i := int(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		ticks = append(ticks, plot.Tick{Value: float64(i) * step, Label: fmt.Sprint(float64(i) * step)})
	}
	return ticks
}
