// Package picture draws a sparse matrix as PNG or SVG, at a bounded size.
package picture

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"slices"

	"github.com/qcldpc/qcldpc/internal/tanner"
)

const (
	maxSide       = 2048 // pixels
	minSide       = 32   // cells that the shorter side keeps, however long the other
	maxCellPixels = 16
	minBlockGap   = 12     // pixels between the lines that mark circulants
	maxMarks      = 100000 // in an SVG, at about 16 bytes each
)

// The colours, in the order of palette. Shades of ink follow, light to dark.
const (
	paper = iota
	tint
	rule
	firstInk
	inks = 4
)

var palette = [firstInk + inks]color.RGBA{
	{0xff, 0xff, 0xff, 0xff}, {0xfd, 0xe9, 0xcf, 0xff}, {0xd4, 0xd8, 0xde, 0xff},
	{0x66, 0x7f, 0xa8, 0xff}, {0x46, 0x60, 0x8c, 0xff}, {0x29, 0x40, 0x68, 0xff}, {0x0e, 0x20, 0x42, 0xff},
}

// Matrix is one that may be too large to hold.
type Matrix interface {
	Size() (rows, columns int)
	// All yields each row in turn.
	All(yield func(int, []tanner.Edge) bool)
}

// Picture is a matrix and what to mark on it.
type Picture struct {
	Matrix Matrix
	Z      int   // the size of the blocks to outline, or 0
	Tinted []int // columns with a coloured background
}

// grid is a picture in cells, each of which covers one element or a rectangle of them.
type grid struct {
	width, height int
	pixels        int     // along the side of a cell
	cells         []uint8 // colours, row by row
	tinted        []bool  // for each column of cells
	// The cells at whose left or upper edge a block begins.
	verticals, horizontals []int
}

// scaled returns the cell, out of cells, that position i of length falls in.
func scaled(i, length, cells int) int { return int(int64(i) * int64(cells) / int64(length)) }

// grid lays the picture out in at most side by side cells.
func (p Picture) grid(side int) *grid {
	rows, columns := p.Matrix.Size()
	perCell := (max(rows, columns) + side - 1) / side
	cellsFor := func(length int) int { return max((length+perCell-1)/perCell, min(length, minSide)) }
	g := &grid{width: cellsFor(columns), height: cellsFor(rows)}
	g.pixels = min(maxSide/max(g.width, g.height), maxCellPixels)
	g.cells, g.tinted = make([]uint8, g.width*g.height), make([]bool, g.width)
	for _, column := range p.Tinted {
		g.tinted[scaled(column, columns, g.width)] = true
	}

	counts, cellOf := make([]int32, len(g.cells)), make([]int16, columns)
	for column := range cellOf {
		cellOf[column] = int16(scaled(column, columns, g.width))
	}
	for row, edges := range p.Matrix.All {
		y := scaled(row, rows, g.height)
		for _, e := range edges {
			counts[y*g.width+int(cellOf[e.Column])]++
		}
	}
	most := slices.Max(counts)
	for i, count := range counts {
		if count > 0 {
			g.cells[i] = firstInk + uint8((count*inks-1)/most)
		} else if g.tinted[i%g.width] {
			g.cells[i] = tint
		}
	}

	if p.Z*g.pixels >= minBlockGap*perCell {
		for i := p.Z; i < columns; i += p.Z {
			g.verticals = append(g.verticals, scaled(i, columns, g.width))
		}
		for i := p.Z; i < rows; i += p.Z {
			g.horizontals = append(g.horizontals, scaled(i, rows, g.height))
		}
	}
	return g
}

// PNG writes the picture in at most 2048 by 2048 pixels. Where a pixel covers
// several elements, it is darker the more of them are non-zero.
func (p Picture) PNG(w io.Writer) error {
	g := p.grid(maxSide)
	var colours color.Palette
	for _, c := range palette {
		colours = append(colours, c)
	}
	img := image.NewPaletted(image.Rect(0, 0, g.width*g.pixels, g.height*g.pixels), colours)
	ruled := make([]bool, img.Rect.Dx())
	for _, x := range g.verticals {
		ruled[x*g.pixels] = true
	}
	for y := range img.Rect.Dy() {
		onRule := y%g.pixels == 0 && slices.Contains(g.horizontals, y/g.pixels)
		for x := range ruled {
			colour := g.cells[y/g.pixels*g.width+x/g.pixels]
			if colour < firstInk && (onRule || ruled[x]) {
				colour = rule
			}
			img.SetColorIndex(x, y, colour)
		}
	}
	return png.Encode(w, img)
}

// mark is a horizontal run of cells of one colour.
type mark struct{ x, y, length int }

// marks returns the runs of each ink, and those of tinted columns.
func (g *grid) marks() (byColour [len(palette)][]mark, count int) {
	extend := func(colour uint8, x, y int) {
		runs := byColour[colour]
		if last := len(runs) - 1; last >= 0 && runs[last].y == y && runs[last].x+runs[last].length == x {
			runs[last].length++
			return
		}
		byColour[colour], count = append(runs, mark{x, y, 1}), count+1
	}
	for x, isTinted := range g.tinted {
		if isTinted {
			extend(tint, x, 0)
		}
	}
	for i, colour := range g.cells {
		if colour >= firstInk {
			extend(colour, i%g.width, i/g.width)
		}
	}
	return byColour, count
}

// SVG is like PNG, but coarser if need be to keep the file under 2 MB.
func (p Picture) SVG(w io.Writer) error {
	for side := maxSide; ; side = side * 3 / 4 {
		g := p.grid(side)
		if marks, count := g.marks(); count <= maxMarks {
			_, err := w.Write(g.svg(marks))
			return err
		}
	}
}

func (g *grid) svg(marks [len(palette)][]mark) []byte {
	var out bytes.Buffer
	hex := func(colour int) string {
		return fmt.Sprintf("#%02x%02x%02x", palette[colour].R, palette[colour].G, palette[colour].B)
	}
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %d %d">`+"\n",
		g.width*g.pixels, g.height*g.pixels, g.width, g.height)
	fmt.Fprintf(&out, `<rect width="%d" height="%d" fill="%s"/>`+"\n", g.width, g.height, hex(paper))
	for _, m := range marks[tint] {
		fmt.Fprintf(&out, `<rect x="%d" width="%d" height="%d" fill="%s"/>`+"\n", m.x, m.length, g.height, hex(tint))
	}
	fmt.Fprintf(&out, `<path stroke="%s" stroke-width="%.3f" d="`, hex(rule), 1/float64(g.pixels))
	for _, x := range g.verticals {
		fmt.Fprintf(&out, "M%d 0V%d", x, g.height)
	}
	for _, y := range g.horizontals {
		fmt.Fprintf(&out, "M0 %dH%d", y, g.width)
	}
	out.WriteString("\"/>\n")
	for colour := firstInk; colour < len(palette); colour++ {
		fmt.Fprintf(&out, `<path stroke="%s" d="`, hex(colour))
		for _, m := range marks[colour] {
			fmt.Fprintf(&out, "M%d %d.5h%d", m.x, m.y, m.length)
		}
		out.WriteString("\"/>\n")
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}
