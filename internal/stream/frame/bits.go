package frame

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// Holds checks that a buffer has just the bytes for the bits that a parameter gives.
func Holds(role string, buffer []byte, parameter string, bits int) error {
	if want := bitvec.Bytes(bits); len(buffer) != want {
		return fmt.Errorf("%w: the %s has %d bytes, but %s = %d bits take %d", ErrLength, role, len(buffer), parameter, bits, want)
	}
	return nil
}

// Sized checks the lengths and the overlap of buffers whose sizes are parameters of the call.
func Sized(dst, src []byte, dstName string, dstBits int, srcName string, srcBits int) error {
	if err := Holds("input", src, srcName, srcBits); err != nil {
		return err
	}
	if err := Holds("output", dst, dstName, dstBits); err != nil {
		return err
	}
	return Apart(dst, src)
}
