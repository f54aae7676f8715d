// Package scramble adds the pseudo-random sequences of shift registers to packed bits.
package scramble

import (
	"crypto/subtle"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// A Register defines a sequence by its first bits and a rule for the rest.
type Register struct {
	Start  string // zeros and ones, as many as the longest delay
	Delays []int  // bit i is the sum of bits i-d
}

// A Sequence is the bytes of a sequence that restarts with every frame.
type Sequence []byte

// Sequence returns n bytes, from bit skip on.
func (r Register) Sequence(skip, n int) Sequence {
	// Bit d-1 of the state is the bit d places back.
	var state, taps uint64
	for _, d := range r.Delays {
		taps |= 1 << (d - 1)
	}
	s := make(Sequence, n)
	for i := range skip + 8*n {
		bit := uint64(bits.OnesCount64(state&taps) % 2)
		if i < len(r.Start) {
			bit = uint64(r.Start[i] - '0')
		}
		if state = state<<1 | bit; i >= skip && bit != 0 {
			bitvec.Flip(s, i-skip)
		}
	}
	return s
}

// Add writes src plus the start of the sequence to dst, which may be src itself.
func (s Sequence) Add(dst, src []byte) { subtle.XORBytes(dst, src, s[:len(src)]) }
