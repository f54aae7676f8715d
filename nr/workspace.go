package nr

import (
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/scramble"
)

const (
	// batchBlocks is a pass of the register and byte-sliced layouts, which suit large blocks.
	batchBlocks = 8
	// margin lies before the first frame, because moves read a byte early.
	margin = 64

	maxMessageBytes = 22 * maxZ / 8
	maxParityBytes  = 46 * maxZ / 8
)

// A workspace is the memory of one call: a batch of code blocks, their parity,
// the interleaver that takes bits from both, and the scrambler. It keeps what it
// derived from the last call's parameters, which for a short block is a third of the work.
type workspace struct {
	transmission              transmission
	block                     BlockParams // that the rest is prepared for
	messages, parities        []byte
	messageBytes, parityBytes int
	encoder                   *encoder.Encoder // nil if no parity is sent
	out                       interleaver
	gold                      scramble.Gold
}

func newWorkspace(tier asm.Tier) *workspace {
	return &workspace{
		messages: asm.AlignedBytes(margin + batchBlocks*maxMessageBytes + asm.MoveSlack),
		parities: asm.AlignedBytes(margin + batchBlocks*maxParityBytes + asm.MoveSlack),
		out:      newInterleaver(tier),
		gold:     scramble.NewGold(tier),
	}
}

// begin prepares w to send up to p.E bits of each block to dst.
func (e *Encoder) begin(w *workspace, dst []byte, p *BlockParams) error {
	if w.block != *p {
		w.block = BlockParams{}
		if err := e.prepare(w, p); err != nil {
			return err
		}
		w.block = *p
	}
	w.out.begin(dst)
	return nil
}

func (e *Encoder) prepare(w *workspace, p *BlockParams) (err error) {
	w.messageBytes, w.parityBytes, w.encoder = bitvec.Bytes(shapes[p.Graph].message*p.Z), 0, nil
	b := &w.out.buffer
	*b = newBuffer(p)
	if index := b.narrowestWindow(p.Graph, p.E); index != noWindow {
		if w.encoder, err = e.parityEncoder(p.Graph, p.Z, index); err != nil {
			return err
		}
		b.window = windows[p.Graph][index]
		w.parityBytes = bitvec.Bytes((b.window.head + b.window.end - b.window.start) * p.Z)
	}
	w.out.setRows(p.Qm)
	return nil
}

// frame returns the memory from block i of the batch on.
func (w *workspace) frame(i int) []byte { return w.messages[margin+i*w.messageBytes:] }

// addFillers zeroes the whole bytes of block i that follow its first bits.
func (w *workspace) addFillers(i, bits int) { clear(w.frame(i)[bitvec.Bytes(bits):w.messageBytes]) }

// encode computes the parity of the first blocks of the batch.
func (w *workspace) encode(blocks int) error {
	if w.encoder == nil {
		return nil
	}
	parities, messages := w.parities[margin:][:blocks*w.parityBytes], w.frame(0)[:blocks*w.messageBytes]
	if blocks == 1 {
		return w.encoder.Encode(parities, messages)
	}
	return w.encoder.EncodeBatch(parities, messages)
}

// send adds e bits of block i of the batch to the output.
func (w *workspace) send(i, e int) {
	source := func(frames []byte, size int) []byte {
		return frames[margin+i*size-frameLead/8 : margin+(i+1)*size+asm.MoveSlack]
	}
	w.out.add(source(w.messages, w.messageBytes), source(w.parities, w.parityBytes), e)
}
