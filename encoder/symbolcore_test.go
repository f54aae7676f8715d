package encoder_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/shapes"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// Ones alone, and even weights, lose rank over any field.
func TestNonBinaryCoresOnBlocks(t *testing.T) {
	rounds, partial := 48, 0
	if testing.Short() {
		rounds = 12
	}
	for seed := range uint64(rounds) {
		random := rand.New(rand.NewPCG(seed, 2))
		f, err := gf2m.New(2 + int(seed%7))
		if err != nil {
			t.Fatal(err)
		}
		z, rows := []int{32, 33, 45, 64, 36}[seed%5], 3+random.IntN(2)
		s := shapes.Irregular(seed, z, rows, slices.Repeat([][]int{{2}, {3}, {2, 3}}[seed%3], 2*rows)[:rows+1+random.IntN(2)])
		for i := range s.Circulants {
			s.Circulants[i].Value = gf2m.Element(1 + random.IntN(f.Size()-1)*int(seed%2))
		}
		c, err := code.FromStructure(s, code.WithField(f))
		if err != nil {
			t.Fatal(err)
		}
		const frames = 3
		var messages, want []byte
		reference := bridge.Reference(t, c)
		for frame := range frames {
			message := vectors.Message(fmt.Sprint(seed, frame), c.MessageBits())
			messages, want = append(messages, message...), append(want, reference.Encode(message)...)
		}
		onBlocks, err := iterative.New(method.Problem{System: equations.Of(c), Task: equations.Encoding(c, c.Transmitted())}).OnBlocks()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		partial += int(onBlocks.Counts().BitOps)
		for _, tier := range asm.Available() {
			for _, l := range layout.ForBlocks(f.Bits()) {
				engine, err := layout.Compile(onBlocks, l, tier)
				if err != nil {
					t.Fatal(err)
				}
				got := make([]byte, len(want))
				if engine.Run(got, messages, frames); !bytes.Equal(got, want) {
					t.Errorf("seed %d, %v on %v: other codewords than the oracle's", seed, l, tier)
				}
			}
		}
	}
	if partial == 0 {
		t.Error("no block was partly message")
	}
}
