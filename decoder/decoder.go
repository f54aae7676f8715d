// Package decoder corrects errors by belief propagation, and simulates the error
// rates of a code. It is a reference in plain Go, to show how good a code is.
//
// The code decides what a check is. It is a row of H in a binary code, and in a
// code over GF(2^b), where sum-product runs in the Fourier domain. If H has the
// form of the catalog's GLD codes, whatever its name, each Hamming constituent is
// one check with a MAP decoder (max-log-MAP under MinSum).
//
// # Input
//
// A frame is the log-likelihood ratio ln(P(0)/P(1)) of each transmitted bit, in
// the order of the codeword: positive for a likely 0, negative for a likely 1 and
// zero for an erasure. If BPSK sends 0 as +1 through Gaussian noise of variance
// σ², a received y has the ratio 2y/σ². Punctured and shortened symbols are not
// part of a frame. Padding is, and its values have no effect. Infinities count as
// the strongest finite value, and NaN is an error.
package decoder

import (
	"errors"
	"fmt"
	"math"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder/internal/belief"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// Errors returned by this package wrap one of these, or one of package code.
var (
	// ErrNotConverged reports a frame for which no codeword was found.
	ErrNotConverged = errors.New("the decoder did not converge")
	// ErrInvalid reports an option, a simulation or an input value that makes no sense.
	ErrInvalid = errors.New("invalid value")
	// ErrLength reports a buffer that is not the size of a frame. It is code.ErrLength.
	ErrLength = code.ErrLength
)

// maxBeliefBytes bounds the memory of one decoder.
const maxBeliefBytes = 1 << 30

// Decoder decodes one code. Make one with New. It holds the beliefs about the
// frame in hand, so each goroutine needs its own.
type Decoder struct {
	code       *code.Code
	graph      *belief.Graph
	beliefs    belief.Propagator
	iterate    func()
	iterations int
	positions  []int   // of the message
	word       []uint8 // a symbol for each column
}

// New returns a decoder for c.
func New(c *code.Code, opts ...Option) (*Decoder, error) {
	s, err := newSettings(c, opts)
	if err != nil {
		return nil, err
	}
	graph := belief.NewGraph(c)
	if size := 8 * graph.Values(); size > maxBeliefBytes {
		return nil, fmt.Errorf("%w: decoding needs %d MiB, and the limit is %d", code.ErrTooLarge, size>>20, maxBeliefBytes>>20)
	}
	d := &Decoder{code: c, graph: graph, iterations: s.iterations, positions: c.MessagePositions(), word: make([]uint8, c.Columns())}
	if s.algorithm == MinSum {
		d.beliefs = belief.NewMinSum(graph, s.normalization)
	} else {
		d.beliefs = belief.NewSumProduct(graph)
	}
	if s.schedule == Layered {
		d.iterate = d.beliefs.Sweep
	} else {
		d.iterate = d.beliefs.Flood
	}
	return d, nil
}

// Decode writes the message of one frame and returns the iterations that it took,
// which are 0 if the frame had no errors or erasures. llr must have the code's
// CodewordBits values and message its MessageBytes. Decode does not allocate.
//
// It stops as soon as every symbol is decided and every check holds. If that does
// not happen it returns ErrNotConverged, and message is only a guess, bit by bit.
// After any other error message is untouched. Enough noise can lead to a codeword
// other than the one sent, which no decoder can tell.
func (d *Decoder) Decode(message []byte, llr []float32) (iterations int, err error) {
	if err := d.validate(message, llr); err != nil {
		return 0, err
	}
	d.beliefs.Load(llr)
	for !d.beliefs.Decide(d.word) || !d.graph.Satisfies(d.word) {
		if iterations == d.iterations {
			err = ErrNotConverged
			break
		}
		d.iterate()
		iterations++
	}
	d.pack(message)
	return iterations, err
}

func (d *Decoder) validate(message []byte, llr []float32) error {
	if d.code == nil {
		return frame.Unmade()
	}
	if want := d.code.CodewordBits(); len(llr) != want {
		return fmt.Errorf("%w: the frame has %d log-likelihood ratios, and must have %d", ErrLength, len(llr), want)
	}
	if want := d.code.MessageBytes(); len(message) != want {
		return fmt.Errorf("%w: the buffer for the message has %d bytes, and must have %d", ErrLength, len(message), want)
	}
	for i, x := range llr {
		if math.IsNaN(float64(x)) {
			return fmt.Errorf("%w: log-likelihood ratio %d is NaN", ErrInvalid, i)
		}
	}
	return nil
}

func (d *Decoder) pack(message []byte) {
	clear(message)
	width := d.code.Field().Bits()
	for i, column := range d.positions {
		for b := range width {
			at := i*width + b
			message[at/8] |= d.word[column] >> (width - 1 - b) & 1 << (7 - at%8)
		}
	}
}
