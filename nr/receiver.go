package nr

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scramble"
)

// Receiver is the way back, from soft values to a transport block. Make one with
// NewReceiver for each goroutine. A transmission goes through [Receiver.Descramble],
// [Receiver.Combine] and [Receiver.Decode].
//
// A soft value is ln(P(0)/P(1)), so positive means 0. The methods that end in 8 take
// it as a signed byte, 4 times as large. A Receiver allocates only when it meets a
// new lifting size, or a larger size than before.
type Receiver struct {
	tier     asm.Tier
	crcs     *crcTables
	gold     scramble.Gold
	sequence []byte
	blocks   blockDecoder

	// Some symbols as they came, and with a row for each of their bits.
	symbols [pieceSymbols*maxQm + transposedRows]byte
	rows    [transposedRows * pieceSymbols]byte
}

const (
	pieceSymbols   = 512
	transposedRows = 16 // what the kernels round Qm up to
)

// NewReceiver returns a receiver that gives a code block at most so many iterations
// of the fast decoder of package decoder.
func NewReceiver(iterations int, opts ...Option) (*Receiver, error) {
	if iterations < 1 {
		return nil, invalid(fmt.Sprintf("the limit on iterations is %d, and must be at least 1", iterations))
	}
	tier, err := chain.Tier(opts)
	if err != nil {
		return nil, err
	}
	return &Receiver{tier: tier, crcs: sharedCRCTables(), gold: scramble.NewGold(tier), blocks: blockDecoder{tier: tier, iterations: iterations}}, nil
}

func (r *Receiver) check(buffer *SoftBuffer) error {
	switch {
	case r == nil || r.crcs == nil:
		return invalid("the receiver is not from NewReceiver")
	case buffer == nil:
		return invalid("the soft buffer is nil")
	}
	return nil
}

// Descramble undoes [Encoder.Scramble] on the soft values of a transmission, in place.
func (r *Receiver) Descramble(llr []float32, cinit uint32) error {
	if err := r.makeSequence(len(llr), cinit); err != nil {
		return err
	}
	for i, x := range llr {
		llr[i] = math.Float32frombits(math.Float32bits(x) ^ uint32(bitvec.Get(r.sequence, i))<<31)
	}
	return nil
}

// Descramble8 is Descramble for signed bytes.
func (r *Receiver) Descramble8(llr []int8, cinit uint32) error {
	if err := r.makeSequence(len(llr), cinit); err != nil {
		return err
	}
	negateSoft(asm.BytesOf(llr), r.sequence)
	return nil
}

func (r *Receiver) makeSequence(bits int, cinit uint32) error {
	if err := cmp.Or(r.check(&SoftBuffer{}), checkCInit(cinit)); err != nil {
		return err
	}
	r.sequence = cleared(r.sequence, bitvec.Bytes(bits))
	r.gold.Add(r.sequence, cinit)
	return nil
}

// Combine undoes the interleaving and the bit selection of the p.G soft values of a
// transmission, and adds them to buffer. A retransmission must have the TBS and the
// graph of the first; the rest of p may differ. After an error buffer is as it was.
func (r *Receiver) Combine(buffer *SoftBuffer, llr []float32, p Params) error {
	if err := r.check(buffer); err != nil {
		return err
	}
	for rest := llr; len(rest) > 0; rest = rest[min(len(rest), len(r.rows)):] {
		if !r.tier.Quantize(r.rows[:], rest[:min(len(rest), len(r.rows))]) {
			return invalid(fmt.Sprintf("soft value %d is NaN", slices.IndexFunc(llr, func(x float32) bool { return math.IsNaN(float64(x)) })))
		}
	}
	return r.combine(buffer, len(llr), &p, func(dst []byte, from int) { r.tier.Quantize(dst, llr[from:][:len(dst)]) })
}

// Combine8 is Combine for signed bytes.
func (r *Receiver) Combine8(buffer *SoftBuffer, llr []int8, p Params) error {
	if err := r.check(buffer); err != nil {
		return err
	}
	return r.combine(buffer, len(llr), &p, func(dst []byte, from int) { copy(dst, asm.BytesOf(llr)[from:]) })
}

// A softReader fills dst with the soft values of a transmission from some position on.
type softReader func(dst []byte, from int)

func (r *Receiver) combine(buffer *SoftBuffer, values int, p *Params, read softReader) error {
	var t transmission
	if err := t.set(p); err != nil {
		return err
	}
	if values != p.G {
		return fmt.Errorf("%w: there are %d soft values, and G is %d", ErrLength, values, p.G)
	}
	if err := buffer.admit(p, &t.Segmentation); err != nil {
		return err
	}
	for block, from := 0, 0; block < t.C; block++ {
		params := p.block(&t.Segmentation, t.share.bits(block))
		r.recoverRate(buffer.block(block), &params, from, read)
		from += params.E
	}
	return nil
}

// recoverRate adds the E values of a code block, which start at from, to its N.
func (r *Receiver) recoverRate(block []byte, p *BlockParams, from int, read softReader) {
	shape, symbols := newBuffer(p), p.E/p.Qm
	for first := 0; first < symbols; first += pieceSymbols {
		n := min(pieceSymbols, symbols-first)
		read(r.symbols[:n*p.Qm], from+first*p.Qm)
		r.tier.TransposeBytes(r.rows[:], pieceSymbols, r.symbols[:], p.Qm, roundUp(n, r.tier.TransposeRows()), roundUp(p.Qm, r.tier.TransposeColumns()))
		for bit := range p.Qm {
			shape.add(block, p.Graph, bit*symbols+first, r.rows[bit*pieceSymbols:][:n])
		}
	}
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// Decode decodes the code blocks in buffer that have not yet passed, each on the rows of
// H whose parity has been received. If every CRC holds it writes the transport block,
// which must have just the bytes for its bits. If not, it writes nothing and returns
// ErrCRC; combine a retransmission and try again.
func (r *Receiver) Decode(transportBlock []byte, buffer *SoftBuffer) error {
	if err := r.check(buffer); err != nil {
		return err
	}
	if buffer.tbs == 0 {
		return invalid("the soft buffer is empty; Combine a transmission first")
	}
	if err := frame.Holds("output", transportBlock, "TBS", buffer.tbs); err != nil {
		return err
	}
	s, whole := &buffer.shape, &r.crcs.crc24A
	if buffer.tbs <= maxShortTBS {
		whole = &r.crcs.crc16
	}
	own := &r.crcs.crc24B
	if s.C == 1 {
		own = whole
	}
	for block, passed := range buffer.passed {
		if passed {
			continue
		}
		bits, converged, err := r.blocks.decode(buffer.block(block), buffer.graph, s)
		if err != nil {
			return err
		}
		// With nothing to go on the guess is all zeros, and those pass every CRC.
		if (converged || !bitvec.IsZero(bits)) && own.Of(r.crcs.remainder(r.tier, bits, s.KPrime)) == 0 {
			buffer.passed[block] = true
			bitvec.Copy(buffer.joined, block*(s.KPrime-s.L), bits, 0, s.KPrime-s.L)
		}
	}
	if slices.Contains(buffer.passed, false) {
		return ErrCRC
	}
	if whole.Of(r.crcs.remainder(r.tier, buffer.joined, s.B)) != 0 {
		clear(buffer.passed) // any of them may be the wrong one
		return ErrCRC
	}
	copy(transportBlock, buffer.joined)
	bitvec.ClearSpare(transportBlock, buffer.tbs)
	return nil
}
