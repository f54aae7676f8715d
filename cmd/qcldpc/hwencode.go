package main

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

type hardwareEncodeFlags struct {
	stream     streamFlags
	parityOnly bool
	vcd        string
	vcdFrames  uint16
}

func newHardwareEncodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "encode CODE",
		Short: "Turn messages into codewords by clocking a model",
		Long: `Turn messages into codewords by clocking a model.

Input and output are those of 'qcldpc encode'. The model works out its constants
from H by itself, so equal output is a check on both.`,
		Example: `  qcldpc hw encode ccsds-2048-1024 --pad -i photo.jpg -o photo.ldpc
  echo 0123456789abcdef | qcldpc hw encode ccsds-128-64 --format hex --vcd run.vcd`,
	}
	var f hardwareEncodeFlags
	f.stream.registerInput(cmd)
	f.stream.registerOutput(cmd)
	f.stream.registerPad(cmd)
	cmd.Flags().BoolVar(&f.parityOnly, "parity-only", false, parityOnlyUsage)
	cmd.Flags().StringVar(&f.vcd, "vcd", "", "also write a waveform of every port and register to `FILE`")
	cmd.Flags().Uint16Var(&f.vcdFrames, "vcd-frames", 2, "end the waveform after `N` frames")
	takeModel(cmd, f.run)
	return cmd
}

func (f *hardwareEncodeFlags) run(cmd *cobra.Command, hw hardware) error {
	job := frameJob{code: hw.code, inBits: hw.code.MessageBits(), outBits: hw.code.CodewordBits(), transform: hw.EncodeBatch}
	if f.parityOnly {
		if err := keepParity(&job); err != nil {
			return err
		}
	}
	if f.vcd != "" {
		return f.runWithWaveform(cmd, hw, job)
	}
	_, err := f.stream.run(cmd, job)
	return err
}

func (f *hardwareEncodeFlags) runWithWaveform(cmd *cobra.Command, hw hardware, job frameJob) error {
	if f.vcdFrames == 0 {
		return usageError(cmd, errors.New("--vcd-frames must be at least 1"))
	}
	var first []byte
	encode, wanted := job.transform, int64(f.vcdFrames)*int64(hw.code.MessageBytes())
	job.transform = func(dst, messages []byte) error {
		first = append(first, messages[:min(int64(len(messages)), wanted-int64(len(first)))]...)
		return encode(dst, messages)
	}
	f.stream.jobs = 1 // so that the batches come in order
	return withOutput(cmd, f.vcd, func(w io.Writer) error {
		job.finish = func() error { return hw.WriteVCD(w, first, hw.clock.hertz()) }
		_, err := f.stream.run(cmd, job)
		return err
	})
}

// keepParity makes a job drop the message symbols from its codewords.
func keepParity(job *frameJob) error {
	c, encode := job.code, job.transform
	places, width := parityPlaces(c), c.Field().Bits()
	if len(places) == 0 {
		return errors.New("the code sends no parity")
	}
	job.outBits = len(places) * width
	size := bitvec.Bytes(job.outBits)
	job.transform = func(dst, messages []byte) error {
		codeword := make([]byte, c.CodewordBytes())
		clear(dst)
		for frame := range len(dst) / size {
			if err := encode(codeword, messages[frame*c.MessageBytes():][:c.MessageBytes()]); err != nil {
				return err
			}
			for i, place := range places {
				bitvec.Copy(dst[frame*size:], i*width, codeword, place*width, width)
			}
		}
		return nil
	}
	return nil
}

// parityPlaces lists the symbols of a transmitted codeword that are not message.
func parityPlaces(c *code.Code) (places []int) {
	message, sent := slices.Sorted(slices.Values(c.MessagePositions())), c.Transmitted()
	for place, column := range sent {
		if _, found := slices.BinarySearch(message, column); !found {
			places = append(places, place)
		}
	}
	for place := len(sent); place < c.N(); place++ {
		places = append(places, place)
	}
	return places
}
