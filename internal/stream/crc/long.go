package crc

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// Slack is how many bytes past the end of a frame [Long.Attach] may read.
const Slack = 64

// Long is a cyclic code of one length, with 64 to 192 bits of parity.
type Long struct {
	modulus         *asm.WideModulus
	message, parity int
}

// NewLong returns the code of n bits whose generator is the product of factors.
func NewLong(factors []uint32, n int) *Long {
	degree := 0
	for _, factor := range factors {
		degree += bits.Len32(factor) - 1
	}
	// Raising the generator to degree 192 leaves the parity at the top of the remainder.
	generator := multiply(factors)
	for range 192 - degree {
		generator = generator.Shifted(1)
	}
	return &Long{modulus: asm.NewWideModulus(generator, n-degree), message: n - degree, parity: degree}
}

// MessageBits returns the length of a frame without its parity.
func (l *Long) MessageBits() int { return l.message }

// Attach writes the parity after the message at the start of frame.
func (l *Long) Attach(tier asm.Tier, frame []byte) {
	bitvec.ClearSpare(frame, l.message)
	clear(frame[bitvec.Bytes(l.message):][:7])
	var parity [24]byte
	for i, word := range tier.WideRemainder(l.modulus, frame) {
		binary.BigEndian.PutUint64(parity[8*i:], word)
	}
	bitvec.Copy(frame, l.message, parity[:], 0, l.parity)
}
