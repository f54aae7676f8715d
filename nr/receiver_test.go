package nr

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

//go:embed testdata/recovery.txt
var recoveryDigests string

func succeed(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func newReceiver(tb testing.TB, opts ...Option) *Receiver {
	tb.Helper()
	r, err := NewReceiver(20, opts...)
	succeed(tb, err)
	return r
}

func TestRateRecoveryMatchesVectors(t *testing.T) {
	for _, tier := range encoder.Tiers() {
		r, count := newReceiver(t, WithTier(tier)), 0
		for line := range strings.Lines(recoveryDigests) {
			if strings.HasPrefix(line, "#") {
				continue
			}
			var (
				name, sends string
				p           BlockParams
				fillers     int
				digest      []byte
			)
			_, err := fmt.Sscanf(line, "%s %d %d %d %d %d %s %x", &name, &p.Graph, &p.Z, &fillers, &p.Qm, &p.Nref, &sends, &digest)
			succeed(t, err)
			k, n := map[BaseGraph]int{BG1: 22, BG2: 10}[p.Graph]*p.Z, map[BaseGraph]int{BG1: 66, BG2: 50}[p.Graph]*p.Z
			block := slices.Concat(make([]byte, k-fillers-2*p.Z), bytes.Repeat([]byte{127}, fillers), make([]byte, n-k+2*p.Z))
			p.KPrime = k - fillers
			for i, send := range strings.Split(sends, ",") {
				_, err := fmt.Sscanf(send, "%d:%d", &p.RV, &p.E)
				succeed(t, err)
				values := vectors.Message(fmt.Sprint(name, "/", i), 8*p.E)
				for i := range values {
					values[i] = values[i]%15 - 7
				}
				r.recoverRate(block, &p, 0, func(dst []byte, from int) { copy(dst, values[from:]) })
			}
			if sum := sha256.Sum256(block); !bytes.Equal(sum[:], digest) {
				t.Errorf("%s on %s: the buffer is wrong", name, tier)
			}
			count++
		}
		if count != 10 {
			t.Errorf("there are %d vectors, want 10", count)
		}
	}
}

func TestSoftValuesSaturate(t *testing.T) {
	for a := -128; a < 128; a++ {
		sums, values := bytes.Repeat([]byte{byte(a)}, 259), make([]byte, 259)
		for i := range values {
			values[i] = byte(i)
		}
		addSoft(sums, values)
		for i, sum := range sums {
			if want := max(-128, min(127, a+int(int8(i)))); int(int8(sum)) != want {
				t.Fatalf("%d + %d gives %d", a, int8(i), int8(sum))
			}
		}
	}
	values := []byte{0x80, 0x80, 0, 1, 0xff, 127, 5, 5, 0x80, 5, 5}
	if negateSoft(values, []byte{0b10111101, 0b10111111}); !bytes.Equal(values, []byte{127, 0x80, 0, 0xff, 1, 0x81, 5, 0xfb, 127, 5, 0xfb}) {
		t.Errorf("got %x", values)
	}
}

const testCInit = 587235828

// overTheAir returns the soft values of a scrambled transmission, with noise of a deviation.
func overTheAir(tb testing.TB, e *Encoder, block []byte, p Params, deviation float64) (llr []float32, small []int8) {
	coded, random := bytesFor(p.G), rand.New(rand.NewPCG(uint64(p.G), uint64(p.RV)))
	succeed(tb, e.EncodeScrambled(coded, block, p, testCInit))
	for _, bit := range unpack(coded, p.G) {
		x := 2 * (1 - 2*float64(bit) + deviation*random.NormFloat64()) / (deviation * deviation)
		llr, small = append(llr, float32(x)), append(small, int8(max(-128, min(127, math.Round(4*x)))))
	}
	return llr, small
}

func TestReceiverUndoesTheChain(t *testing.T) {
	e, all := newEncoder(t), []Params{
		{TBS: 1, Graph: BG2, Qm: 1, Layers: 1, G: 99},
		{TBS: 293, Graph: BG2, RV: 3, Qm: 6, Layers: 2, G: 4200},
		{TBS: 8456, Graph: BG1, Qm: 10, Layers: 1, Nref: 8000, G: 14110},
		{TBS: 3825, Graph: BG1, Qm: 4, Layers: 1, G: 5200},
		{TBS: 7701, Graph: BG2, RV: 2, Qm: 2, Layers: 1, G: 40000},
		{TBS: 30216, Graph: BG1, Qm: 6, Layers: 1, G: 48000},
		{TBS: 3824, Graph: BG2, Qm: 8, Layers: 4, G: 6400},
	}
	if testing.Short() {
		all = all[:3]
	}
	for _, tier := range encoder.Tiers() {
		r, buffer := newReceiver(t, WithTier(tier)), new(SoftBuffer)
		for _, p := range all {
			for _, want := range [][]byte{vectors.Message("receive", p.TBS), bytesFor(p.TBS)} {
				llr, small := overTheAir(t, e, want, p, 0.5)
				succeed(t, errors.Join(r.Descramble(llr, testCInit), r.Descramble8(small, testCInit)))
				for _, combine := range []func() error{func() error { return r.Combine(buffer, llr, p) }, func() error { return r.Combine8(buffer, small, p) }} {
					buffer.Reset()
					got := noise(1, p.TBS)
					if err := errors.Join(combine(), r.Decode(got, buffer)); err != nil || !bytes.Equal(got, want) {
						t.Errorf("%s, %+v: %v, or another block", tier, p, err)
					}
				}
			}
		}
	}
}

func TestRetransmissionBringsABlockBack(t *testing.T) {
	e, r := newEncoder(t), newReceiver(t)
	first := Params{TBS: 8456, Graph: BG1, Qm: 2, Layers: 1, G: 10000}
	second := Params{TBS: 8456, Graph: BG1, RV: 2, Qm: 4, Layers: 1, G: 9000}
	want, got := vectors.Message("harq", first.TBS), bytesFor(first.TBS)
	receive := func(buffer *SoftBuffer, p Params) error {
		llr, _ := overTheAir(t, e, want, p, 0.75)
		succeed(t, errors.Join(r.Descramble(llr, testCInit), r.Combine(buffer, llr, p)))
		return r.Decode(got, buffer)
	}
	var both SoftBuffer
	requireError(t, receive(new(SoftBuffer), second), ErrCRC)
	requireError(t, receive(&both, first), ErrCRC)
	// The 5000 bits of a block are 3824 of its message and 1176 of parity, which is 6 columns of 208.
	if rows := len(r.blocks.graph.Layers); rows != 6 || !bytes.Equal(got, bytesFor(first.TBS)) {
		t.Errorf("it took %d rows, or wrote a block that failed", rows)
	}
	if succeed(t, receive(&both, second)); !bytes.Equal(got, want) {
		t.Error("another block came back")
	}
}

func TestBlocksThatPassedAreKept(t *testing.T) {
	r, p := newReceiver(t), Params{TBS: 8456, Graph: BG1, Qm: 2, Layers: 1, G: 12000}
	want, got := vectors.Message("kept", p.TBS), bytesFor(p.TBS)
	_, llr := overTheAir(t, newEncoder(t), want, p, 0.3)
	succeed(t, r.Descramble8(llr, testCInit))
	var buffer SoftBuffer
	half := slices.Concat(llr[:6000], make([]int8, 6000))
	requireError(t, errors.Join(r.Combine8(&buffer, half, p), r.Decode(got, &buffer)), ErrCRC)
	if !buffer.Passed(0) || buffer.Passed(1) || buffer.Passed(2) || buffer.Passed(-1) {
		t.Errorf("the blocks that passed are %v", buffer.passed)
	}
	for i := range half[:6000] {
		half[i] = -half[i] // wipes out what there was of the first block
	}
	copy(half[6000:], llr[6000:])
	if succeed(t, errors.Join(r.Combine8(&buffer, half, p), r.Decode(got, &buffer))); !bytes.Equal(got, want) {
		t.Error("another block came back")
	}

	// Good code blocks of two transport blocks fail only the CRC of the whole.
	_, other := overTheAir(t, newEncoder(t), vectors.Message("other", p.TBS), p, 0.3)
	succeed(t, r.Descramble8(other, testCInit))
	buffer.Reset()
	requireError(t, errors.Join(r.Combine8(&buffer, slices.Concat(llr[:6000], other[6000:]), p), r.Decode(got, &buffer)), ErrCRC)
	if buffer.Passed(0) || buffer.Passed(1) {
		t.Error("the blocks would not be decoded again")
	}
}

func TestSilenceAndStuckInputDoNotPass(t *testing.T) {
	r := newReceiver(t)
	for _, p := range []Params{{TBS: 24, Graph: BG2, G: 300}, {TBS: 1000, Graph: BG1, G: 1200}, {TBS: 8456, Graph: BG1, RV: 1, G: 4000}} {
		p.Qm, p.Layers = 2, 1
		values := []int8{0, -128}
		if p.RV == 1 {
			values = append(values, 127) // too few to tell
		}
		for _, value := range values {
			var buffer SoftBuffer
			requireError(t, errors.Join(r.Combine8(&buffer, slices.Repeat([]int8{value}, p.G), p), r.Decode(bytesFor(p.TBS), &buffer)), ErrCRC)
		}
	}
}

func TestReceiverRefusals(t *testing.T) {
	r, p, buffer := newReceiver(t), Params{TBS: 24, Graph: BG2, Qm: 2, Layers: 1, G: 100}, new(SoftBuffer)
	llr := slices.Repeat([]float32{1}, 100)
	_, err := NewReceiver(0)
	requireError(t, err, ErrParameter, "at least 1")
	requireError(t, new(Receiver).Descramble(llr, 0), ErrParameter, "NewReceiver")
	requireError(t, r.Descramble8(nil, 1<<31), ErrParameter, "cinit")
	requireError(t, r.Combine(nil, llr, p), ErrParameter, "nil")
	requireError(t, r.Combine(buffer, llr, Params{}), ErrParameter, "base graph")
	requireError(t, r.Combine(buffer, llr, Params{TBS: 8424*50000 - 24, Graph: BG1, Qm: 2, Layers: 1, G: 100}), ErrParameter, "too many")
	requireError(t, r.Decode(nil, buffer), ErrParameter, "empty")
	succeed(t, r.Combine(buffer, llr, p))
	before := slices.Clone(buffer.values)
	requireError(t, r.Decode(make([]byte, 4), buffer), ErrLength, "4 bytes")
	requireError(t, r.Combine(buffer, llr[1:], p), ErrLength, "99 soft values")
	requireError(t, r.Combine(buffer, llr, Params{TBS: 32, Graph: BG2, Qm: 2, Layers: 1, G: 100}), ErrParameter, "Reset")
	llr[99] = float32(math.NaN())
	if requireError(t, r.Combine(buffer, llr, p), ErrParameter, "99 is NaN"); !bytes.Equal(buffer.values, before) {
		t.Error("a refused transmission changed the buffer")
	}
}

// receiving returns a function that takes a transmission through the whole chain.
func receiving(tb testing.TB, r *Receiver, p Params, deviation float64) func() {
	_, sent := overTheAir(tb, newEncoder(tb), vectors.Message("receive", p.TBS), p, deviation)
	llr, block, buffer := slices.Clone(sent), bytesFor(p.TBS), new(SoftBuffer)
	return func() {
		copy(llr, sent)
		buffer.Reset()
		succeed(tb, r.Descramble8(llr, testCInit))
		succeed(tb, r.Combine8(buffer, llr, p))
		succeed(tb, r.Decode(block, buffer))
	}
}

func TestReceiverStopsAllocating(t *testing.T) {
	r := newReceiver(t)
	a, b := receiving(t, r, Params{TBS: 500, Graph: BG2, Qm: 2, Layers: 1, G: 1002}, 0.5), receiving(t, r, Params{TBS: 900, Graph: BG1, Qm: 4, Layers: 1, G: 2000}, 0.5)
	if n := testing.AllocsPerRun(2, func() { a(); b() }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkReceive(b *testing.B) {
	p := Params{TBS: 303240, Graph: BG1, Qm: 8, Layers: 4, G: 329472}
	receive := receiving(b, newReceiver(b), p, 0.38)
	for b.Loop() {
		receive()
	}
	b.ReportMetric(float64(b.N)*float64(p.TBS)/b.Elapsed().Seconds()/1e6, "Mbit/s")
}
