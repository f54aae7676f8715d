// Package decoder corrects errors by belief propagation, and simulates the error
// rates of a code. [Fast] is the decoder to put in a receiver, or to simulate a
// binary code with. [SumProduct] and [MinSum] are references in plain Go.
//
// The code decides what a check is. It is a row of H in a binary code, and in a
// code over GF(2^b), where sum-product runs in the Fourier domain. If H has the
// form of the catalog's GLD codes, whatever its name, each Hamming constituent is
// one check with a MAP decoder (max-log-MAP under MinSum, and plain rows under Fast).
//
// # Input
//
// A frame is the log-likelihood ratio ln(P(0)/P(1)) of each transmitted bit, in
// the order of the codeword: positive for a likely 0, negative for a likely 1 and
// zero for an erasure. If BPSK sends 0 as +1 through Gaussian noise of variance
// σ², a received y has the ratio 2y/σ². Punctured and shortened symbols are not
// part of a frame. Padding is, and its values have no effect. Infinities count as
// the strongest finite value, and NaN is an error.
//
// The methods that end in 8 take each ratio as a signed byte, [Scale8] times as large.
package decoder

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/layered"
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
	// ErrOverlap reports input and output that share memory. It is code.ErrOverlap.
	ErrOverlap = code.ErrOverlap
)

// Scale8 is the signed byte that stands for a log-likelihood ratio of 1.
const Scale8 = 4

// Outcome is what became of one frame of a batch.
type Outcome struct {
	// Iterations is how many the frame took.
	Iterations int
	// Converged says that a codeword was found. If not, the message is only a guess.
	Converged bool
}

// Decoder decodes one code. Make one with New. It holds the beliefs about the
// frames in hand, so each goroutine needs its own. No method allocates.
type Decoder struct {
	code       *code.Code
	iterations int
	fast       *layered.Decoder // or nil, and
	reference  *reference       // this decodes
	outcomes   []layered.Outcome
}

// New returns a decoder for c. Fast runs on the kernels of [encoder.DefaultTier].
func New(c *code.Code, opts ...Option) (*Decoder, error) {
	s, err := newSettings(c, opts)
	if err != nil {
		return nil, err
	}
	d := &Decoder{code: c, iterations: s.iterations}
	if s.algorithm == Fast {
		d.fast, err = newFast(c)
	} else {
		d.reference, err = newReference(c, s)
	}
	if err != nil {
		return nil, err
	}
	d.outcomes = make([]layered.Outcome, d.BatchFrames())
	return d, nil
}

func newFast(c *code.Code) (*layered.Decoder, error) {
	tier, err := asm.Default()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return layered.New(c, tier)
}

// BatchFrames returns how many frames d decodes side by side, from 1 to 64. A batch
// is fastest if it has a multiple of that.
func (d *Decoder) BatchFrames() int {
	if d.fast == nil {
		return 1
	}
	return d.fast.Frames()
}

// Decode writes the message of one frame and returns the iterations that it took,
// which are 0 if the frame had no errors or erasures. llr must have the code's
// CodewordBits values and message its MessageBytes.
//
// It stops as soon as every symbol is decided and every check holds. If that does
// not happen it returns ErrNotConverged, and message is only a guess, bit by bit.
// After any other error message is untouched. Enough noise can lead to a codeword
// other than the one sent, which no decoder can tell.
func (d *Decoder) Decode(message []byte, llr []float32) (iterations int, err error) {
	if err := d.checkFrame(message, len(llr)); err != nil {
		return 0, err
	}
	if err := d.decode(message, llr, 0, d.outcomes[:1]); err != nil {
		return 0, err
	}
	return d.outcomes[0].Iterations, report(nil, d.outcomes[:1])
}

// Decode8 is Decode for signed bytes.
func (d *Decoder) Decode8(message []byte, llr []int8) (iterations int, err error) {
	if err := d.checkFrame(message, len(llr)); err != nil {
		return 0, err
	}
	d.decode8(message, llr, d.outcomes[:1])
	return d.outcomes[0].Iterations, report(nil, d.outcomes[:1])
}

// DecodeBatch decodes any number of frames that lie back to back, each as Decode
// would. Each message starts on a byte. outcomes is nil, or has an element for each frame.
//
// It returns ErrNotConverged if any frame failed, after it has decoded them all. A
// NaN stops it, when it may have written the messages of some earlier frames.
func (d *Decoder) DecodeBatch(messages []byte, llrs []float32, outcomes []Outcome) error {
	return d.batch(messages, asm.BytesOf(llrs), len(llrs), outcomes, func(messages []byte, from, to int, some []layered.Outcome) error {
		return d.decode(messages, llrs[from:to], from, some)
	})
}

// DecodeBatch8 is DecodeBatch for signed bytes.
func (d *Decoder) DecodeBatch8(messages []byte, llrs []int8, outcomes []Outcome) error {
	return d.batch(messages, asm.BytesOf(llrs), len(llrs), outcomes, func(messages []byte, from, to int, some []layered.Outcome) error {
		d.decode8(messages, llrs[from:to], some)
		return nil
	})
}

// batch hands decode the values of BatchFrames frames at a time.
func (d *Decoder) batch(messages, input []byte, values int, outcomes []Outcome,
	decode func(messages []byte, from, to int, some []layered.Outcome) error,
) (failure error) {
	frames, err := d.countFrames(messages, values, outcomes)
	if err == nil {
		err = frame.Apart(messages, input)
	}
	if err != nil {
		return err
	}
	n, size := d.code.CodewordBits(), d.code.MessageBytes()
	for first := 0; first < frames; first += len(d.outcomes) {
		end := min(first+len(d.outcomes), frames)
		some := d.outcomes[:end-first]
		if err := decode(messages[first*size:end*size], first*n, end*n, some); err != nil {
			return err
		}
		if err := report(outcomes[min(first, len(outcomes)):], some); err != nil {
			failure = err
		}
	}
	return failure
}

// report copies outcomes unless there is no room, and says whether any frame failed.
func report(to []Outcome, outcomes []layered.Outcome) (err error) {
	for i, o := range outcomes {
		if len(to) > 0 {
			to[i] = Outcome(o)
		}
		if !o.Converged {
			err = ErrNotConverged
		}
	}
	return err
}

// decode takes up to BatchFrames frames, which start at value first of the caller's.
func (d *Decoder) decode(messages []byte, llrs []float32, first int, outcomes []layered.Outcome) error {
	if d.fast != nil && !d.nanInPadding(llrs) && d.fast.Decode(messages, llrs, outcomes, d.iterations) {
		return nil
	}
	if i := slices.IndexFunc(llrs, isNaN); i >= 0 {
		return fmt.Errorf("%w: log-likelihood ratio %d is NaN", ErrInvalid, first+i)
	}
	outcomes[0] = d.reference.decode(messages, llrs, d.iterations)
	return nil
}

func (d *Decoder) decode8(messages []byte, llrs []int8, outcomes []layered.Outcome) {
	if d.fast != nil {
		d.fast.Decode8(messages, llrs, outcomes, d.iterations)
	} else {
		outcomes[0] = d.reference.decode(messages, d.reference.widen(llrs), d.iterations)
	}
}

func isNaN(x float32) bool { return math.IsNaN(float64(x)) }

// nanInPadding looks at the values that the fast decoder does not read.
func (d *Decoder) nanInPadding(llrs []float32) bool {
	for n := d.code.CodewordBits(); len(llrs) > 0; llrs = llrs[n:] {
		if slices.ContainsFunc(llrs[n-d.code.Padding():n], isNaN) {
			return true
		}
	}
	return false
}

func (d *Decoder) checkFrame(message []byte, values int) error {
	if d.code == nil {
		return frame.Unmade()
	}
	if want := d.code.CodewordBits(); values != want {
		return fmt.Errorf("%w: the frame has %d log-likelihood ratios, and must have %d", ErrLength, values, want)
	}
	if want := d.code.MessageBytes(); len(message) != want {
		return fmt.Errorf("%w: the buffer for the message has %d bytes, and must have %d", ErrLength, len(message), want)
	}
	return nil
}

func (d *Decoder) countFrames(messages []byte, values int, outcomes []Outcome) (int, error) {
	if d.code == nil {
		return 0, frame.Unmade()
	}
	n, size := d.code.CodewordBits(), d.code.MessageBytes()
	switch frames := values / n; {
	case values%n != 0:
		return 0, fmt.Errorf("%w: %d log-likelihood ratios are %d frames of %d, and %d of another", ErrLength, values, frames, n, values%n)
	case len(messages) != frames*size:
		return 0, fmt.Errorf("%w: the output has %d bytes, and must have %d: %d for the message of each of %d frames",
			ErrLength, len(messages), frames*size, size, frames)
	case outcomes != nil && len(outcomes) != frames:
		return 0, fmt.Errorf("%w: there is room for %d outcomes, and the batch has %d frames", ErrLength, len(outcomes), frames)
	default:
		return frames, nil
	}
}
