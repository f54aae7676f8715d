// Package frame validates a caller's buffers, so that kernels can trust them.
package frame

import (
	"cmp"
	"errors"
	"fmt"
	"unsafe"
)

// The faults that a pair of buffers can have.
var (
	ErrLength  = errors.New("wrong length")
	ErrOverlap = errors.New("input and output overlap")
)

// ErrInvalid is code.ErrInvalid.
var ErrInvalid = errors.New("invalid code")

// Unmade returns the error for a zero value that should have come from a constructor.
func Unmade() error {
	return fmt.Errorf("%w: a zero value holds none; use what a constructor such as New returns", ErrInvalid)
}

// Shape is the bytes per frame of a function's input and output, with the words
// that errors use for them. The zero Shape refuses every buffer with Unmade.
type Shape struct {
	In, Out         int
	InName, OutName string
}

// OneInput checks that src is a single frame.
func (s *Shape) OneInput(src []byte) error {
	if s.In == 0 {
		return Unmade()
	}
	if len(src) != s.In {
		return fmt.Errorf("%w: the %s has %d bytes, and must have %d", ErrLength, s.InName, len(src), s.In)
	}
	return nil
}

// One checks the lengths of a single frame.
func (s *Shape) One(dst, src []byte) error {
	if err := s.OneInput(src); err != nil {
		return err
	}
	if len(dst) != s.Out {
		return fmt.Errorf("%w: the buffer for the %s has %d bytes, and must have %d", ErrLength, s.OutName, len(dst), s.Out)
	}
	return nil
}

// OneApart is One, and then Apart. Good buffers meet no further call.
func (s *Shape) OneApart(dst, src []byte) error {
	if len(src) != s.In || len(dst) != s.Out || len(src) == 0 || overlap(dst, src) {
		return cmp.Or(s.One(dst, src), Apart(dst, src))
	}
	return nil
}

// OneInPlace is One, and then ApartOrInPlace. Good buffers meet no test for the
// zero Shape: they must be tested for a first byte anyway.
func (s *Shape) OneInPlace(dst, src []byte) error {
	switch {
	case len(src) != s.In || len(dst) != s.Out || len(src) == 0 || len(dst) == 0:
		return s.One(dst, src)
	case &dst[0] == &src[0] || !overlap(dst, src):
		return nil
	}
	return Apart(dst, src)
}

// Count returns the number of frames in src.
func (s *Shape) Count(src []byte) (int, error) {
	if s.In == 0 {
		return 0, Unmade()
	}
	frames := len(src) / s.In
	if rest := len(src) - frames*s.In; rest != 0 {
		return 0, fmt.Errorf("%w: %d bytes are %d frames of %d bytes and %d bytes of another %s", ErrLength, len(src), frames, s.In, rest, s.InName)
	}
	return frames, nil
}

// Batch checks the lengths and the overlap of a batch, and returns its number
// of frames.
func (s *Shape) Batch(dst, src []byte) (int, error) {
	// Good buffers meet no further call.
	if frames := len(src) / max(s.In, 1); frames*s.In == len(src) && int64(frames)*int64(s.Out) == int64(len(dst)) && frames > 0 && !overlap(dst, src) {
		return frames, nil
	}
	frames, err := s.Count(src)
	if err != nil {
		return 0, err
	}
	if want := int64(frames) * int64(s.Out); int64(len(dst)) != want {
		return 0, fmt.Errorf("%w: the output has %d bytes, and must have %d: %d for the %s of each of %d frames",
			ErrLength, len(dst), want, s.Out, s.OutName, frames)
	}
	return frames, Apart(dst, src)
}

// Continuous checks the lengths and the overlap of frames that have no gap
// between them, and the given sizes in bits.
func (s *Shape) Continuous(dst, src []byte, frames, inBits, outBits int) error {
	if s.In == 0 {
		return Unmade()
	}
	if frames < 0 || int64(frames) > 8*int64(len(src)) {
		return fmt.Errorf("%w: %d bytes cannot hold %d frames", ErrLength, len(src), frames)
	}
	check := func(side string, data []byte, bits int, name string) error {
		if want := (int64(frames)*int64(bits) + 7) / 8; int64(len(data)) != want {
			return fmt.Errorf("%w: the %s has %d bytes, and must have %d: %d bits for the %s of each of %d frames",
				ErrLength, side, len(data), want, bits, name, frames)
		}
		return nil
	}
	return cmp.Or(check("input", src, inBits, s.InName), check("output", dst, outBits, s.OutName), Apart(dst, src))
}

// Apart returns an error if dst and src share memory.
func Apart(dst, src []byte) error {
	if len(dst) == 0 || len(src) == 0 || !overlap(dst, src) {
		return nil
	}
	return fmt.Errorf("%w: the %d input bytes start %d bytes from the start of the %d output bytes", ErrOverlap, len(src), int(distance(dst, src)), len(dst))
}

func overlap(a, b []byte) bool {
	return distance(a, b) < uintptr(len(a)) || distance(b, a) < uintptr(len(b))
}

func distance(from, to []byte) uintptr {
	return uintptr(unsafe.Pointer(unsafe.SliceData(to))) - uintptr(unsafe.Pointer(unsafe.SliceData(from)))
}

// ApartOrInPlace is Apart, but lets the two start at the same byte.
func ApartOrInPlace(dst, src []byte) error {
	if len(dst) > 0 && len(src) > 0 && &dst[0] == &src[0] {
		return nil
	}
	return Apart(dst, src)
}
