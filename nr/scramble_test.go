package nr

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// naiveScramble is clause 5.2.1 of TS 38.211 as it is worded.
func naiveScramble(bits []byte, cinit uint32) []byte {
	x, y := make([]byte, len(bits)+1631), make([]byte, len(bits)+1631)
	x[0] = 1
	for i := range 31 {
		y[i] = byte(cinit >> i & 1)
	}
	for i := range len(x) - 31 {
		x[i+31], y[i+31] = x[i+3]^x[i], y[i+3]^y[i+2]^y[i+1]^y[i]
	}
	out := make([]byte, len(bits))
	for i := range out {
		out[i] = bits[i] ^ x[i+1600] ^ y[i+1600]
	}
	return out
}

// The first and last 64 of 100000 bits are OCUDU's.
func TestScramblingSequencesOnEveryTier(t *testing.T) {
	for _, e := range everyTier(t) {
		for cinit, want := range map[uint32]string{
			0:          "021a127a25950356 6968c334445db52c",
			32769:      "138d0d7bd52e4942 817690cbf50ffd2b",
			587235828:  "661216f01d657498 eb8a60bf732d58fc",
			2147468287: "00629ace1ccafe0c 08d57d6c17e627ba",
		} {
			c := bytesFor(100000)
			err := e.Scramble(c, 100000, cinit)
			if got := fmt.Sprintf("%x %x", c[:8], c[len(c)-8:]); err != nil || got != want {
				t.Errorf("cinit %d on %s: got %s (%v), want %s", cinit, e.tier, got, err, want)
			}
		}
	}
}

// The lengths lie on both sides of what is kept, and of the table of the first register.
func TestScrambleMatchesNaive(t *testing.T) {
	const kept, table = 8 << 16, 8 << 18
	const longest = table + kept + 70*8
	region, encoders, src := guard.New(t, longest/8), everyTier(t), noise(4, longest)
	sizes := []int{0, 1, 7, 8, 9, 127, 129, 513, 4096, 8191, 16385, 40000, kept - 1, kept, kept + 1, table, table + 1}
	// Runs of one cinit meet what the call before has left, both longer and shorter.
	for i, n := range append(sizes, 9, longest, 700, 8*2500, 8*2500+9, 129) {
		cinit := uint32(min(i, len(sizes))/3+1) * 0x9e3779b9 >> 1
		want := pack(naiveScramble(unpack(src, n), cinit))
		for _, e := range encoders {
			for _, edge := range guard.Edges() {
				got := region.Copy(edge, src[:len(want)])
				if err := e.Scramble(got, n, cinit); err != nil || !bytes.Equal(got, want) {
					t.Errorf("%d bits on %s: wrong bits, or error %v", n, e.tier, err)
				}
			}
		}
	}
}

func TestEncodeScrambled(t *testing.T) {
	const cinit = 587235828
	e := newEncoder(t)
	for _, v := range pinnedVectors(t)[:8] {
		coded, src := bytesFor(v.G), v.message()
		if err := e.EncodeScrambled(coded, src, v.Params, cinit); err != nil {
			t.Fatal(err)
		}
		if !v.matches(pack(naiveScramble(unpack(coded, v.G), cinit))) || !bytes.Equal(coded, pack(unpack(coded, v.G))) {
			t.Errorf("%s: wrong bits", v.name)
		}
		if allocs := testing.AllocsPerRun(10, func() { _ = e.EncodeScrambled(coded, src, v.Params, cinit) }); allocs > 0 {
			t.Errorf("%s: %v allocations a call", v.name, allocs)
		}
	}
}

func TestBlockWithCRCMatchesNaive(t *testing.T) {
	for _, e := range everyTier(t) {
		for _, c := range [][2]int{{2, 1}, {2, 20}, {7, 120}, {7, 129}, {7, 130}, {52, 999}, {384, 8423}, {384, 8424}} {
			p := BlockParams{Graph: BG1, Z: c[0], KPrime: c[1] + 24, RV: c[1] % 4, Qm: 10, E: 50 * c[0]}
			src := noise(5, c[1])
			want := naiveBlock(t, withCRC(unpack(src, c[1]), 24, 23, 6, 5, 1, 0), p)
			requireBits(t, pack(want), func(dst []byte) error { return e.EncodeBlockWithCRC(dst, src, p) })
		}
	}
}

func TestScramblingAndBlockCRCRefuseBeforeWriting(t *testing.T) {
	e, dst := newEncoder(t), bytesFor(80)
	whole, block := Params{TBS: 24, Graph: BG2, Qm: 2, Layers: 1, G: 80}, BlockParams{Graph: BG2, Z: 7, KPrime: 48, Qm: 2, E: 80}
	onlyCRC := block
	onlyCRC.KPrime = 24
	for i, c := range [][2]error{
		{e.EncodeScrambled(dst, noise(1, 24), whole, 1<<31), ErrParameter},
		{e.EncodeScrambled(dst, noise(1, 32), whole, 1), ErrLength},
		{e.Scramble(dst, 80, 1<<31), ErrParameter},
		{e.Scramble(dst[:0], -1, 1), ErrParameter},
		{e.Scramble(dst, 72, 1), ErrLength},
		{e.EncodeBlockWithCRC(dst, nil, onlyCRC), ErrParameter},
		{e.EncodeBlockWithCRC(dst, noise(1, 48), block), ErrLength},
		{e.EncodeBlockWithCRC(dst, dst[:3], block), ErrOverlap},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("call %d: got %v, want %v", i, c[0], c[1])
		}
	}
	if !bytes.Equal(dst, bytesFor(80)) {
		t.Errorf("the output became %x", dst)
	}
}
