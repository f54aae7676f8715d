package code_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

func TestSyndromesOfAnyWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"wifi-648-324", "nr-bg2-z7", "ccsds-8160-7136", "dvbs2-16200-14400", "beidou-88-44", "gld:n=420", "nb-cycle:q=64,l=16,k=12,h1=6"} {
		c, err := catalog.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		h, f := c.Matrix(), c.Field()
		var words, want []byte
		for range 11 {
			word, syndrome := make([]uint32, c.Columns()), make([]uint32, c.Rows())
			for i := range word {
				word[i] = random.Uint32N(uint32(f.Size()))
			}
			for e := range c.Entries() {
				syndrome[e.Row] ^= slowProduct(uint32(e.Value), word[e.Column], f.Polynomial(), f.Bits())
			}
			words, want = append(words, oracle.Pack(word, f.Bits())...), append(want, oracle.Pack(syndrome, f.Bits())...)
		}
		got := make([]byte, len(want))
		if err := h.SyndromeBatch(got, words); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: wrong syndromes; %v", name, err)
		}
		one := make([]byte, h.SyndromeBytes())
		if err := h.Syndrome(one, words[:h.WordBytes()]); err != nil || !bytes.HasPrefix(want, one) {
			t.Errorf("%s: wrong syndrome; %v", name, err)
		}
		if err := h.Syndrome(one, words); !errors.Is(err, code.ErrLength) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func slowProduct(a, b, polynomial uint32, bits int) (product uint32) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		if a <<= 1; a>>bits != 0 {
			a ^= polynomial
		}
	}
	return product
}

func TestAMatrixNeedNotDefineACode(t *testing.T) {
	// The rows are 11, 00 and 01, so the only codeword is zero.
	entries := []code.Entry{{Row: 0, Column: 0, Value: 1}, {Row: 0, Column: 1, Value: 1}, {Row: 2, Column: 1, Value: 1}}
	h, err := code.MatrixFromEntries(3, 2, entries)
	if err != nil {
		t.Fatal(err)
	}
	got := make([]byte, 3)
	if err := h.SyndromeBatch(got, []byte{0x80, 0x7f, 0xc0}); err != nil || !bytes.Equal(got, []byte{0x80, 0xa0, 0x20}) {
		t.Errorf("%x, %v", got, err)
	}
	entries[0].Value = 2
	if _, err := code.MatrixFromEntries(3, 2, entries); !errors.Is(err, code.ErrInvalid) {
		t.Errorf("an element outside the field: %v", err)
	}
}
