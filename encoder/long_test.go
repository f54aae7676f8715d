package encoder_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/shapes"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// With columns in no helpful order, the last ones are singular, and with even
// weights alone H loses rank.
func TestSparseBlocksFollowTheRule(t *testing.T) {
	rounds := 72
	if testing.Short() {
		rounds = 24
	}
	for seed := range uint64(rounds) {
		random := rand.New(rand.NewPCG(seed, 0))
		f, err := gf2m.New([]int{1, 1, 2, 3}[seed%4])
		if err != nil {
			t.Fatal(err)
		}
		z, rows := []int{2, 7, 12, 16, 64, 70}[seed/4%6], 6+random.IntN(7)
		weights := slices.Repeat([][]int{{2}, {2, 4}, {1, 2, 3}, {2, 3, 6}}[random.IntN(4)], 2*rows)[:rows+1+random.IntN(rows)]
		s := shapes.Irregular(seed, z, rows, weights)
		for i := range s.Circulants {
			s.Circulants[i].Value = gf2m.Element(1 + random.IntN(f.Size()-1)*random.IntN(2))
		}
		opts := []code.Option{code.WithField(f)}
		if block := random.IntN(3 * len(weights)); block < len(weights) && len(weights) > rows+1 {
			opts = append(opts, code.WithShortened(code.Range(block*z, (block+1)*z)))
		}
		c, err := code.FromStructure(s, opts...)
		if err != nil {
			t.Fatal(err)
		}
		reference := bridge.Reference(t, c)
		message := vectors.Message(fmt.Sprint(seed), c.MessageBits())
		if !slices.Equal(c.MessagePositions(), reference.MessagePositions()) || !bytes.Equal(encodedOnce(t, c, message), reference.Encode(message)) {
			t.Errorf("seed %d: other positions or another codeword than the oracle's", seed)
		}
	}
}

// A message of this many blocks is not probed one block at a time.
func TestWideSparseGenerator(t *testing.T) {
	f, err := gf2m.New(3)
	if err != nil {
		t.Fatal(err)
	}
	const blocks = 100
	s := shapes.Irregular(1, 16, 3, slices.Repeat([]int{1}, blocks))
	for i := range s.Circulants {
		s.Circulants[i].Value = gf2m.Element(1 + i%7)
	}
	s.BlockColumns += 3
	for _, c := range [][4]int{{0, 0, 3, 2}, {1, 0, 5, 3}, {1, 1, 0, 7}, {2, 1, 9, 1}, {2, 2, 1, 5}} {
		s.Circulants = append(s.Circulants, code.Circulant{Row: c[0], Column: blocks + c[1], Shift: c[2], Value: gf2m.Element(c[3])})
	}
	c, err := code.FromStructure(s, code.WithField(f), code.WithPunctured(code.Range(16, 32)))
	if err != nil {
		t.Fatal(err)
	}
	message := vectors.Message("wide", c.MessageBits())
	if !bytes.Equal(encodedOnce(t, c, message, encoder.WithMethod(encoder.Sparse)), bridge.Reference(t, c).Encode(message)) {
		t.Error("another codeword than the oracle's")
	}
}

func encodedOnce(t *testing.T, c *code.Code, message []byte, opts ...encoder.Option) []byte {
	t.Helper()
	enc, err := encoder.New(c, opts...)
	if err != nil {
		t.Fatal(err)
	}
	codeword := make([]byte, c.CodewordBytes())
	if err := enc.Encode(codeword, message); err != nil {
		t.Fatal(err)
	}
	return codeword
}

func TestLongCodesSatisfyTheirChecks(t *testing.T) {
	if testing.Short() {
		t.Skip("the codes have a million columns")
	}
	for name, build := range map[string]func() (*code.Code, error){
		"protograph": func() (*code.Code, error) { return code.FromStructure(shapes.LongProtograph()) },
		"cycle":      func() (*code.Code, error) { return catalog.Lookup("nb-cycle:q=64,l=4096,k=12,h1=6") },
	} {
		c, err := build()
		if err != nil {
			t.Fatal(err)
		}
		if !satisfiesChecks(t, c) {
			t.Errorf("%s: the word is not the message's codeword", name)
		}
	}
}

func satisfiesChecks(t *testing.T, c *code.Code, opts ...encoder.Option) bool {
	t.Helper()
	message, width := vectors.Message("long", c.MessageBits()), c.Field().Bits()
	word := oracle.Unpack(encodedOnce(t, c, message, opts...), c.N(), width)
	var carried []uint32
	for _, column := range c.MessagePositions() {
		carried = append(carried, word[column])
	}
	return bridge.Definition(c).Satisfies(word) && bytes.Equal(oracle.Pack(carried, width), message)
}

// Each of these is too large for the way in which smaller cores are multiplied.
func TestLargeCores(t *testing.T) {
	if testing.Short() {
		t.Skip("the cores take seconds")
	}
	for _, z := range []int{65536, 100_003} {
		c, err := code.FromStructure(shapes.Irregular(1, z, 3, []int{3, 3, 3, 3}))
		if err != nil || !satisfiesChecks(t, c, encoder.WithMethod(encoder.Iterative), encoder.WithLayout(encoder.Word)) {
			t.Errorf("circulants of size %d: %v", z, err)
		}
	}
	c, err := code.FromRows(20_000, shapes.Regular(1, 20_000, 40, 50))
	if err != nil {
		t.Fatal(err)
	}
	for _, layout := range []encoder.Layout{encoder.ByteSliced, encoder.WordSliced, encoder.BitSliced} {
		enc, random := newEncoder(t, c, encoder.WithLayout(layout)), rand.NewChaCha8([32]byte{})
		messages, words := make([]byte, enc.BatchFrames()*c.MessageBytes()), make([]byte, enc.BatchFrames()*c.CodewordBytes())
		_, _ = random.Read(messages)
		if err := enc.EncodeBatch(words, messages); err != nil {
			t.Fatal(err)
		}
		last := words[len(words)-c.CodewordBytes():]
		if err := c.CheckBatch(words); err != nil || !bridge.Definition(c).Satisfies(oracle.Unpack(last, c.N(), 1)) {
			t.Errorf("%s: no codewords: %v", layout, err)
		}
	}
}
