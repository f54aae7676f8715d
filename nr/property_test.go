package nr

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/nrsize"
)

func everyTier(t *testing.T) (encoders []*Encoder) {
	for _, tier := range encoder.Tiers() {
		encoders = append(encoders, newEncoder(t, WithTier(tier)))
	}
	return encoders
}

// noise returns the bytes for some bits, with the spare bits random too.
func noise(seed uint64, bits int) []byte {
	data, random := bytesFor(bits), rand.New(rand.NewPCG(seed, 0))
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

// requireBits runs a call on a buffer that is full of other bits.
func requireBits(t rapid.TB, want []byte, call func(dst []byte) error) {
	t.Helper()
	got := noise(1, 8*len(want))
	if err := call(got); err != nil {
		t.Fatal(err)
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("byte %d of %d is %#02x, want %#02x", i, len(want), got[i], want[i])
		}
	}
}

var (
	anyGraph = rapid.SampledFrom([]BaseGraph{BG1, BG2})
	anyQm    = rapid.SampledFrom([]int{1, 2, 4, 6, 8, 10})
)

// upTo draws evenly from 1 to one of the bounds. Rapid's own ranges favour small numbers.
func upTo(t *rapid.T, label string, bounds ...int) int {
	bound := rapid.SampledFrom(bounds).Draw(t, label+" bound")
	return 1 + int(rapid.Uint64().Draw(t, label)*0x9e3779b97f4a7c15>>1%uint64(bound))
}

func TestChainMatchesNaive(t *testing.T) {
	encoders := everyTier(t)
	rapid.Check(t, func(t *rapid.T) {
		p := Params{
			TBS: upTo(t, "TBS", 9000, 40000, 700, 80000), Graph: anyGraph.Draw(t, "graph"),
			RV: rapid.IntRange(0, 3).Draw(t, "rv"), Qm: anyQm.Draw(t, "Qm"), Layers: rapid.IntRange(1, 4).Draw(t, "layers"),
		}
		if testing.Short() {
			p.TBS = 1 + p.TBS%20000
		}
		for _, err := Segment(p.TBS, p.Graph); err != nil; _, err = Segment(p.TBS, p.Graph) {
			p.TBS++
		}
		src := noise(rapid.Uint64().Draw(t, "seed"), p.TBS)
		blocks, z := naiveSplit(unpack(src, p.TBS), p.Graph)
		if rapid.Bool().Draw(t, "limited") {
			p.Nref = upTo(t, "Nref", 70*z, 24*z, 70)
		}
		p.G = upTo(t, "symbols", (3*p.TBS)/(p.Layers*p.Qm)+1, (9*p.TBS)/(p.Layers*p.Qm)+1, 40) * p.Layers * p.Qm
		t.Logf("%+v", p)

		want := naiveChain(t, unpack(src, p.TBS), p)
		var wantBlocks []byte
		for _, block := range blocks {
			wantBlocks = append(wantBlocks, pack(block)...)
		}
		for _, e := range encoders {
			requireBits(t, pack(want), func(dst []byte) error { return e.Encode(dst, src, p) })
			requireBits(t, wantBlocks, func(dst []byte) error { return e.Split(dst, src, p.TBS, p.Graph) })
		}
		for r, block := range blocks {
			b, err := p.Block(r)
			if err != nil {
				t.Fatal(err)
			}
			requireBits(t, pack(want[:b.E]), func(dst []byte) error { return encoders[len(encoders)-1].EncodeBlock(dst, pack(block), b) })
			want = want[b.E:]
		}
		if len(want) > 0 {
			t.Fatalf("the blocks leave out %d bits", len(want))
		}
	})
}

// Each corner changes a block until it is in that corner, as the naive buffer shows.
func TestCornersOfTheBufferMatchNaive(t *testing.T) {
	encoders := everyTier(t)
	for name, corner := range map[string]struct {
		steer   func(t *rapid.T, p *BlockParams, n, k int)
		reached func(buffer []byte, k0, e int) bool
	}{
		"ends before the fillers": {
			func(t *rapid.T, p *BlockParams, _, k int) {
				p.RV, p.KPrime = 0, k-upTo(t, "fillers", 3*p.Z)
				p.E = max(upTo(t, "E", p.KPrime-2*p.Z-1), p.Qm)
			},
			func(buffer []byte, k0, e int) bool { return slices.Index(buffer, filler) > k0+e },
		},
		"starts inside the fillers": {
			func(t *rapid.T, p *BlockParams, n, k int) {
				// The limit brings k0 down to some column of the message.
				p.RV = rapid.IntRange(1, 3).Draw(t, "later rv")
				column, factor := upTo(t, "column", k/p.Z-3), shapes[p.Graph].starts[p.RV]
				p.Nref = (column*n + factor - 1) / factor
				p.KPrime = 2*p.Z + upTo(t, "sent", min(column, factor)*p.Z)
			},
			func(buffer []byte, k0, _ int) bool { return buffer[k0] == filler },
		},
		"goes round several times": {
			func(t *rapid.T, p *BlockParams, n, _ int) {
				p.Nref = upTo(t, "Nref", n+n/4, 100)
				p.E = 3*p.Nref + p.Qm + upTo(t, "E", 2*n, 70000)
			},
			func(buffer []byte, _, e int) bool { return e > 3*len(buffer) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				p := BlockParams{
					Graph: anyGraph.Draw(t, "graph"), Z: rapid.SampledFrom([]int{2, 7, 15, 52, 208, 384}).Draw(t, "Z"),
					RV: rapid.IntRange(0, 3).Draw(t, "rv"), Qm: anyQm.Draw(t, "Qm"),
				}
				n, k := shapes[p.Graph].sent()*p.Z, shapes[p.Graph].message*p.Z
				p.KPrime, p.E = 2*p.Z+upTo(t, "KPrime", k-2*p.Z), upTo(t, "any E", n)
				corner.steer(t, &p, n, k)
				p.E -= p.E % p.Qm
				t.Logf("%+v", p)

				src := noise(rapid.Uint64().Draw(t, "seed"), p.KPrime)
				block := unpack(src, p.KPrime)
				if buffer, k0 := naiveBuffer(naiveEncode(t, block, p.Graph, p.Z), p); !corner.reached(buffer, k0, p.E) {
					t.Skip("not in the corner") // rapid draws again, and fails if this is common
				}
				want := pack(naiveBlock(t, block, p))
				for _, e := range encoders {
					requireBits(t, want, func(dst []byte) error { return e.EncodeBlock(dst, src, p) })
				}
			})
		})
	}
}

// Outputs end on both sides of each parity column's edge, and so of each window's.
func TestEveryRangeOfParity(t *testing.T) {
	e := newEncoder(t)
	for _, graph := range []BaseGraph{BG1, BG2} {
		for _, kPrime := range []int{3, 29} { // the first leaves nothing but parity to send
			p := BlockParams{Graph: graph, Z: 3, KPrime: kPrime, Qm: 1}
			src := noise(2, kPrime)
			for p.RV = range 4 {
				p.E = 70 * p.Z
				all := naiveBlock(t, unpack(src, kPrime), p)
				for p.E = range len(all) {
					requireBits(t, pack(all[:p.E]), func(dst []byte) error { return e.EncodeBlock(dst, src, p) })
				}
			}
		}
	}
}

func TestEveryLiftingSize(t *testing.T) {
	e := newEncoder(t)
	for graph, columns := range map[BaseGraph]int{BG1: 22, BG2: 10} {
		for _, z := range nrsize.Liftings {
			if testing.Short() && z > 16 {
				break
			}
			p := BlockParams{Graph: graph, Z: z, KPrime: columns*z - 1, Qm: 2, E: 66 * z}
			src := noise(3, p.KPrime)
			before := bytes.Clone(src)
			requireBits(t, pack(naiveBlock(t, unpack(src, p.KPrime), p)), func(dst []byte) error { return e.EncodeBlock(dst, src, p) })
			if !bytes.Equal(src, before) {
				t.Fatalf("%+v: the input changed", p)
			}
		}
	}
}
