package layout

import (
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// heavyRows sends its input, and then a bit for each row: the sum of some inputs,
// and of the row before.
func heavyRows(random *rand.Rand, inBits, count int) (p *program.Program, rows [][]int) {
	b := program.NewBuilder(1, gf2m.Binary())
	b.InSymbols, b.OutSymbols, b.Echoed = inBits, inBits+count, inBits
	for at := range inBits {
		b.Inputs = append(b.Inputs, program.Span{Value: b.NewInput(), At: int32(at), Len: 1})
	}
	b.Outputs = append(b.Outputs, b.Inputs...)
	sum := program.Zero
	for row := range count {
		rows = append(rows, random.Perm(inBits)[:[]int{2, inBits / 5, inBits / 3}[row%3]])
		terms := []program.Term{program.Plain(sum)}
		for _, at := range rows[row] {
			terms = append(terms, program.Plain(b.Inputs[at].Value))
		}
		sum = b.Sum(terms...)
		b.Outputs = append(b.Outputs, program.Span{Value: sum, At: int32(inBits + row), Len: 1})
	}
	return b.Finish(), rows
}

func TestShuffledSums(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	bit := func(frame []byte, at int) byte { return frame[at/8] >> (7 - at%8) & 1 }
	for _, tier := range asm.Available()[1:] {
		for _, l := range []Layout{ByteSliced, WordSliced} {
			for _, inBits := range []int{61, 256, 333} {
				p, rows := heavyRows(random, inBits, 190)
				e, err := Compile(p, l, tier)
				if err != nil || e.shuffledSums == 0 {
					t.Fatalf("%v, %v, %d bits: no shuffles (error %v)", tier, l, inBits, err)
				}
				for _, frames := range []int{1, 8, 9, 17, 32, 41} {
					src, dst := make([]byte, frames*e.inBytes), make([]byte, frames*e.outBytes)
					_, _ = rand.NewChaCha8([32]byte{byte(frames)}).Read(src) // it never fails
					e.Run(dst, src, frames)
					for f := range frames {
						in, out := src[f*e.inBytes:], dst[f*e.outBytes:]
						var want byte
						for at := range p.OutSymbols {
							if at <= inBits {
								want = 0
							}
							from := []int{at}
							if at >= inBits {
								from = rows[at-inBits]
							}
							for _, i := range from {
								want ^= bit(in, i)
							}
							if bit(out, at) != want {
								t.Fatalf("%v, %v, %d bits: bit %d of frame %d of %d is wrong", tier, l, inBits, at, f, frames)
							}
						}
					}
				}
			}
		}
	}
}
