package crc

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Slack is how many bytes past the end of a frame [Long.Encode] may spoil.
const Slack = 17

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

// Encode writes to frame a message plus a scrambling sequence, and then the parity of that sum.
func (l *Long) Encode(tier asm.Tier, frame, message, sequence []byte) {
	high, middle, low := tier.WideRemainder(l.modulus, frame, message, sequence)
	end := (*[25]byte)(frame[uint(l.message)/8:])
	if lead := uint(l.message) % 8; lead > 0 {
		end[24] = byte(low << (8 - lead))
		before := uint64(end[0]) >> (8 - lead)
		high, middle, low = before<<(64-lead)|high>>lead, high<<(64-lead)|middle>>lead, middle<<(64-lead)|low>>lead
	}
	binary.BigEndian.PutUint64(end[:], high)
	binary.BigEndian.PutUint64(end[8:], middle)
	binary.BigEndian.PutUint64(end[16:], low)
}
