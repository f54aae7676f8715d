package nr

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/encoder"
)

func requireError(t *testing.T, err, kind error, texts ...string) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("got error %v, want %v with %q", err, kind, texts)
		return
	}
	for _, text := range texts {
		if !strings.Contains(err.Error(), text) {
			t.Errorf("no %q in %q", text, err)
		}
	}
}

func TestChooseGraph(t *testing.T) {
	for _, v := range pinnedVectors(t) {
		if got := ChooseGraph(v.TBS, float64(v.TBS)/float64(v.G)); got != v.Graph {
			t.Errorf("%s: graph %d, want %d", v.name, got, v.Graph)
		}
	}
	for _, c := range []struct {
		tbs  int
		rate float64
		want BaseGraph
	}{{292, 0.9, BG2}, {293, 0.9, BG1}, {3824, 0.67, BG2}, {3824, 0.671, BG1}, {3825, 0.67, BG1}, {9000, 0.25, BG2}, {9000, 0.251, BG1}} {
		if got := ChooseGraph(c.tbs, c.rate); got != c.want {
			t.Errorf("%d bits at rate %v: graph %d, want %d", c.tbs, c.rate, got, c.want)
		}
	}
}

func TestSegmentMatchesNaiveAtEachThreshold(t *testing.T) {
	for graph, columns := range map[BaseGraph][2]int{BG1: {22, 66}, BG2: {10, 50}} {
		for _, threshold := range []int{4, 176, 544, 624, 3824, 7608, 8424, 16824} {
			for tbs := threshold - 3; tbs <= threshold+4; tbs++ {
				blocks, z := naiveSplit(make([]byte, tbs), graph)
				got, err := Segment(tbs, graph)
				if blocks == nil {
					requireError(t, err, ErrParameter, "TBS")
					continue
				}
				want := Segmentation{C: len(blocks), KPrime: len(blocks[0]), K: columns[0] * z, Z: z, N: columns[1] * z}
				if want.C > 1 {
					want.L = 24
				}
				if want.B = want.C * (want.KPrime - want.L); err != nil || got != want {
					t.Errorf("%d bits, graph %d: got %+v (%v), want %+v", tbs, graph, got, err, want)
				}
			}
		}
	}
}

func TestUnevenSizeNamesItsNearestNeighbours(t *testing.T) {
	for _, graph := range []BaseGraph{BG1, BG2} {
		for _, around := range []int{3824, 7608, 8424, 16824, 3816*7 - 24, 8424*11 - 24} {
			divides := func(tbs int) bool { _, err := Segment(tbs, graph); return err == nil }
			for tbs := around - 15; tbs < around+15; tbs++ {
				below, above := tbs, tbs
				for !divides(below) {
					below--
				}
				for !divides(above) {
					above++
				}
				if _, err := Segment(tbs, graph); err != nil {
					requireError(t, err, ErrParameter, fmt.Sprintf("are %d and %d", below, above))
				}
			}
		}
	}
}

func TestBadParams(t *testing.T) {
	e := newEncoder(t)
	for text, change := range map[string]func(p *Params){
		"(TBS) is 0 bits, and must be 1 to":              func(p *Params) { p.TBS = 0 },
		fmt.Sprint("(TBS) is ", math.MaxInt):             func(p *Params) { p.TBS = math.MaxInt },
		"8449 bits, not a multiple of its 2 code blocks": func(p *Params) { p.TBS = 8425 },
		"base graph is 0, and must be 1 or 2":            func(p *Params) { p.Graph = 0 },
		"base graph is 3":                                func(p *Params) { p.Graph = 3 },
		"rv is 4, and must be 0 to 3":                    func(p *Params) { p.RV = 4 },
		"rv is -1":                                       func(p *Params) { p.RV = -1 },
		"Qm is 3, and must be 1, 2, 4, 6, 8 or 10":       func(p *Params) { p.Qm = 3 },
		"Qm is 0":                         func(p *Params) { p.Qm = 0 },
		"layers is 0, and must be 1 to 4": func(p *Params) { p.Layers = 0 },
		"layers is 5":                     func(p *Params) { p.Layers = 5 },
		"Nref is -1 bits, which leaves nothing to send":       func(p *Params) { p.Nref = -1 },
		"G is 198 bits, and must be a positive multiple of 4": func(p *Params) { p.G = 198 },
		"G is 0 bits":     func(p *Params) { p.G = 0 },
		"must be at most": func(p *Params) { p.G = math.MaxInt - 3 },
	} {
		p := Params{TBS: 80, Graph: BG1, Qm: 2, Layers: 2, G: 200}
		change(&p)
		requireError(t, e.Encode(make([]byte, 25), make([]byte, 10), p), ErrParameter, text)
		_, err := p.Block(0)
		requireError(t, err, ErrParameter, text)
	}
	for _, r := range []int{-1, 2} {
		_, err := Params{TBS: 8456, Graph: BG1, Qm: 2, Layers: 2, G: 200}.Block(r)
		requireError(t, err, ErrParameter, "must be 0 to 1")
	}
	requireError(t, e.Split(nil, nil, 8425, BG1), ErrParameter, "TBS")
	requireError(t, e.Warm(0), ErrParameter, "base graph")
	requireError(t, e.Warm(BG1, 17), ErrParameter, "Z is 17")
}

func TestBadBlockParams(t *testing.T) {
	e := newEncoder(t)
	for text, change := range map[string]func(p *BlockParams){
		"base graph is 0": func(p *BlockParams) { p.Graph = 0 },
		"Z is 0":          func(p *BlockParams) { p.Z = 0 },
		"Z is 416":        func(p *BlockParams) { p.Z = 416 },
		"KPrime is 0":     func(p *BlockParams) { p.KPrime = 0 },
		"KPrime is 101 bits, and must be 1 to 100": func(p *BlockParams) { p.KPrime = 101 },
		"Qm is 20": func(p *BlockParams) { p.Qm = 20 },
		"E is 199 bits, and must be a multiple of Qm": func(p *BlockParams) { p.E = 199 },
		"E is -2": func(p *BlockParams) { p.E = -2 },
		"only fillers to send; it must be 0 for no limit, or more than 80": func(p *BlockParams) { p.KPrime, p.Nref = 20, 80 },
	} {
		p := BlockParams{Graph: BG2, Z: 10, KPrime: 80, Qm: 2, E: 200}
		change(&p)
		requireError(t, e.EncodeBlock(make([]byte, 25), make([]byte, 10), p), ErrParameter, text)
	}
}

func TestBadBuffersAreLeftAlone(t *testing.T) {
	e := newEncoder(t)
	for _, call := range []func(dst, src []byte) error{
		func(dst, src []byte) error {
			return e.Encode(dst, src, Params{TBS: 80, Graph: BG2, Qm: 2, Layers: 1, G: 96})
		},
		func(dst, src []byte) error { return e.Split(dst, src, 80, BG2) },
		func(dst, src []byte) error {
			return e.EncodeBlock(dst, src, BlockParams{Graph: BG2, Z: 10, KPrime: 80, Qm: 2, E: 96})
		},
	} {
		memory := noise(4, 320)
		requireError(t, call(memory[:12], memory[20:29]), ErrLength, "input has 9 bytes", "take 10")
		requireError(t, call(memory[:13], memory[20:30]), ErrLength, "output has 13 bytes", "take 12")
		requireError(t, call(memory[:12], memory[11:21]), ErrOverlap)
		if !bytes.Equal(memory, noise(4, 320)) {
			t.Error("a call that failed wrote something")
		}
	}
}

func TestBufferLimit(t *testing.T) {
	for _, c := range [][3]int{{1277992, 152, 12611}, {1, 1, 1}, {2, 3, 1}, {math.MaxInt, 1, maxBits}, {math.MaxInt, math.MaxInt, 1}} {
		if got, err := BufferLimit(c[0], c[1]); err != nil || got != c[2] {
			t.Errorf("BufferLimit(%d, %d) = %d (%v), want %d", c[0], c[1], got, err, c[2])
		}
	}
	_, err := BufferLimit(2, 4)
	requireError(t, err, ErrParameter, "TBS_LBRM is 2 bits", "nothing to send", "at least 3")
	_, err = BufferLimit(1000, 0)
	requireError(t, err, ErrParameter, "code blocks is 0")
}

func TestTierSelection(t *testing.T) {
	t.Setenv("QCLDPC_KERNELS", "generic")
	if e := newEncoder(t, nil); e.tier.String() != "generic" {
		t.Errorf("the tier is %v", e.tier)
	}
	_, err := New(WithTier("abacus"))
	requireError(t, err, encoder.ErrNotApplicable, "abacus")
	t.Setenv("QCLDPC_KERNELS", "abacus")
	_, err = New()
	requireError(t, err, encoder.ErrNotApplicable, "QCLDPC_KERNELS")
}

// AllocsPerRun would hide planning in its warm-up run, so each run takes new
// parameters. Its average rounds away the runtime's own stray allocation, but not
// the hundreds that one plan makes.
func TestWarmEncoderNeverAllocates(t *testing.T) {
	e := newEncoder(t)
	if err := errors.Join(e.Warm(BG1, 208), e.Warm(BG2, 32)); err != nil {
		t.Fatal(err)
	}
	src, dst, run := bytesFor(8456), bytesFor(1<<16), 0
	allocations := testing.AllocsPerRun(20, func() {
		for i := 20 * run; i < 20*(run+1); i++ {
			p := Params{TBS: 8456, Graph: BG1, RV: i / 2 % 4, Qm: 2 + i/8%4*2, Layers: 1, Nref: i % 3 * 9000, G: 96 * (1 + i)}
			if i%2 == 1 {
				p.TBS, p.Graph, p.G = 240, BG2, 24*(1+i/5)
			}
			if err := e.Encode(dst[:p.G/8], src[:p.TBS/8], p); err != nil {
				t.Fatal(err)
			}
		}
		run++
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestOnlyTheNeededParityIsComputed(t *testing.T) {
	for _, c := range []struct{ rv, e, want int }{{0, 20 * 384, 0}, {0, 9152, 4}, {0, 24*384 + 8, 8}, {3, 9152, 10}, {2, 9152, 26}, {0, 1 << 20, 46}} {
		e := newEncoder(t)
		if err := e.EncodeBlock(bytesFor(c.e), bytesFor(8448), BlockParams{Graph: BG1, Z: 384, KPrime: 8448, RV: c.rv, Qm: 8, E: c.e}); err != nil {
			t.Fatal(err)
		}
		columns := 0
		if used := e.workspaces.Get().encoder; used != nil {
			columns = used.Code().N() / 384
		}
		if columns != c.want {
			t.Errorf("rv %d, E = %d: %d columns of parity, want %d", c.rv, c.e, columns, c.want)
		}
	}
}
