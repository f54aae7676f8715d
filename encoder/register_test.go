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
)

func needAVX512(t *testing.T) {
	t.Helper()
	if !slices.Contains(encoder.Tiers(), encoder.AVX512) {
		t.Skip("the register layout needs AVX-512")
	}
}

// Circulants of whole bytes are rare among the random ones, and so is their layout.
func TestRandomCirculantsInRegisters(t *testing.T) {
	t.Parallel()
	needAVX512(t)
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		s := drawBlocks(t, random, gf2m.Binary(), 8*rapid.IntRange(1, 48).Draw(t, "bytes"))
		def := expand(s)
		c, err := code.FromStructure(s, drawOptions(t, random, &def, s.Z)...)
		if err != nil {
			t.Skip("nothing is left to encode")
		}
		enc, err := encoder.New(c, encoder.WithTier(encoder.AVX512), encoder.WithLayout(encoder.Register))
		if errors.Is(err, encoder.ErrNotApplicable) {
			t.Skip("the frames are not whole blocks")
		}
		reference, referenceErr := oracle.New(def)
		if err := errors.Join(err, referenceErr); err != nil {
			t.Fatal(err)
		}
		sample := newSample(random, c, reference)
		if err := errors.Join(sample.compare(random, enc), sample.compareParity(enc)); err != nil {
			t.Fatal(err)
		}
	})
}

// The kernel takes another path when its output is too long for the caches.
func TestRegisterLayoutOnALongBatch(t *testing.T) {
	needAVX512(t)
	const name, frames = "nr-bg1-z384", 3003
	c, v := lookup(t, name), vectorOf(t, name)
	enc, words := newEncoder(t, c, encoder.WithTier(encoder.AVX512), encoder.WithLayout(encoder.Register)), make([]byte, frames*c.CodewordBytes())
	if err := enc.EncodeBatch(words, bytes.Repeat(v.Message, frames)); err != nil || !allMatch(v, words, frames) {
		t.Errorf("wrong codewords (error %v)", err)
	}
}

// oneRowOfShifts has so many message blocks, and a block of parity.
func oneRowOfShifts(t *testing.T, z, blocks int, opts ...code.Option) *code.Code {
	t.Helper()
	shifts := make([]int, blocks+1)
	for j := range shifts {
		shifts[j] = (j*j + 3) % z
	}
	c, err := code.FromShifts(z, [][]int{shifts}, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestRegisterLayoutAtItsLimits(t *testing.T) {
	needAVX512(t)
	random := rand.New(rand.NewPCG(1, 1))
	for i, test := range []struct {
		code    *code.Code
		refusal string
	}{
		{oneRowOfShifts(t, 384, 2), ""},
		{oneRowOfShifts(t, 8, 909), ""},
		{oneRowOfShifts(t, 8, 2, code.WithPadding(24)), ""},
		{oneRowOfShifts(t, 392, 2), "needs circulants of 1 to 48 whole bytes"},
		{oneRowOfShifts(t, 12, 2), "needs circulants of 1 to 48 whole bytes"},
		{oneRowOfShifts(t, 8, 910), "910 blocks"},
		{oneRowOfShifts(t, 16, 2, code.WithPunctured(code.Range(0, 8))), "layout register: the register layout needs frames of whole blocks"},
	} {
		enc, err := encoder.New(test.code, encoder.WithTier(encoder.AVX512), encoder.WithMethod(encoder.Iterative), encoder.WithLayout(encoder.Register))
		if test.refusal != "" {
			if !errors.Is(err, encoder.ErrNotApplicable) || !strings.HasSuffix(err.Error(), test.refusal) {
				t.Errorf("case %d: got %v, want a refusal that ends with %q", i, err, test.refusal)
			}
			continue
		}
		if err == nil {
			err = newSample(random, test.code, bridge.Reference(t, test.code)).compare(random, enc)
		}
		if err != nil {
			t.Errorf("case %d: %v", i, err)
		}
	}
}
