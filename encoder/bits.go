package encoder

import (
	"fmt"
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// packingTier is read once, because conversions can be as short as a frame.
var packingTier = sync.OnceValues(func() (asm.Tier, error) { return findTier("") })

// PackBits packs a byte per bit, most significant bit first. It reads the lowest
// bit of each byte. dst must have a byte for every 8 bits or part thereof.
func PackBits(dst, bits []byte) error {
	tier, err := checkPacking(dst, bits, len(dst), len(bits))
	if err == nil {
		tier.PackSymbols(dst, bits, 1)
	}
	return err
}

// UnpackBits is the inverse of PackBits. It fills bits with zeros and ones.
func UnpackBits(bits, src []byte) error {
	tier, err := checkPacking(bits, src, len(src), len(bits))
	if err == nil {
		tier.UnpackSymbols(bits, src, 1)
	}
	return err
}

func checkPacking(dst, src []byte, packed, bits int) (asm.Tier, error) {
	if packed != bitvec.Bytes(bits) {
		return 0, fmt.Errorf("%w: %d bits pack into %d bytes, not %d", ErrLength, bits, bitvec.Bytes(bits), packed)
	}
	if err := frame.Apart(dst, src); err != nil {
		return 0, err
	}
	return packingTier()
}

// ReverseBits converts between most and least significant bit first by reversing
// every byte. dst must be as long as src, and may be src itself.
func ReverseBits(dst, src []byte) error {
	if len(dst) != len(src) {
		return fmt.Errorf("%w: the output has %d bytes and the input %d", ErrLength, len(dst), len(src))
	}
	if err := frame.ApartOrInPlace(dst, src); err != nil {
		return err
	}
	tier, err := packingTier()
	if err == nil {
		tier.ReverseBits(dst, src)
	}
	return err
}
