package decoder

import (
	"bytes"
	"errors"
	"math"

	"github.com/qcldpc/qcldpc/decoder/internal/noise"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// fastLink is a link for Fast, which sends a batch at a time and draws its noise
// as signed bytes.
type fastLink struct {
	encoder                      *encoder.Encoder
	decoder                      *Decoder
	channel                      *noise.Channel
	ebN0                         float64 // of the channel
	sources                      []noise.Source
	messages, codewords, decoded []byte
	soft                         []int8
	results                      []Outcome
}

// fastBatchBits makes a batch worth the meeting of the cores, and keeps it in cache.
const fastBatchBits = 1 << 15

func newFastLink(enc *encoder.Encoder, dec *Decoder) *fastLink {
	c := enc.Code()
	frames := dec.BatchFrames() * min(max(fastBatchBits/(dec.BatchFrames()*c.N()), 1), 8)
	return &fastLink{
		encoder: enc, decoder: dec, channel: noise.New(dec.fast.Tier()), ebN0: math.NaN(), sources: make([]noise.Source, frames), results: make([]Outcome, frames),
		messages: make([]byte, frames*c.MessageBytes()), decoded: make([]byte, frames*c.MessageBytes()),
		codewords: make([]byte, frames*c.CodewordBytes()), soft: make([]int8, frames*c.N()),
	}
}

func (l *fastLink) frames() int { return len(l.sources) }

func (l *fastLink) send(seed uint64, ebN0 float64, first int64, outcomes []outcome) {
	c, frames := l.encoder.Code(), len(outcomes)
	size, sent := c.MessageBytes(), c.CodewordBytes()
	if l.ebN0 != ebN0 {
		l.ebN0 = ebN0
		l.channel.Set(noiseVariance(c, ebN0))
	}
	for f := range frames {
		message := l.messages[f*size:][:size]
		l.sources[f].Seed(seed, math.Float64bits(ebN0), uint64(first)+uint64(f))
		l.channel.Fill(message, &l.sources[f])
		bitvec.ClearSpare(message, c.K())
	}
	err := l.encoder.EncodeBatch(l.codewords[:frames*sent], l.messages[:frames*size])
	if err == nil {
		for f := range frames {
			l.channel.Send(l.soft[f*c.N():][:c.N()], l.codewords[f*sent:][:sent], &l.sources[f])
		}
		if err = l.decoder.DecodeBatch8(l.decoded[:frames*size], l.soft[:frames*c.N()], l.results[:frames]); errors.Is(err, ErrNotConverged) {
			err = nil
		}
	}
	for f, result := range l.results[:frames] {
		outcomes[f] = outcome{iterations: result.Iterations, unconverged: !result.Converged, err: err}
		if message, decoded := l.messages[f*size:][:size], l.decoded[f*size:][:size]; !bytes.Equal(message, decoded) {
			outcomes[f].bitErrors = distance(message, decoded)
		}
	}
}
