// Package scramble makes the pseudo-random sequences of shift registers, as packed bits.
package scramble

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// A Register defines a sequence by its first bits and a rule for the rest.
type Register struct {
	Start  string // zeros and ones, as many as the longest delay
	Delays []int  // bit i is the sum of bits i-d
}

// Sequence returns n bytes, from bit skip on.
func (r Register) Sequence(skip, n int) []byte {
	// Bit d-1 of the state is the bit d places back.
	var state, taps uint64
	for _, d := range r.Delays {
		taps |= 1 << (d - 1)
	}
	s := make([]byte, n)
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
