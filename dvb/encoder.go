package dvb

import (
	"io"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/crc"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/interleave"
	"github.com/qcldpc/qcldpc/internal/stream/scramble"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

// 128APSK fills the codeword with zeros to whole symbols, and adds symbols of ones to make whole slots.
const apsk128Ones = 84

// Encoder runs the chain for one code and modulation. Make one with New and
// share it: it is safe for concurrent use, starts no goroutine, and does not
// allocate per call.
type Encoder struct {
	tier        asm.Tier
	scrambler   []byte
	bch         *crc.Long
	ldpc        *encoder.Encoder
	interleaver *interleave.Block // nil if the bits keep their order

	code                                     *code.Code
	shape                                    frame.Shape
	frameBits, codedBits                     int
	messageBytes, codewordBytes, batchFrames int
	ones                                     int // at the end of the coded bits
	workspaces                               scratch.Pool[workspace]
}

// A workspace is the memory of one call, for a batch of the LDPC encoder.
type workspace struct{ messages, codewords []byte }

// New plans the chain for the code of a name, such as "dvbs2-64800-32400". The
// empty modulation is [None]. The error for a pair that the standards lack lists
// the code's modulations.
func New(name string, m Modulation, opts ...Option) (*Encoder, error) {
	c, err := lookup(name)
	if err != nil {
		return nil, err
	}
	mode, err := findMode(c, m)
	if err != nil {
		return nil, err
	}
	e := &Encoder{code: c, bch: newBCH(c), codedBits: c.N()}
	if e.tier, err = chain.Tier(opts); err != nil {
		return nil, err
	}
	if e.ldpc, err = chain.Plan(c, e.tier); err != nil {
		return nil, err
	}
	e.frameBits, e.messageBytes, e.codewordBytes, e.batchFrames = e.bch.MessageBits(), c.MessageBytes(), c.CodewordBytes(), e.ldpc.BatchFrames()
	// The standard loads the register with 100101010000000, whose last bit is the oldest.
	const load = "000000010101001"
	e.scrambler = scramble.Register{Start: load, Delays: []int{14, 15}}.Sequence(len(load), bitvec.Bytes(e.frameBits))
	if mode.order != inOrder {
		e.planInterleaver(mode)
	}
	e.shape = frame.Shape{In: bitvec.Bytes(e.frameBits), Out: bitvec.Bytes(e.codedBits), InName: "baseband frame", OutName: "coded frame"}
	e.workspaces.Init(e.newWorkspace)
	return e, nil
}

func (e *Encoder) planInterleaver(m mode) {
	order, parts := make([]int, len(m.order)), 0
	for i, digit := range m.order {
		order[i] = int(digit - '0')
		parts = max(parts, order[i]+1)
	}
	symbols := (e.code.N() + parts - 1) / parts
	if m.modulation == APSK128 {
		e.ones = apsk128Ones
	}
	e.interleaver, e.codedBits = interleave.NewBlock(e.tier, symbols, order), symbols*len(order)+e.ones
}

func (e *Encoder) newWorkspace() *workspace {
	w := &workspace{messages: asm.AlignedBytes(e.BatchFrames()*e.code.MessageBytes() + crc.Slack)}
	if e.interleaver != nil {
		w.codewords = asm.AlignedBytes(e.BatchFrames()*e.code.CodewordBytes() + 2) // for 128APSK's zeros, and a read past them
	}
	return w
}

// Code returns the LDPC code.
func (e *Encoder) Code() *code.Code { return e.code }

// FrameBits returns Kbch, the length of a baseband frame with its header.
func (e *Encoder) FrameBits() int { return e.frameBits }

// FrameBytes returns the size of a baseband frame.
func (e *Encoder) FrameBytes() int { return e.shape.In }

// CodedBits returns the length of a coded frame.
func (e *Encoder) CodedBits() int { return e.codedBits }

// CodedBytes returns the size of a coded frame.
func (e *Encoder) CodedBytes() int { return e.shape.Out }

// BatchFrames returns how many frames the encoder works on at once. Batches of a
// multiple of this run fastest.
func (e *Encoder) BatchFrames() int { return e.batchFrames }

// Encode writes the coded bits of one baseband frame, which is not yet scrambled.
// dst must have CodedBytes and the frame FrameBytes, and they must not overlap.
func (e *Encoder) Encode(dst, baseband []byte) error {
	if err := e.shape.OneApart(dst, baseband); err != nil {
		return err
	}
	if e.interleaver == nil {
		return e.encodeOne(dst, baseband)
	}
	w := e.workspaces.Get()
	err := e.encodeOne(w.codewords[:e.codewordBytes], baseband)
	e.interleave(dst, w.codewords)
	e.workspaces.Put(w)
	return err
}

// encodeOne builds a codeword in place, which spares the cache a copy. Its parity is room for crc.Slack.
func (e *Encoder) encodeOne(codeword, baseband []byte) error {
	e.bch.Encode(e.tier, codeword, baseband, e.scrambler)
	return e.ldpc.Encode(codeword, codeword[:e.messageBytes])
}

// EncodeBatch is Encode for any number of frames, which lie back to back, each starting on a byte.
func (e *Encoder) EncodeBatch(dst, baseband []byte) error {
	frames, err := e.shape.Batch(dst, baseband)
	if err != nil {
		return err
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	for first, most := 0, e.BatchFrames(); first < frames && err == nil; first += most {
		err = e.encodeSome(w, dst[first*e.shape.Out:], baseband[first*e.shape.In:], min(most, frames-first))
	}
	return err
}

func (e *Encoder) encodeSome(w *workspace, dst, baseband []byte, frames int) error {
	k, n := e.messageBytes, e.codewordBytes
	codewords := dst
	if e.interleaver != nil {
		codewords = w.codewords
	}
	for i := range frames {
		e.bch.Encode(e.tier, w.messages[i*k:], baseband[i*e.shape.In:], e.scrambler)
	}
	if err := e.ldpc.EncodeBatch(codewords[:frames*n], w.messages[:frames*k]); err != nil || e.interleaver == nil {
		return err
	}
	for i := frames - 1; i >= 0; i-- { // backwards, since each spoils the next
		e.interleave(dst[i*e.shape.Out:][:e.shape.Out], codewords[i*n:])
	}
	return nil
}

// interleave zeroes the byte after the codeword, which fills it to whole symbols.
func (e *Encoder) interleave(coded, codeword []byte) {
	codeword[e.codewordBytes] = 0
	e.interleaver.Interleave(coded, codeword)
	if e.ones == 0 {
		return
	}
	at := e.codedBits - e.ones
	coded[at/8] |= 0xff >> (at % 8)
	for i := at/8 + 1; i < len(coded); i++ {
		coded[i] = 0xff
	}
	bitvec.ClearSpare(coded, e.codedBits)
}

// NewWriter returns a writer that sends the coded bits of its input to w, in
// constant memory. Both are continuous streams of bits, as for [encoder.Writer].
// Close sends the rest, reports [encoder.ErrPartialFrame], and leaves w open.
func (e *Encoder) NewWriter(w io.Writer) io.WriteCloser {
	return chain.NewWriter(w, e.frameBits, e.codedBits, e.BatchFrames(), e.EncodeBatch)
}
