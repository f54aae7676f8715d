package bitstream

import (
	"fmt"
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Packing is how frames follow one another in a stream of bytes.
type Packing int

// The packings. The first two hold eight bits to a byte, most significant first.
const (
	Continuous Packing = iota // no gap between frames; zeros fill the stream's last byte
	Aligned                   // zeros fill each frame's last byte
	Unpacked                  // one byte, 0 or 1, for each bit
)

// DefaultPacking returns the packing of both sides of a code that has the given
// sizes in bits. Frames under a byte are aligned, because the zeros that end a
// continuous stream could pass for one.
func DefaultPacking(messageBits, codewordBits int) Packing {
	if min(messageBits, codewordBits) < 8 {
		return Aligned
	}
	return Continuous
}

// Framing describes the frames of one stream.
type Framing struct {
	Bits    int
	Packing Packing
}

// Stride returns how many bits of the stream a frame takes.
func (f Framing) Stride() int {
	switch f.Packing {
	case Aligned:
		return 8 * f.bytes()
	case Unpacked:
		return 8 * f.Bits
	default:
		return f.Bits
	}
}

// bytes returns the size of a frame as a Transform sees it.
func (f Framing) bytes() int { return (f.Bits + 7) / 8 }

// direct reports whether the stream holds frames just as a Transform sees them.
func (f Framing) direct() bool { return f.Packing != Unpacked && f.Stride()%8 == 0 }

// offset returns the bit of its first byte at which a frame starts.
func (f Framing) offset(frame int64) int { return int(frame%8) * (f.Stride() % 8) % 8 }

// span returns how many bytes of the stream a run of frames touches.
func (f Framing) span(first int64, frames int) int {
	return (f.offset(first) + frames*f.Stride() + 7) / 8
}

// divide cuts b after so many frames. A byte that the parts share is in both.
func (f Framing) divide(b batch, frames int) (head, rest batch) {
	end := f.offset(b.first) + frames*f.Stride()
	return batch{b.first, frames, b.data[:(end+7)/8]}, batch{b.first + int64(frames), b.frames - frames, b.data[end/8:]}
}

// checkSpareBits makes sure that no data lies in the gaps of an aligned stream.
func (f Framing) checkSpareBits(b batch) error {
	if f.Packing != Aligned || f.Bits%8 == 0 {
		return nil
	}
	size, spare := f.bytes(), byte(0xff)>>(f.Bits%8)
	for i := range b.frames {
		if b.data[(i+1)*size-1]&spare != 0 {
			return fmt.Errorf("%w: frame %d starts on a byte and has %d bits, so the other %d bits of its last byte must be zero",
				ErrSpareBits, b.first+int64(i), f.Bits, 8*size-f.Bits)
		}
	}
	return nil
}

// split copies the frames of b to frames, each starting on a byte.
func (f Framing) split(frames []byte, b batch) {
	if f.Packing == Continuous {
		splitContinuous(frames, b.data, f.offset(b.first), f.Bits)
		return
	}
	size, tier := f.bytes(), kernels()
	for i := range b.frames {
		tier.PackSymbols(frames[i*size:][:size], b.data[i*f.Bits:][:f.Bits], 1)
	}
}

// join is the inverse of split. It clears the bits of b.data that belong to
// neighbouring batches.
func (f Framing) join(b batch, frames []byte) {
	if f.Packing == Continuous {
		joinContinuous(b.data, frames, f.offset(b.first), f.Bits)
		return
	}
	size, tier := f.bytes(), kernels()
	for i := range b.frames {
		tier.UnpackSymbols(b.data[i*f.Bits:][:f.Bits], frames[i*size:][:size], 1)
	}
}

// kernels returns the tier that repacks bits. A bad choice in the environment is
// for the encoder to report; every tier gives the same bits.
var kernels = sync.OnceValue(func() asm.Tier {
	if tier, err := asm.Default(); err == nil {
		return tier
	}
	return asm.Generic
})
