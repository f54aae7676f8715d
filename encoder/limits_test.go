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
		t.Skip("this is about the AVX-512 kernel")
	}
}

// Circulants of whole bytes are rare among the random ones, and so is their layout.
func TestRandomCirculantsInRegisters(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		tier, sizes := rapid.SampledFrom(encoder.Tiers()).Draw(t, "tier"), rapid.IntRange(1, 48)
		if tier != encoder.AVX512 {
			sizes = rapid.OneOf(rapid.IntRange(16, 54), rapid.SampledFrom([]int{16, 24, 32, 40, 48}))
		}
		s := drawBlocks(t, random, gf2m.Binary(), 8*sizes.Draw(t, "bytes"))
		if rapid.IntRange(0, 3).Draw(t, "full rank") > 0 { // a lost rank mostly leaves part of a block as message
			for row := range s.BlockRows {
				s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: s.BlockColumns + row, Shift: random.IntN(s.Z), Value: 1})
				if row > 0 {
					s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: s.BlockColumns + random.IntN(row), Shift: random.IntN(s.Z), Value: 1})
				}
			}
			s.BlockColumns += s.BlockRows
		}
		def := expand(s)
		c, err := code.FromStructure(s, drawOptions(t, random, &def, s.Z)...)
		if err != nil {
			t.Skip("nothing is left to encode")
		}
		enc, err := encoder.New(c, encoder.WithTier(tier), encoder.WithLayout(encoder.Register))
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

// A limit is a code that a layout takes, or the end of the message with which it refuses.
type limit struct {
	code    *code.Code
	refusal string
}

func checkLimits(t *testing.T, tier encoder.Tier, layout encoder.Layout, limits []limit) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	for i, test := range limits {
		enc, err := encoder.New(test.code, encoder.WithTier(tier), encoder.WithMethod(encoder.Iterative), encoder.WithLayout(layout))
		if test.refusal != "" {
			if !errors.Is(err, encoder.ErrNotApplicable) || !strings.HasSuffix(err.Error(), test.refusal) {
				t.Errorf("%s, case %d: got %v, want a refusal that ends with %q", tier, i, err, test.refusal)
			}
			continue
		}
		if err == nil {
			err = newSample(random, test.code, bridge.Reference(t, test.code)).compare(random, enc)
		}
		if err != nil {
			t.Errorf("%s, case %d: %v", tier, i, err)
		}
	}
}

func TestRegisterLayoutAtItsLimits(t *testing.T) {
	for _, tier := range encoder.Tiers() {
		if tier == encoder.AVX512 {
			checkLimits(t, tier, encoder.Register, []limit{
				{oneRowOfShifts(t, 384, 2), ""},
				{oneRowOfShifts(t, 192, 84), ""}, // the last that take AVX2's kernel
				{oneRowOfShifts(t, 192, 85), ""},
				{oneRowOfShifts(t, 8, 910), ""},
				{oneRowOfShifts(t, 8, 2, code.WithPadding(24)), ""},
				{oneRowOfShifts(t, 392, 2), "needs circulants of 1 to 48 whole bytes"},
				{oneRowOfShifts(t, 12, 2), "needs circulants of 1 to 48 whole bytes"},
				{oneRowOfShifts(t, 8, 911), "910 blocks"},
				{oneRowOfShifts(t, 16, 2, code.WithPunctured(code.Range(0, 8))), "layout register: the register layout needs frames of whole blocks"},
			})
			continue
		}
		checkLimits(t, tier, encoder.Register, []limit{
			{oneRowOfShifts(t, 432, 2), ""},
			{oneRowOfShifts(t, 128, 126), ""},
			{oneRowOfShifts(t, 128, 2, code.WithPadding(384)), ""},
			{oneRowOfShifts(t, 440, 2), "needs circulants of 16 to 54 whole bytes"},
			{oneRowOfShifts(t, 120, 2), "needs circulants of 16 to 54 whole bytes"},
			{oneRowOfShifts(t, 128, 127), "126 blocks"},
		})
	}
}

func TestLanesLayoutAtItsLimits(t *testing.T) {
	const refusal = "up to 4096 terms of 56 bits, in 8 KiB"
	for _, tier := range encoder.Tiers() {
		checkLimits(t, tier, encoder.Lanes, []limit{
			{oneRowOfShifts(t, 2, 1), ""},
			{oneRowOfShifts(t, 9, 2, code.WithPadding(200)), ""},
			{oneRowOfShifts(t, 55, 270), ""}, // the last that run in groups
			{oneRowOfShifts(t, 55, 1170), ""},
			{oneRowOfShifts(t, 55, 1200), refusal},
			{oneRowOfShifts(t, 3, 4100), refusal},
		})
	}
}
