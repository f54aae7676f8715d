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
		message, width := vectors.Message(name, c.MessageBits()), c.Field().Bits()
		word := oracle.Unpack(encodedOnce(t, c, message), c.N(), width)
		var carried []uint32
		for _, column := range c.MessagePositions() {
			carried = append(carried, word[column])
		}
		if !bridge.Definition(c).Satisfies(word) || !bytes.Equal(oracle.Pack(carried, width), message) {
			t.Errorf("%s: the word is not the message's codeword", name)
		}
	}
}
