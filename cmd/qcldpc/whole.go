package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
)

// maxWholeBits is 200 times the largest 5G transport block. It turns a slip of the
// keyboard or an endless input into an error instead of a shortage of memory.
const maxWholeBits = 1 << 28

// wholeInput describes an input that is one block, whose size decides how it is encoded.
type wholeInput struct {
	name     string // of the block
	sizeFlag string
	bits     int // the value of that flag, or 0 for all the input
}

// readWhole returns the block, packed, and its size.
func (f *dataFlags) readWhole(cmd *cobra.Command, in wholeInput) (block []byte, bits int, err error) {
	err = withInput(cmd, f.input, func(r io.Reader) (err error) {
		block, bits, err = in.read(r, f.inputFormat.or(f.format), warner(cmd))
		return err
	})
	return block, bits, err
}

func (in wholeInput) read(r io.Reader, format bitstream.Format, warn func(string)) (block []byte, bits int, err error) {
	perByte := 8
	if format.Framing(1, bitstream.Aligned).Packing == bitstream.Unpacked {
		perByte = 1
	}
	block, err = io.ReadAll(io.LimitReader(format.Reader(r, warn), int64(maxWholeBits/perByte+1)))
	bits = perByte * len(block)
	switch {
	case err != nil:
		return nil, 0, err
	case bits == 0:
		return nil, 0, fmt.Errorf("the input is empty; it must be one %s", in.name)
	case bits > maxWholeBits:
		return nil, 0, fmt.Errorf("the input has more than %d bits; it must be one %s", maxWholeBits, in.name)
	case in.bits == 0:
		in.bits = bits
	case in.bits > bits || in.bits <= bits-perByte:
		return nil, 0, fmt.Errorf("the input has %d bits, but --%s is %d", bits, in.sizeFlag, in.bits)
	case in.bits < bits && block[len(block)-1]<<(in.bits%8) != 0:
		return nil, 0, fmt.Errorf("the input has ones after the %d bits that --%s names; the rest of the last byte must be zero", in.bits, in.sizeFlag)
	}
	if perByte == 8 {
		return block, in.bits, nil
	}
	packed := make([]byte, bitvec.Bytes(bits))
	return packed, in.bits, encoder.PackBits(packed, block)
}

// writeWhole makes so many packed bits the whole output.
func (f *dataFlags) writeWhole(cmd *cobra.Command, coded []byte, bits int) error {
	format := f.outputFormat.or(f.format)
	framing := format.Framing(bits, bitstream.Aligned)
	if framing.Packing == bitstream.Unpacked {
		unpacked := make([]byte, bits)
		if err := encoder.UnpackBits(unpacked, coded); err != nil {
			return err
		}
		coded = unpacked
	}
	return withOutput(cmd, f.output, func(w io.Writer) error {
		formatted := format.Writer(w, framing)
		if _, err := formatted.Write(coded); err != nil {
			return err
		}
		return formatted.Close()
	})
}
