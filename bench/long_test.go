package bench_test

import (
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/shapes"
)

var longShapes = map[string]func() code.Structure{"protograph": shapes.LongProtograph, "irregular": shapes.LongIrregular}

// BenchmarkLongSetup times the way from a matrix to an encoder.
func BenchmarkLongSetup(b *testing.B) {
	timeFrom := func(b *testing.B, build func() (*code.Code, error)) {
		stop := watchPeakMemory()
		defer func() { b.ReportMetric(float64(stop())/(1<<20), "peak-MiB") }()
		for b.Loop() {
			c, err := build()
			if err == nil {
				_, err = encoder.New(c)
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	}
	for name, shape := range longShapes {
		b.Run(name, func(b *testing.B) {
			s := shape()
			timeFrom(b, func() (*code.Code, error) { return code.FromStructure(s) })
		})
	}
	b.Run("random-200000", func(b *testing.B) {
		rows := randomRegularRows(200000)
		timeFrom(b, func() (*code.Code, error) { return code.FromRows(200000, rows) })
	})
	b.Run("random-360000", func(b *testing.B) {
		rows := randomRegularRows(360000)
		timeFrom(b, func() (*code.Code, error) { return code.FromRows(360000, rows) })
	})
	b.Run("cycle", func(b *testing.B) {
		timeFrom(b, func() (*code.Code, error) { return catalog.Lookup("nb-cycle:q=64,l=4096,k=12,h1=6") })
	})
}

// BenchmarkLongSyndrome times the way from circulants to the first syndrome, and each one after it.
func BenchmarkLongSyndrome(b *testing.B) {
	for name, shape := range longShapes {
		s := shape()
		word, syndrome := make([]byte, s.BlockColumns*s.Z/8), make([]byte, s.BlockRows*s.Z/8)
		first := func(b *testing.B) *code.Matrix {
			h, err := code.MatrixFromStructure(s)
			if err == nil {
				err = h.Syndrome(syndrome, word)
			}
			if err != nil {
				b.Fatal(err)
			}
			return h
		}
		b.Run(name+"/first", func(b *testing.B) {
			for b.Loop() {
				first(b)
			}
		})
		b.Run(name+"/next", func(b *testing.B) {
			h := first(b)
			b.SetBytes(int64(len(word)))
			for b.Loop() {
				_ = h.Syndrome(syndrome, word)
			}
		})
	}
}
