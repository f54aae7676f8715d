package hwmodel_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

var widths = []int{1, 2, 4, 8, 16, 32}

func newWide(tb testing.TB, c *code.Code, arch hwmodel.Arch, width int) *hwmodel.Model {
	tb.Helper()
	m, err := hwmodel.NewWide(c, arch, width)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func TestWideAccumulatorsTakeAClockABeat(t *testing.T) {
	for name, widest := range map[string]int{"ccsds-2048-1024": 32, "ccsds-128-64": 16, "nr-bg2-z12": 4, "nr:k=500,n=1000": 4, "wifi-648-324": 1, "ar4a:t=16": 1} {
		c := lookup(t, name)
		messages := randomMessages(c, 3)
		for _, arch := range []hwmodel.Arch{hwmodel.RCE, hwmodel.SRAA} {
			serial := newModel(t, c, arch).Cost()
			for _, width := range widths {
				m, err := hwmodel.NewWide(c, arch, width)
				switch {
				case width > widest && !errors.Is(err, hwmodel.ErrUnsuitable), width <= widest && err != nil:
					t.Errorf("%s on %s at width %d: error %v", arch, name, width, err)
				case err != nil:
				case !bytes.Equal(encode(t, c, m.EncodeBatch, messages), software(t, c, messages)) || m.Cost().Clocks*width != serial.Clocks:
					t.Errorf("%s on %s at width %d: wrong codewords, or %d clocks", arch, name, width, m.Cost().Clocks)
				}
			}
		}
	}
}

func TestIterativeGivesTheOutsideVectors(t *testing.T) {
	for i, v := range vectors.Cases("dvbs2", "nr", "wifi", "wigig", "docsis") {
		if testing.Short() && i%23 != 0 {
			continue
		}
		t.Run(v.Code, func(t *testing.T) {
			t.Parallel()
			c, tried := lookup(t, v.Code), widths
			if v.Set != "wifi" && v.Code != "nr-bg1-z384" && v.Code != "dvbs2-16200-7200" {
				tried = widths[i%len(widths):][:1]
			}
			for _, width := range tried {
				if !v.Matches(encode(t, c, newWide(t, c, hwmodel.Iterative, width).EncodeBatch, v.Message)) {
					t.Errorf("width %d: wrong codeword", width)
				}
			}
		})
	}
}

func TestIterativeComesNearAClockABeat(t *testing.T) {
	for name, width := range map[string]int{"nr-bg1-z384": 16, "dvbs2-16200-7200": 8, "wifi-1944-972": 2} {
		c := lookup(t, name)
		if clocks := newWide(t, c, hwmodel.Iterative, width).Cost().Clocks; clocks*width < c.N() || clocks*width > c.N()*11/10 {
			t.Errorf("%s takes %d clocks at width %d", name, clocks, width)
		}
	}
}

// randomIterative draws an array or a staircase, and may cut the ends off its message and its parity.
func randomIterative(r *rand.Rand) (*code.Code, error) {
	s := code.Structure{Z: []int{2, 3, 5, 8, 9, 16, 33, 70}[r.IntN(8)], BlockRows: 1 + r.IntN(4), Staircase: r.IntN(3) == 0}
	s.BlockColumns = s.BlockRows + 1 + r.IntN(3)
	for cell := range s.BlockRows * s.BlockColumns {
		for _, shift := range r.Perm(s.Z)[:(r.IntN(9)+4)/6] {
			s.Circulants = append(s.Circulants, code.Circulant{Row: cell / s.BlockColumns, Column: cell % s.BlockColumns, Shift: shift, Value: 1})
		}
	}
	c, err := code.FromStructure(s)
	if err != nil || r.IntN(2) == 0 {
		return c, err
	}
	punctured := code.Range(0, s.Z*r.IntN(2))
	if !s.Staircase {
		punctured = append(punctured, code.Range(max(c.K(), c.Columns()-r.IntN(2*s.Z)), c.Columns())...)
	}
	return c.With(code.WithShortened(code.Range(max(s.Z, c.K()-r.IntN(2*s.Z)), c.K())), code.WithPunctured(punctured), code.WithPadding(r.IntN(3)*r.IntN(s.Z)))
}

func TestIterativeOnRandomCodesWithStalls(t *testing.T) {
	r, ran := rand.New(rand.NewPCG(5, 6)), 0
	for trial := range 400 {
		c, err := randomIterative(r)
		if err != nil || testing.Short() && ran > 60 {
			continue
		}
		m, err := hwmodel.NewWide(c, hwmodel.Iterative, widths[trial%len(widths)])
		if err != nil {
			continue
		}
		ran++
		messages, reference := randomMessages(c, 3), bridge.Reference(t, c)
		var want []byte
		for message := range slices.Chunk(messages, c.MessageBytes()) {
			want = append(want, reference.Encode(message)...)
		}
		if !bytes.Equal(stream(t, c, m, m.Start(), messages, 12*m.Cost().Clocks), want) {
			t.Errorf("trial %d differs from the oracle", trial)
		}
	}
	if ran <= 60 {
		t.Errorf("only %d codes suited", ran)
	}
}

func TestChoiceOfArchitecture(t *testing.T) {
	for _, c := range []struct {
		name  string
		width int
		want  string
	}{
		{"ccsds-128-64", 8, "rce"}, {"wifi-648-324", 1, "rce"}, {"wifi-648-324", 8, "iterative"}, {"dvbs2-16200-7200", 1, "iterative"},
		{cycleCode, 1, "srma"}, {"gld:n=420", 1, "dmu"},
		{"ccsds-8160-7136", 2, "rce: its circulants of size 511 allow widths only up to 1"},
		{cycleCode, 2, "srma: the architecture has only width 1"},
		{"ccsds-128-64", 3, "must be 1, 2, 4, 8, 16 or 32"},
		{"peg:n=96,m=48", 1, "no model suits peg:"},
	} {
		m, err := hwmodel.NewWide(lookup(t, c.name), "", c.width)
		if err == nil && string(m.Arch()) != c.want || err != nil && (!errors.Is(err, hwmodel.ErrUnsuitable) || len(c.want) < 10 || !strings.Contains(fmt.Sprint(err), c.want)) {
			t.Errorf("%s at width %d: got %v and error %v, want %s", c.name, c.width, m, err, c.want)
		}
	}
}
