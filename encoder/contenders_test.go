package encoder

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

// codeWithCore has several shifts in most blocks, so that erasure decoding stalls.
func codeWithCore(t *testing.T, random *rand.Rand) *code.Code {
	s := code.Structure{Z: []int{8, 12, 21, 64, 100}[random.IntN(5)], BlockRows: 2 + random.IntN(3)}
	s.BlockColumns = s.BlockRows + 2
	for i := range s.BlockRows * s.BlockColumns {
		for _, shift := range random.Perm(s.Z)[:[]int{0, 2, 3, 3}[random.IntN(4)]] {
			s.Circulants = append(s.Circulants, code.Circulant{Row: i / s.BlockColumns, Column: i % s.BlockColumns, Shift: shift, Value: 1})
		}
	}
	c, err := code.FromStructure(s)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Options name only a method and a layout, so the tests that use them never run
// a program that loses to another of its method.
func TestContendersThatLoseAreRightToo(t *testing.T) {
	t.Parallel()
	random, byCramer, cases := rand.New(rand.NewPCG(1, 1)), 0, 120
	if testing.Short() {
		cases = 15
	}
	for i := range cases {
		c := codeWithCore(t, random)
		message := make([]byte, c.MessageBytes())
		for at := range message {
			message[at] = byte(random.Uint32())
		}
		want, tier := bridge.Reference(t, c).Encode(message), asm.Available()[i%len(asm.Available())]
		p := newPlanner(nil, c, equations.Encoding(c, c.Transmitted()), settings{tier: tier})
		for _, o := range p.contenders {
			p.weighGuess(o)
			if p.build(o); o.err != nil {
				continue
			}
			got := make([]byte, len(want))
			if o.engine.Run(got, message, 1); !bytes.Equal(got, want) {
				t.Errorf("case %d: contender %d, %s in layout %v on %v, gives %x, want %x", i, o.id, o.method, o.layout, tier, got, want)
			}
			if o.Shortcut && o.layout == layout.Word {
				byCramer++
			}
		}
	}
	if byCramer < cases/10 {
		t.Errorf("only %d of %d cores were solved by Cramer's rule", byCramer, cases)
	}
}
