// Package unpacked encodes frames that have a byte for each bit.
package unpacked

import (
	"cmp"
	"sync"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

// Packed is an encoder of a code or of a chain.
type Packed interface {
	EncodeBatch(dst, src []byte) error
	BatchFrames() int
}

// Encoder packs a few frames at a time, so that the packed ones stay in the cache.
// It is safe for concurrent use.
type Encoder struct {
	encoder Packed
	shape   frame.Shape
	frames  int // at a time
	prepare sync.Once
	buffers scratch.Pool[buffers]
}

type buffers struct{ messages, codewords []byte }

// New wraps an encoder from k bits to n. It takes no memory for frames until the first are encoded.
func New(enc Packed, k, n int) *Encoder {
	const leastBits = 1 << 16
	pass := enc.BatchFrames()
	return &Encoder{
		encoder: enc,
		shape:   frame.Shape{In: k, Out: n, InName: "message", OutName: "codeword"},
		frames:  pass * max(leastBits/n/pass, 1),
	}
}

// Encode is Encoder.EncodeBatch for a byte per bit. It reads the lowest bit of each.
func (e *Encoder) Encode(dst, messages []byte) error {
	frames, err := e.shape.Batch(dst, messages)
	if err != nil {
		return err
	}
	k, n := e.shape.In, e.shape.Out
	inBytes, outBytes := bitvec.Bytes(k), bitvec.Bytes(n)
	e.prepare.Do(func() {
		e.buffers.Init(func() *buffers { return &buffers{make([]byte, e.frames*inBytes), make([]byte, e.frames*outBytes)} })
	})
	b := e.buffers.Get()
	defer e.buffers.Put(b)
	for first := 0; first < frames && err == nil; first += e.frames {
		count := min(e.frames, frames-first)
		in, out := b.messages[:count*inBytes], b.codewords[:count*outBytes]
		err = cmp.Or(
			eachFrame(count, k, in, messages[first*k:], encoder.PackBits),
			e.encoder.EncodeBatch(out, in),
			eachFrame(count, n, out, dst[first*n:], func(packed, bits []byte) error { return encoder.UnpackBits(bits, packed) }))
	}
	return err
}

// eachFrame converts count frames of so many bits, all at once if they have no spare bits.
func eachFrame(count, size int, packed, bits []byte, convert func(packed, bits []byte) error) (err error) {
	if size%8 == 0 {
		count, size = 1, count*size
	}
	for f := 0; f < count && err == nil; f++ {
		err = convert(packed[f*bitvec.Bytes(size):][:bitvec.Bytes(size)], bits[f*size:][:size])
	}
	return err
}
