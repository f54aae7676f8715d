package main

import (
	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// widestPass is a multiple of the frames that any layout works on at once.
const widestPass = 512

const parityOnlyUsage = "write only the symbols of each codeword that are not message"

type encodeFlags struct {
	stream        streamFlags
	encoder       encoderFlags
	parityOnly    bool
	nonSystematic bool
}

func newEncodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "encode CODE",
		Short: "Turn messages into codewords",
		Long: `Turn messages into codewords.

Input and output are continuous streams of bits. Up to 7 zero bits after the
last message are padding; any other partial frame is an error without --pad.`,
		Example: `  qcldpc encode ccsds-2048-1024 --pad -i photo.jpg -o photo.ldpc
  qcldpc encode dvbs2-64800-32400 --jobs 0 < frames.bin > coded.bin
  echo 0123456789abcdef | qcldpc encode ccsds-128-64 --format hex`,
	}
	var f encodeFlags
	f.stream.registerInput(cmd)
	f.stream.registerOutput(cmd)
	f.stream.registerPad(cmd)
	f.encoder.register(cmd)
	cmd.Flags().BoolVar(&f.parityOnly, "parity-only", false, parityOnlyUsage)
	cmd.Flags().BoolVar(&f.nonSystematic, "non-systematic", false, "put the message in the Fourier spectrum, for rs-gft codes; extract needs the flag too")
	excludeEachOther(cmd, "non-systematic", "parity-only")
	takeCode(cmd, f.run)
	return cmd
}

func (f *encodeFlags) run(cmd *cobra.Command, c *code.Code) error {
	if f.nonSystematic {
		return f.runNonSystematic(cmd, c)
	}
	enc, err := planEncoder(cmd, c, f.encoder.options()...)
	if err != nil {
		return err
	}
	job := frameJob{
		code:        c,
		inBits:      c.MessageBits(),
		outBits:     c.CodewordBits(),
		batchFrames: enc.BatchFrames(),
		transform:   enc.EncodeBatch,
		continuous:  enc.EncodeContinuous,
	}
	if f.parityOnly {
		_, finish := watchSetup(cmd, "planning the parity")
		parity, err := enc.ParityOnly()
		finish()
		if err != nil {
			return err
		}
		job.outBits, job.transform, job.continuous = parity.ParityBits(), parity.EncodeBatch, parity.EncodeContinuous
	}
	_, err = f.stream.run(cmd, job)
	return err
}

func (f *encodeFlags) runNonSystematic(cmd *cobra.Command, c *code.Code) error {
	enc, err := encoder.NewNonSystematic(c, f.encoder.options()...)
	if err != nil {
		return err
	}
	_, err = f.stream.run(cmd, frameJob{
		code:        c,
		inBits:      c.MessageBits(),
		outBits:     c.CodewordBits(),
		batchFrames: widestPass,
		transform:   enc.EncodeBatch,
	})
	return err
}
