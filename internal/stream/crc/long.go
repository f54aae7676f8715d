package crc

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Slack is how many bytes past the end of a frame [Long.Attach] may read and spoil.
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
	end, lead := frame[uint(l.message)/8:][:32], uint(l.message)%8
	before := uint64(end[0]) >> (8 - lead)
	binary.BigEndian.PutUint64(end, before<<(64-lead))
	for i, word := range tier.WideRemainder(l.modulus, frame) {
		binary.BigEndian.PutUint64(end[8*i:], before<<(64-lead)|word>>lead)
		before = word
	}
	end[24] = byte(before << (8 - lead))
}
