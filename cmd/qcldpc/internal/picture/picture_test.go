package picture

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/tanner"
)

func matrix(columns int, rows ...[]int32) *tanner.Matrix {
	m := tanner.NewMatrix(columns, 0)
	for _, row := range rows {
		var edges []tanner.Edge
		for _, column := range row {
			edges = append(edges, tanner.Edge{Column: column, Value: 1})
		}
		m.AppendRow(edges)
	}
	return m
}

func draw(t *testing.T, p Picture) (pngFile, svgFile *bytes.Buffer) {
	t.Helper()
	pngFile, svgFile = &bytes.Buffer{}, &bytes.Buffer{}
	for _, err := range []error{p.PNG(pngFile), p.SVG(svgFile)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := xml.Unmarshal(svgFile.Bytes(), &struct{}{}); err != nil {
		t.Fatal(err)
	}
	return pngFile, svgFile
}

func TestSmallMatrixShowsEveryElement(t *testing.T) {
	pngFile, svgFile := draw(t, Picture{Matrix: matrix(4, []int32{0, 1, 3}, []int32{1, 2}), Z: 2, Tinted: []int{3}})
	img, err := png.Decode(pngFile)
	if err != nil {
		t.Fatal(err)
	}
	colours := map[rune]color.RGBA{'#': palette[len(palette)-1], '.': palette[paper], 't': palette[tint]}
	for y, row := range []string{"##.#", ".##t"} {
		for x, want := range row {
			if got := img.At(16*x+8, 16*y+8); got != colours[want] {
				t.Errorf("row %d, column %d is %v, want %c", y, x, got, want)
			}
		}
	}
	if got := img.At(32, 8); got != palette[rule] {
		t.Errorf("the edge of a block is %v", got)
	}
	for _, want := range []string{`viewBox="0 0 4 2"`, `"M0 0.5h2M3 0.5h1M1 1.5h2"`, `<rect x="3" width="1" height="2"`, `"M2 0V2"`} {
		if !strings.Contains(svgFile.String(), want) {
			t.Errorf("no %s in %s", want, svgFile)
		}
	}
}

func TestHugeMatricesGiveBoundedPictures(t *testing.T) {
	const columns = 1 << 22
	random := rand.New(rand.NewPCG(1, 2))
	scattered := make([][]int32, 1<<19)
	for i := range scattered {
		scattered[i] = []int32{random.Int32N(columns)}
	}
	for _, rows := range [][][]int32{scattered, {{columns - 1}}, {nil}} {
		pngFile, svgFile := draw(t, Picture{Matrix: matrix(columns, rows...), Z: 2})
		size, err := png.DecodeConfig(pngFile)
		if err != nil || size.Width != 2048 || size.Height != (len(rows)+2047)/2048 || svgFile.Len() > 2e6 {
			t.Errorf("%d rows: %d by %d pixels (%v), %d bytes of SVG", len(rows), size.Width, size.Height, err, svgFile.Len())
		}
	}
}
