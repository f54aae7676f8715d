package encoder_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func TestGFTEncodesTheAlgebraicCodesAndC2(t *testing.T) {
	t.Parallel()
	cases := slices.DeleteFunc(vectors.Cases("constructions"), func(v vectors.Case) bool { return strings.HasPrefix(v.Code, "rs-perm") })
	for _, v := range append(cases, vectorOf(t, "ccsds-8160-7136")) {
		if testing.Short() && v.N > 1000 {
			continue
		}
		c := lookup(t, v.Code)
		for _, tier := range encoder.Tiers() {
			enc := newEncoder(t, c, encoder.WithMethod(encoder.GFT), encoder.WithTier(tier))
			frames := enc.BatchFrames() + 1
			words := make([]byte, frames*c.CodewordBytes())
			if err := enc.EncodeBatch(words, bytes.Repeat(v.Message, frames)); err != nil || !allMatch(v, words, frames) {
				t.Errorf("%s on %s: wrong codewords (error %v)", v.Code, tier, err)
			}
		}
	}
}

func TestGFTOnRandomArrays(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		z := rapid.SampledFrom([]int{3, 7, 9, 15, 21, 31, 45, 63}).Draw(t, "size")
		s := drawStructure(t, random, gf2m.Binary(), 64)
		s.Z, s.BlockColumns = z, s.BlockColumns+1 // the spare column leaves some message
		s.Circulants = slices.DeleteFunc(s.Circulants, func(c code.Circulant) bool { return c.Shift >= z })
		c, err := code.FromStructure(s)
		if err != nil {
			t.Fatal(err)
		}
		// Shortening the first message positions keeps the others where they are.
		shortened := c.MessagePositions()[:random.IntN(z)]
		last := c.Columns() - 1
		c, err = c.With(code.WithShortened(shortened), code.WithPunctured(code.Range(last-random.IntN(z), last)), code.WithPadding(random.IntN(3)))
		if err != nil {
			t.Skip("the shortened and punctured positions meet")
		}
		enc, err := encoder.New(c, encoder.WithMethod(encoder.GFT))
		if err != nil {
			t.Fatal(err)
		}
		reference, err := oracle.New(bridge.Definition(c))
		if err != nil {
			t.Fatal(err)
		}
		sample := newSample(random, c, reference)
		if err := errors.Join(sample.compare(random, enc), sample.compareParity(enc)); err != nil {
			t.Fatal(err)
		}
	})
}

func TestGFTWithParityFirst(t *testing.T) {
	c, err := code.FromShifts(7, [][]int{{0, 1, 2, 4}, {-1, 3, 0, 5}}, code.WithParityFirst())
	if err != nil {
		t.Fatal(err)
	}
	def := bridge.Definition(c)
	def.MessagePositions = code.Range(14, 28)
	reference, err := oracle.New(def)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	if err := newSample(random, c, reference).compare(random, newEncoder(t, c, encoder.WithMethod(encoder.GFT))); err != nil {
		t.Error(err)
	}
}

func TestGFTSaysWhyItDoesNotApply(t *testing.T) {
	small := lookup(t, "rs-gft:q=7,n=7,m=3")
	for says, c := range map[string]*code.Code{
		"size 128 is even":       lookup(t, "ccsds-2048-1024"),
		"beyond GF(2^18)":        lookup(t, "array:p=37,gamma=2,rho=4"),
		"not binary":             lookup(t, "nb-cycle:example=168-84"),
		"not made of circulants": lookup(t, "rs-perm:q=8,gamma=3,rho=8"),
		"accumulator":            lookup(t, "dvbs2-16200-7200"),
		"million terms":          lookup(t, "array:p=8191,gamma=1,rho=2"),
		"not a sum of whole":     with(t, small, code.WithExtraChecks([][]int{{0, 9}})),
		"determine one for one":  with(t, small, code.WithShortened([]int{48})),
	} {
		if _, err := encoder.New(c, encoder.WithMethod(encoder.GFT)); !errors.Is(err, encoder.ErrNotApplicable) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want a refusal saying %q", err, says)
		}
	}
}

func with(tb testing.TB, c *code.Code, opts ...code.Option) *code.Code {
	tb.Helper()
	changed, err := c.With(opts...)
	if err != nil {
		tb.Fatal(err)
	}
	return changed
}
