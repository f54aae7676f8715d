package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/ccsds"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
)

func newCCSDSCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ccsds",
		Short: "Build the units that a spacecraft link sends",
		Example: `  qcldpc ccsds cadu ccsds-2048-1024 -i frames.bin -o cadus.bin
  echo 20ab | qcldpc ccsds cltu ccsds-128-64 --format hex`,
	}
	cmd.AddCommand(newCADUCommand(), newCLTUCommand())
	return cmd
}

func newCADUCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cadu CODE",
		Short: "Turn transfer frames into channel access data units",
		Long: `Turn telemetry transfer frames into channel access data units: each frame of
k/8 bytes becomes the sync marker and its randomized codeword.

CODE is one of the nine AR4JA codes, or ccsds-8160-7136.`,
		Example: `  qcldpc ccsds cadu ccsds-2048-1024 -i frames.bin -o cadus.bin
  qcldpc ccsds cadu ccsds-8160-7136 --randomizer r131071 < frames.bin > cadus.bin`,
	}
	var f chainFlags
	f.register(cmd)
	randomizer := cmd.Flags().String("randomizer", string(ccsds.R255), "`SEQUENCE` to add to each codeword: none, r255 or r131071")
	takeName(cmd, func(cmd *cobra.Command, name string) error {
		enc, err := ccsds.NewCADUEncoder(name, ccsds.Randomizer(*randomizer), ccsds.WithTier(f.tier.value()))
		if err != nil {
			return err
		}
		_, err = f.run(cmd, frameJob{code: enc.Code(), inBits: 8 * enc.FrameBytes(), outBits: 8 * enc.UnitBytes(), batchFrames: enc.BatchFrames(), transform: enc.EncodeBatch})
		return err
	})
	return cmd
}

func newCLTUCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cltu CODE",
		Short: "Turn all the input into one telecommand unit",
		Long: `Turn all the input into one communications link transmission unit: the start
sequence, the randomized codewords of the data and their fill, and any tail.

CODE is ccsds-128-64 or ccsds-512-256. Only the first may have a tail.`,
		Example: `  qcldpc ccsds cltu ccsds-512-256 -i command.bin -o cltu.bin
  echo 20ab | qcldpc ccsds cltu ccsds-128-64 --tail b4 --format hex`,
	}
	var (
		f    dataFlags
		tier tierFlag
	)
	f.registerInput(cmd)
	f.registerOutput(cmd)
	tier.register(cmd)
	tail := cmd.Flags().String("tail", string(ccsds.NoTail), "`SEQUENCE` that ends the unit: none, b4 or 2026")
	takeName(cmd, func(cmd *cobra.Command, name string) error {
		enc, err := ccsds.NewCLTUEncoder(name, ccsds.Tail(*tail), ccsds.WithTier(tier.value()))
		if err != nil {
			return err
		}
		return withInput(cmd, f.input, func(r io.Reader) error {
			return withOutput(cmd, f.output, func(w io.Writer) error { return f.filterBytes(cmd, w, r, enc.NewWriter) })
		})
	})
	return cmd
}

// filterBytes passes the input through a writer that takes and gives packed bytes.
func (f *dataFlags) filterBytes(cmd *cobra.Command, w io.Writer, r io.Reader, newFilter func(io.Writer) io.WriteCloser) error {
	repack := func(w io.Writer, from, to bitstream.Format) *bitstream.Stream {
		return bitstream.New(w, bitstream.Spec{
			In: from.Framing(8, bitstream.Continuous), Out: to.Framing(8, bitstream.Continuous),
			Transform: func(dst, src []byte) error { copy(dst, src); return nil },
		})
	}
	inFormat, outFormat := f.inputFormat.or(f.format), f.outputFormat.or(f.format)
	formatted := outFormat.Writer(w, bitstream.Framing{}) // one line
	out := repack(formatted, bitstream.Bin, outFormat)
	filter := newFilter(out)
	in := repack(filter, inFormat, bitstream.Bin)
	if err := in.Pump(inFormat.Reader(r, warner(cmd)), 1); err != nil {
		return err
	}
	return cmp.Or(filter.Close(), out.Close(), formatted.Close())
}
