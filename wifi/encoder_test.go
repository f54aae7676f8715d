package wifi

import (
	"bytes"
	_ "embed"
	"encoding/hex"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

//go:embed testdata/digests.txt
var digests string

func (p Params) on(e *Encoder) chaintest.Encode {
	return func(dst, payload []byte) error { return e.Encode(dst, payload, p) }
}

func TestVectorsOnEveryTier(t *testing.T) {
	type vector struct {
		name, digest string
		Params
		want Layout
	}
	all := chaintest.Rows(t, digests, 47, func(v *vector) []any {
		l := &v.want
		return []any{&v.name, &v.Rate, &v.Ncbps, &v.Npld, &l.Ncw, &l.L, &l.Nshrt, &l.Npunc, &l.Nrep, &l.Navbits, &v.digest}
	})
	for _, tier := range encoder.Tiers() {
		e := chaintest.Must(New(WithTier(tier)))(t)
		for _, v := range all {
			l, src := chaintest.Must(v.Layout())(t), vectors.Message(v.name, v.Npld)
			if v.want.K, v.want.ExtraSymbol = l.K, l.ExtraSymbol; l != v.want {
				t.Fatalf("%s: got %+v, want %+v", v.name, l, v.want)
			}
			src[len(src)-1] |= 1<<(-v.Npld&7) - 1 // spare bits are ignored
			if chaintest.Digest(chaintest.Output(t, v.on(e), src, bitvec.Bytes(l.Navbits))) != v.digest {
				t.Errorf("%s on %s: wrong bits", v.name, tier)
			}
		}
	}
}

// Tables G.35 and G.38 of 802.11n-2009.
func TestTheStandardsExample(t *testing.T) {
	const payload = "6c19898f6821f4a5614fd7ae240cf33ae4bc5398c01e35b3e3f82560d6253533fef0412b8f531c8341be3928664466cdf6a3d80dd481" +
		"3b2fdfc358f7c652eb708f9e6a9081fd7ca9d155120474d9e93bcd938d7b7c70022099a17d8a27173915a0ec95169110"
	const parity = "98f6a671035eca1b8efd0e9764341b5983d07cc4304dd83e7f6a7ea5d1677227cb8b61a2858c76969a0346255f72cd74cdc372cbd8e4"
	encode := Params{Rate: Rate34, Ncbps: 208, Npld: 816}.on(chaintest.Must(New())(t))
	if got := chaintest.Output(t, encode, chaintest.Must(hex.DecodeString(payload))(t), 1248/8); hex.EncodeToString(got) != payload+parity {
		t.Errorf("got %x", got)
	}
}

// naiveLayout follows the clause's wording, in exact fractions.
func naiveLayout(p Params) (l Layout) {
	rate, _ := new(big.Rat).SetString(string(p.Rate))
	a, b, step := int(rate.Num().Int64()), int(rate.Denom().Int64()), p.Ncbps
	if p.STBC {
		step *= 2
	}
	for l.Navbits*a < p.Npld*b {
		l.Navbits += step
	}
	l.Ncw, l.L = (p.Npld*b+1944*a-1)/(1944*a), 1944
	for _, line := range [][5]int{{2592, 2, 2916, 1944, 1296}, {1944, 1, 0, 1944, 1944}, {1296, 1, 1464, 1944, 1296}, {648, 1, 912, 1296, 648}} {
		if l.Navbits <= line[0] {
			if l.Ncw, l.L = line[1], line[4]; l.Navbits*b >= p.Npld*b+line[2]*(b-a) {
				l.L = line[3]
			}
		}
	}
	l.K = l.L * a / b
	l.Nshrt = max(0, l.Ncw*l.K-p.Npld)
	parity, punctured := l.Ncw*(l.L-l.K), max(0, l.Ncw*l.L-l.Navbits-l.Nshrt)
	if l.ExtraSymbol = 10*punctured > 3*parity || 10*punctured > parity && 5*l.Nshrt*(b-a) < 6*punctured*a; l.ExtraSymbol {
		l.Navbits += step
	}
	l.Npunc, l.Nrep = max(0, l.Ncw*l.L-l.Navbits-l.Nshrt), max(0, l.Navbits-parity-p.Npld)
	return l
}

// naiveEncode works a byte per bit and a codeword at a time.
func naiveEncode(t *testing.T, l Layout, bare *encoder.Encoder, payload []byte) []byte {
	var out []byte
	taken := 0
	for i := range l.Ncw {
		share := func(total int) int { return (total + l.Ncw - 1 - i) / l.Ncw }
		message, codeword := make([]byte, bitvec.Bytes(l.K)), make([]byte, l.L/8)
		for j := range l.K - share(l.Nshrt) {
			message[j/8] |= bitvec.Get(payload, taken) << (7 - j%8)
			taken++
		}
		bits := make([]byte, l.L)
		if bare.Encode(codeword, message) != nil || encoder.UnpackBits(bits, codeword) != nil {
			t.Fatal("the bare code failed")
		}
		bits = slices.Delete(bits[:l.L-share(l.Npunc)], l.K-share(l.Nshrt), l.K)
		for j := range len(bits) + share(l.Nrep) {
			out = append(out, bits[j%len(bits)])
		}
	}
	packed := make([]byte, bitvec.Bytes(len(out)))
	if err := encoder.PackBits(packed, out); err != nil {
		t.Fatal(err)
	}
	return packed
}

func codeName(l Layout) string { return fmt.Sprintf("wifi-%d-%d", l.L, l.K) }

func TestRandomPacketsMatchNaive(t *testing.T) {
	e, random, bare := chaintest.Must(New())(t), rand.New(rand.NewPCG(1, 2)), map[string]*encoder.Encoder{}
	cases := []Params{{Rate12, 1, false, 1}, {Rate56, 2000, false, 1}, {Rate23, 30000, true, 5}, {Rate12, 104, true, 972*batchCodewords + 1500}}
	for len(cases) < 1000 && (len(cases) < 100 || !testing.Short()) {
		cases = append(cases, Params{rates[random.IntN(4)], 1 + random.IntN(1<<random.IntN(13)), random.IntN(2) == 0, 1 + random.IntN(1<<(7+random.IntN(8)))})
	}
	for _, p := range cases {
		want := naiveLayout(p)
		if got, err := p.Layout(); got != want {
			t.Fatalf("%+v: got %+v (%v), want %+v", p, got, err, want)
		}
		name, src := codeName(want), vectors.Message(fmt.Sprint(p), p.Npld)
		if bare[name] == nil {
			bare[name] = chaintest.Must(encoder.New(chaintest.Must(catalog.Lookup(name))(t)))(t)
		}
		if !bytes.Equal(chaintest.Output(t, p.on(e), src, bitvec.Bytes(want.Navbits)), naiveEncode(t, want, bare[name], src)) {
			t.Fatalf("%+v: wrong bits", p)
		}
	}
}

func TestContractAndRefusals(t *testing.T) {
	e := chaintest.Must(New())(t)
	chaintest.Contract(t, Params{Rate34, 208, false, 4176}.on(e), vectors.Message("payload", 4176), 5616/8)
	for text, p := range map[string]Params{
		"1/2, 2/3, 3/4 or 5/6": {"7/8", 52, false, 8},
		"Ncbps is 0":           {Rate12, 0, false, 8},
		"Ncbps is 1048577":     {Rate12, maxNcbps + 1, false, 8},
		"Npld is -8":           {Rate12, 52, false, -8},
		"Npld is 268435457":    {Rate12, 52, false, maxNpld + 1},
	} {
		chaintest.Refuses(t, e.Encode(nil, nil, p), ErrParameter, text)
	}
	_, err := New(WithTier("mmx"))
	chaintest.Refuses(t, err, encoder.ErrNotApplicable, "mmx")
}

// BenchmarkPacket times 1500 bytes against their codewords, one a call. The target is 50 %bare or more.
func BenchmarkPacket(b *testing.B) {
	e := chaintest.Must(New())(b)
	for _, rate := range rates {
		for _, ncbps := range []int{52, 312, 1872} {
			b.Run(fmt.Sprintf("rate=%s/ncbps=%d", strings.ReplaceAll(string(rate), "/", ":"), ncbps), func(b *testing.B) {
				p := Params{Rate: rate, Ncbps: ncbps, Npld: 16 + 8*1500}
				l := chaintest.Must(p.Layout())(b)
				dst, src := make([]byte, bitvec.Bytes(l.Navbits)), vectors.Message("packet", p.Npld)
				chaintest.Relative(b, chaintest.Must(catalog.Lookup(codeName(l)))(b), l.Ncw, p.Npld, func() error { return e.Encode(dst, src, p) })
			})
		}
	}
}
