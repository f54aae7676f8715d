package nr

import (
	"fmt"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

// Encoder runs the transport chain. Make one with New and share it: it is
// safe for concurrent use, starts no goroutine, and keeps what it plans.
//
// It plans an LDPC encoder the first time that a base graph and lifting size need
// one of 11 ranges of parity, and otherwise does not allocate; see [Encoder.Warm].
// All the plans there can be take under 64 MiB together.
type Encoder struct {
	tier       asm.Tier
	crcs       *crcTables
	plans      plans
	workspaces scratch.Pool[workspace]
}

// Option changes what New makes.
type Option func(*settings)

type settings = chain.Settings

// WithTier selects the kernels. The empty tier is [encoder.DefaultTier].
func WithTier(t encoder.Tier) Option { return func(s *settings) { s.Tier = t } }

// New returns an encoder that has planned nothing yet.
func New(opts ...Option) (*Encoder, error) {
	tier, err := chain.Tier(opts)
	if err != nil {
		return nil, err
	}
	e := &Encoder{tier: tier, crcs: sharedCRCTables()}
	e.workspaces.Init(func() *workspace { return newWorkspace(tier) })
	return e, nil
}

// Encode writes the p.G coded bits of a transport block of p.TBS bits. Each
// buffer must have just the bytes for its bits, and they must not overlap.
func (e *Encoder) Encode(dst, transportBlock []byte, p Params) error {
	if e.crcs == nil {
		return frame.Unmade()
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	return e.encode(w, dst, transportBlock, &p)
}

func (e *Encoder) encode(w *workspace, dst, transportBlock []byte, p *Params) error {
	t := &w.transmission
	if err := t.set(p); err != nil {
		return err
	}
	if err := frame.Sized(dst, transportBlock, "G", p.G, "TBS", p.TBS); err != nil {
		return err
	}
	if err := e.begin(w, dst, &t.longest); err != nil {
		return err
	}
	s, splitter := &t.Segmentation, e.newSplitter(transportBlock, p.TBS, &t.Segmentation)
	for first := 0; first < s.C; first += batchBlocks {
		blocks := min(batchBlocks, s.C-first)
		for i := range blocks {
			splitter.next(w.frame(i))
			w.addFillers(i, s.KPrime)
		}
		if err := w.encode(blocks); err != nil {
			return err
		}
		for i := range blocks {
			w.send(i, t.share.bits(first+i))
		}
	}
	w.out.finish()
	return nil
}

// Split writes the C code blocks of a transport block of tbs bits, with their
// CRCs and without fillers, as EncodeBlock takes them. They lie back to back,
// each in the (KPrime+7)/8 bytes for its bits; [Segment] gives the sizes.
func (e *Encoder) Split(dst, transportBlock []byte, tbs int, graph BaseGraph) error {
	s, err := Segment(tbs, graph)
	if err != nil {
		return err
	}
	size := bitvec.Bytes(s.KPrime)
	if err := frame.Holds("input", transportBlock, "TBS", tbs); err != nil {
		return err
	}
	if len(dst) != s.C*size {
		return fmt.Errorf("%w: the output has %d bytes, but %d code blocks of %d bytes take %d", ErrLength, len(dst), s.C, size, s.C*size)
	}
	if err := frame.Apart(dst, transportBlock); err != nil {
		return err
	}
	if e.crcs == nil {
		return frame.Unmade()
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	splitter := e.newSplitter(transportBlock, tbs, &s)
	for r := range s.C {
		splitter.next(w.frame(0))
		copy(dst[r*size:][:size], w.frame(0))
	}
	return nil
}

// EncodeBlock adds fillers to one code block of p.KPrime bits, encodes it, and
// writes its p.E selected and interleaved bits. It attaches no CRC. Each buffer
// must have just the bytes for its bits, and they must not overlap.
func (e *Encoder) EncodeBlock(dst, block []byte, p BlockParams) error {
	if err := p.check(); err != nil {
		return err
	}
	if err := frame.Sized(dst, block, "E", p.E, "KPrime", p.KPrime); err != nil {
		return err
	}
	return e.encodeBlock(dst, block, &p, p.KPrime)
}

// EncodeBlockWithCRC is EncodeBlock for a block that lacks its CRC24B, as
// accelerators take it. It attaches that to a payload of p.KPrime - 24 bits.
func (e *Encoder) EncodeBlockWithCRC(dst, payload []byte, p BlockParams) error {
	if err := p.check(); err != nil {
		return err
	}
	bits := p.KPrime - longCRCBits
	if bits < 1 {
		return invalid(fmt.Sprintf("KPrime is %d bits, and must be more than the %d of the CRC that it includes", p.KPrime, longCRCBits))
	}
	if err := frame.Sized(dst, payload, "E", p.E, "KPrime - 24", bits); err != nil {
		return err
	}
	return e.encodeBlock(dst, payload, &p, bits)
}

// encodeBlock attaches a CRC if the block has fewer bits than p.KPrime.
func (e *Encoder) encodeBlock(dst, block []byte, p *BlockParams, bits int) error {
	if e.crcs == nil {
		return frame.Unmade()
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	if err := e.begin(w, dst, p); err != nil {
		return err
	}
	copy(w.frame(0), block)
	if bits < p.KPrime {
		e.crcs.attachBlockCRC(e.tier, w.frame(0), bits)
	}
	bitvec.ClearSpare(w.frame(0), p.KPrime)
	w.addFillers(0, p.KPrime)
	if err := w.encode(1); err != nil {
		return err
	}
	w.send(0, p.E)
	w.out.finish()
	return nil
}
