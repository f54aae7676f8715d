package encoder_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// shortStride thins the long lists for the race detector and for emulators.
const shortStride = 11

// sameShapeAsDVBS2 reports the long lists of long codes that add only other numbers
// to what DVB-S2 tries, and so are spared the slow checks.
func sameShapeAsDVBS2(v vectors.Case) bool {
	return slices.Contains([]string{"dvbs2x", "dvbt2", "atsc3"}, v.Set)
}

func methodsFor(v vectors.Case) []encoder.Method {
	if sameShapeAsDVBS2(v) {
		return []encoder.Method{encoder.Iterative}
	}
	return encoder.Methods()
}

func TestVectorsByEveryMethodOnEveryTier(t *testing.T) {
	for i, v := range vectors.Cases() {
		if testing.Short() && i%shortStride != 0 {
			continue
		}
		t.Run(v.Code, func(t *testing.T) {
			t.Parallel()
			c := lookup(t, v.Code)
			if c.K() != v.K || c.N() != v.N {
				t.Fatalf("the code is (%d, %d), want (%d, %d)", c.N(), c.K(), v.N, v.K)
			}
			for _, tier := range encoder.Tiers() {
				for _, method := range methodsFor(v) {
					enc, err := encoder.New(c, encoder.WithTier(tier), encoder.WithMethod(method))
					if (method == encoder.Sparse || method == encoder.GFT) && errors.Is(err, encoder.ErrNotApplicable) {
						continue
					}
					if err != nil {
						t.Fatalf("%s, %s: %v", method, tier, err)
					}
					word := make([]byte, c.CodewordBytes())
					if err := enc.Encode(word, v.Message); err != nil || !v.Matches(word) {
						t.Fatalf("%s, %s: wrong codeword (error %v)", method, tier, err)
					}
					frames := enc.BatchFrames() + 1
					batch := make([]byte, frames*len(word))
					if err := enc.EncodeBatch(batch, bytes.Repeat(v.Message, frames)); err != nil || !bytes.Equal(batch, bytes.Repeat(word, frames)) {
						t.Fatalf("%s, %s: wrong batch (error %v)", method, tier, err)
					}
				}
			}
		})
	}
}

func TestVectorsCheckAndExtract(t *testing.T) {
	for i, v := range vectors.Cases() {
		if (testing.Short() || sameShapeAsDVBS2(v) && v.N > 16200) && i%shortStride != 0 {
			continue
		}
		c := lookup(t, v.Code)
		word, message := make([]byte, c.CodewordBytes()), make([]byte, c.MessageBytes())
		if err := newEncoder(t, c).Encode(word, v.Message); err != nil || !v.Matches(word) {
			t.Fatalf("%s: wrong codeword by the default plan (error %v)", v.Code, err)
		}
		if err := c.Check(word); err != nil {
			t.Errorf("%s: %v", v.Code, err)
		}
		if err := c.Extract(message, word); err != nil || !bytes.Equal(message, v.Message) {
			t.Errorf("%s: wrong message (error %v)", v.Code, err)
		}
		word[i%(len(word)-1)] ^= 1
		if err := c.Check(word); !errors.Is(err, code.ErrNotCodeword) {
			t.Errorf("%s: a flipped bit gives %v", v.Code, err)
		}
	}
}

func lookup(tb testing.TB, name string) *code.Code {
	tb.Helper()
	c, err := catalog.Lookup(name)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func newEncoder(tb testing.TB, c *code.Code, opts ...encoder.Option) *encoder.Encoder {
	tb.Helper()
	enc, err := encoder.New(c, opts...)
	if err != nil {
		tb.Fatal(err)
	}
	return enc
}
