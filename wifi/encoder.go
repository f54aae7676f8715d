package wifi

import (
	"fmt"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

const (
	// batchCodewords is a multiple of what the layouts take at once.
	batchCodewords = 512
	// margin lies on each side of a batch, so that vectors can copy from all of it.
	margin = 128

	maxMessageBytes, maxParityBytes = 1620/8 + 1, 972/8 + 1
)

// Encoder encodes packets of every size and rate. Make one with New and share it:
// it is safe for concurrent use, starts no goroutine, and does not allocate per call.
type Encoder struct {
	tier       asm.Tier
	parity     [len(rates)][lengths]*encoder.ParityEncoder
	workspaces scratch.Pool[workspace]
}

// A workspace is the memory of one call, for a batch of codewords.
type workspace struct{ messages, parities []byte }

// New plans the twelve codes.
func New(opts ...Option) (*Encoder, error) {
	tier, err := chain.Tier(opts)
	if err != nil {
		return nil, err
	}
	e := &Encoder{tier: tier}
	for rate := range rates {
		for i := range lengths {
			n := int64(i+1) * shortest
			if e.parity[rate][i], err = planParity(fmt.Sprintf("wifi-%d-%d", n, n*twelfths[rate]/12), tier); err != nil {
				return nil, err
			}
		}
	}
	e.workspaces.Init(func() *workspace {
		return &workspace{asm.AlignedBytes(batchCodewords*maxMessageBytes + 2*margin), asm.AlignedBytes(batchCodewords*maxParityBytes + 2*margin)}
	})
	return e, nil
}

func planParity(name string, tier asm.Tier) (*encoder.ParityEncoder, error) {
	c, err := catalog.Lookup(name)
	if err != nil {
		return nil, err
	}
	whole, err := chain.Plan(c, tier)
	if err != nil {
		return nil, err
	}
	return whole.ParityOnly()
}

// Encode writes the coded bits of a payload of p.Npld bits, which is already
// scrambled. [Params.Layout] gives their number, Navbits. Each buffer must have
// just the bytes for its bits, and they must not overlap.
func (e *Encoder) Encode(dst, payload []byte, p Params) error {
	if e.parity[0][0] == nil {
		return frame.Unmade()
	}
	l, rate, err := p.layout()
	if err != nil {
		return err
	}
	if err := frame.Sized(dst, payload, "Navbits", l.Navbits, "Npld", p.Npld); err != nil {
		return err
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	k := packet{
		tier: e.tier, workspace: w, dst: dst, payload: payload,
		messageBits: l.K, parityBits: l.L - l.K, shortened: l.share(l.Nshrt), punctured: l.share(l.Npunc), repeated: l.share(l.Nrep),
	}
	parity := e.parity[rate][l.L/shortest-1]
	for first := 0; first < l.Ncw; first += batchCodewords {
		count := min(batchCodewords, l.Ncw-first)
		k.load(first, count)
		if err := parity.EncodeBatch(w.parities[margin:][:count*bitvec.Bytes(k.parityBits)], w.messages[margin:][:count*bitvec.Bytes(l.K)]); err != nil {
			return err
		}
		k.send(first, count)
	}
	bitvec.ClearSpare(dst, l.Navbits)
	return nil
}

// A packet is the state of one call.
type packet struct {
	*workspace
	tier                           asm.Tier
	dst, payload                   []byte
	sent, taken                    int // bits of each
	messageBits, parityBits        int
	shortened, punctured, repeated share
}

// load makes a batch of messages from the next bits of the payload.
func (p *packet) load(first, count int) {
	size := bitvec.Bytes(p.messageBits)
	for i := range count {
		message, bits := p.messages[margin+i*size:], p.messageBits-p.shortened.of(first+i)
		p.tier.AppendBits(message, 0, p.payload, p.taken, bits)
		bitvec.ClearSpare(message, bits)
		clear(message[bitvec.Bytes(bits):size])
		p.taken += bits
	}
}

// send goes round what is left of each codeword until it has repeated its share.
func (p *packet) send(first, count int) {
	for i := range count {
		message, parity := p.messageBits-p.shortened.of(first+i), p.parityBits-p.punctured.of(first+i)
		for end := p.sent + message + parity + p.repeated.of(first+i); p.sent < end; {
			p.append(p.messages, margin+i*bitvec.Bytes(p.messageBits), min(message, end-p.sent))
			p.append(p.parities, margin+i*bitvec.Bytes(p.parityBits), min(parity, end-p.sent))
		}
	}
}

func (p *packet) append(src []byte, firstByte, bits int) {
	p.tier.AppendBits(p.dst, p.sent, src, 8*firstByte, bits)
	p.sent += bits
}
