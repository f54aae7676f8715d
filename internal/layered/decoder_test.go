package layered

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// noisyFrames runs from clean frames to hopeless ones, some of them saturated.
func noisyFrames(t *testing.T, c *code.Code, random *rand.Rand, frames int) (messages []byte, llrs []int8) {
	t.Helper()
	enc, codeword := must(encoder.New(c)), make([]byte, c.CodewordBytes())
	for range frames {
		message := make([]byte, c.MessageBytes())
		for i := range c.K() {
			if random.IntN(2) == 1 {
				bitvec.Flip(message, i)
			}
		}
		if err := enc.Encode(codeword, message); err != nil {
			t.Fatal(err)
		}
		messages = append(messages, message...)
		deviation := (0.3 + 0.45*random.Float64()) / math.Sqrt(float64(c.K())/float64(c.N()))
		gain := []float64{8, 8, 8, 1e6}[random.IntN(4)] / (deviation * deviation)
		// A few strong errors in a clean frame keep it failing until its answers reach their limit.
		stubborn := random.IntN(4) == 0
		for i := range c.N() {
			y := 1 - 2*float64(bitvec.Get(codeword, i))
			switch {
			case !stubborn:
				y += deviation * random.NormFloat64()
			case i < c.N()-4:
				y *= 4 + random.Float64()
			default:
				y *= -9
			}
			llrs = append(llrs, int8(within(int(gain*y), -128, 127)))
		}
	}
	return messages, llrs
}

// fence moves an engine's memory against an inaccessible page, and spoils what it must not rely on.
func fence(t *testing.T, e *Engine, edge guard.Edge) {
	for _, part := range [][]byte{e.memory[:e.zeros], e.memory[e.answers:e.words], e.memory[e.words+e.frames*e.wordBytes:]} {
		for i := range part {
			part[i] = byte(i * 77)
		}
	}
	for _, b := range []*[]byte{&e.memory, &e.signs, &e.gathered} {
		*b = guard.New(t, len(*b)).Copy(edge, *b)
	}
}

// agree compares every tier and several batch sizes with the naive decoder, and counts the frames that converge.
func agree(t *testing.T, c *code.Code, random *rand.Rand, frames int) (converged, halvings int) {
	t.Helper()
	const iterations = 8
	_, llrs := noisyFrames(t, c, random, frames)
	oracle, size := newNaive(c), c.MessageBytes()
	var want []byte
	wantOutcomes := make([]Outcome, frames)
	for f := range frames {
		var message []byte
		if message, wantOutcomes[f] = oracle.decode(llrs[f*c.N():], iterations); wantOutcomes[f].Converged {
			converged++
		}
		want = append(want, message...)
	}
	for _, tier := range asm.Available() {
		d := must(New(c, tier))
		fence(t, d.wide, guard.Edges()[random.IntN(2)])
		fence(t, d.single, guard.Edges()[random.IntN(2)])
		for _, batch := range []int{frames, 1, 3} {
			got, outcomes := bytes.Repeat([]byte{0xa5}, len(want)), make([]Outcome, frames)
			for f := 0; f < frames; f += batch {
				end := min(f+batch, frames)
				d.Decode8(got[f*size:end*size:end*size], llrs[f*c.N():end*c.N():end*c.N()], outcomes[f:end], iterations)
			}
			if !slices.Equal(outcomes, wantOutcomes) || !bytes.Equal(got, want) {
				t.Fatalf("%v in batches of %d: same messages %t, outcomes\n%v, want\n%v", tier, batch, bytes.Equal(got, want), outcomes, wantOutcomes)
			}
		}
	}
	return converged, oracle.halvings
}

func TestEveryTierAndBatchFollowsTheRule(t *testing.T) {
	names := []string{
		"wifi-648-324", "nr-bg2-z7", "ccsds-128-64", "peg:n=96,m=48", "dvbs2-16200-7200", "atsc3-16200-3240", "ccsds-8160-7136",
		"nr-bg1-z64", "nr-bg2-z52", "wifi-1944-1620", "ccsds-2048-1024", "eg:s=3", "rs-qc:q=16,gamma=6,rho=16", "gld:n=225",
	}
	if testing.Short() {
		names = names[:5]
	}
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			c := must(catalog.Lookup(name))
			frames := within(20000/c.N(), 3, 70)
			if converged, _ := agree(t, c, rand.New(rand.NewPCG(1, uint64(i))), frames); converged == 0 || frames > 20 && converged == frames {
				t.Errorf("%d of %d frames converged, and the test needs both kinds", converged, frames)
			}
		})
	}
}

// randomCode has clashing circulants, empty blocks and layers, staircases, and columns that are not sent.
func randomCode(random *rand.Rand) (*code.Code, error) {
	s := code.Structure{
		Z:         []int{2, 3, 5, 15, 16, 17, 31, 32, 33, 63, 64, 65, 100, 129}[random.IntN(14)],
		BlockRows: 1 + random.IntN(4), Staircase: random.IntN(3) == 0,
	}
	s.BlockColumns = s.BlockRows + 1 + random.IntN([]int{3, 12}[random.IntN(2)])
	for row := range s.BlockRows {
		for column := range s.BlockColumns {
			for _, shift := range random.Perm(s.Z)[:min(s.Z, []int{0, 1, 1, 1, 1, 2, 3}[random.IntN(7)])] {
				s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: column, Shift: shift, Value: 1})
			}
		}
	}
	c, err := code.FromStructure(s)
	if err != nil || s.Z < 5 {
		return c, err
	}
	// No block is wholly shortened or punctured, as the naive decoder drops nothing.
	columns := random.Perm(c.Columns())
	opts := []code.Option{code.WithShortened(columns[:2]), code.WithPunctured(columns[2:4]), code.WithPadding(3), code.WithExtraChecks([][]int{columns[4:9]})}
	if c, err = c.With(opts[:random.IntN(len(opts)+1)]...); err != nil || random.IntN(2) == 0 {
		return c, err
	}
	positions := c.MessagePositions()
	random.Shuffle(len(positions), func(i, j int) { positions[i], positions[j] = positions[j], positions[i] })
	return c.With(code.WithMessagePositions(positions))
}

func TestRandomStructuresFollowTheRule(t *testing.T) {
	codes := 120
	if testing.Short() {
		codes = 15
	}
	halvings := 0
	for seed := range codes {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(2, uint64(seed)))
			c := must(randomCode(random))
			_, n := agree(t, c, random, within(3000/c.N(), 3, 70))
			halvings += n
		})
	}
	if halvings == 0 {
		t.Error("no frame was halved")
	}
}

func TestUnsentParityAndKnownBlocksAreLeftOut(t *testing.T) {
	// Z is 52, so 4 of the 10 blocks of the message are fillers, and 600 bits need 8 rows.
	c := must(must(catalog.Lookup("nr-bg2-z52")).With(code.WithShortened(code.Range(300, 520)),
		code.WithPunctured(append(code.Range(0, 104), code.Range(924, 52*52)...))))
	g, slots := wholeGraph(c)
	g.prune(slots.runs(c.Punctured()))
	if len(g.Layers) != 8 || slices.ContainsFunc(slices.Concat(g.Layers...), func(e Edge) bool { return 6 <= e.Block && e.Block < 10 }) {
		t.Errorf("the layers are %v", g.Layers)
	}
	const frames = 20
	sent, llrs := noisyFrames(t, c, rand.New(rand.NewPCG(3, 4)), frames)
	for _, tier := range asm.Available() {
		got, outcomes, size, good := make([]byte, len(sent)), make([]Outcome, frames), c.MessageBytes(), 0
		must(New(c, tier)).Decode8(got, llrs, outcomes, 20)
		for f, o := range outcomes {
			if o.Converged {
				good++
				if !bytes.Equal(got[f*size:][:size], sent[f*size:][:size]) {
					t.Errorf("%v: frame %d is wrong", tier, f)
				}
			}
		}
		if good < frames/2 {
			t.Errorf("%v: only %d of %d frames converged", tier, good, frames)
		}
	}
}
