package decoder

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// A sender is a transmitter, a noisy channel and a receiver, for one goroutine.
type sender interface {
	// frames returns the most that send takes at a time.
	frames() int
	// send passes a frame for each outcome through the link, from frame number first on.
	send(seed uint64, ebN0 float64, first int64, outcomes []outcome)
}

// link is the sender of the reference decoders. Saved reports depend on its noise.
type link struct {
	encoder                    *encoder.Encoder
	decoder                    *Decoder
	source                     *rand.ChaCha8
	random                     *rand.Rand
	message, codeword, decoded []byte
	llr                        []float32
}

// outcome is what became of one frame.
type outcome struct {
	bitErrors, iterations int
	unconverged           bool
	err                   error
}

func newLink(enc *encoder.Encoder, dec *Decoder) *link {
	c, source := enc.Code(), new(rand.ChaCha8)
	return &link{
		encoder: enc, decoder: dec, source: source, random: rand.New(source),
		message: make([]byte, c.MessageBytes()), decoded: make([]byte, c.MessageBytes()),
		codeword: make([]byte, c.CodewordBytes()), llr: make([]float32, c.CodewordBits()),
	}
}

func (l *link) frames() int { return 1 }

func (l *link) send(seed uint64, ebN0 float64, first int64, outcomes []outcome) {
	outcomes[0] = l.sendOne(seed, ebN0, first)
}

func (l *link) sendOne(seed uint64, ebN0 float64, frame int64) outcome {
	if err := l.transmit(seed, ebN0, frame); err != nil {
		return outcome{err: err}
	}
	var o outcome
	o.iterations, o.err = l.decoder.Decode(l.decoded, l.llr)
	if errors.Is(o.err, ErrNotConverged) {
		o.unconverged, o.err = true, nil
	}
	o.bitErrors = distance(l.message, l.decoded)
	return o
}

func distance(a, b []byte) (differing int) {
	for i := range a {
		differing += bits.OnesCount8(a[i] ^ b[i])
	}
	return differing
}

func noiseVariance(c *code.Code, ebN0 float64) float64 {
	rate := float64(c.MessageBits()) / float64(c.CodewordBits())
	return 1 / (2 * rate * math.Pow(10, ebN0/10))
}

// transmit draws the message and the noise of a frame, and sets llr.
func (l *link) transmit(seed uint64, ebN0 float64, frame int64) error {
	// ChaCha8 gives unrelated streams for keys that differ in a bit, as these do.
	var key [32]byte
	binary.LittleEndian.PutUint64(key[0:], seed)
	binary.LittleEndian.PutUint64(key[8:], math.Float64bits(ebN0))
	binary.LittleEndian.PutUint64(key[16:], uint64(frame))
	l.source.Seed(key)

	c := l.encoder.Code()
	_, _ = l.source.Read(l.message) // never fails
	l.message[len(l.message)-1] &= 0xFF << (-c.MessageBits() & 7)
	if err := l.encoder.Encode(l.codeword, l.message); err != nil {
		return err
	}
	variance := noiseVariance(c, ebN0)
	deviation, gain := math.Sqrt(variance), 2/variance
	for i := range l.llr {
		sent := 1 - 2*float64(bitvec.Get(l.codeword, i))
		l.llr[i] = float32(gain * (sent + deviation*l.random.NormFloat64()))
	}
	return nil
}
