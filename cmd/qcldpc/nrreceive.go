package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/framedecode"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/ranges"
	"github.com/qcldpc/qcldpc/nr"
)

// nrReceiveFlags turn nr round.
type nrReceiveFlags struct {
	enabled    bool
	soft       softFlags
	iterations int
	rv, bits   intsFlag
}

func (f *nrReceiveFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.enabled, "receive", false, "turn soft values back into the transport block of --tbs bits")
	cmd.Flags().IntVar(&f.iterations, "iterations", decoder.DefaultIterations, "with --receive, give up on a code block after `N` iterations")
	f.soft.register(cmd)
}

func (f *nrReceiveFlags) checkUsage(cmd *cobra.Command) error {
	given, lists := cmd.Flags().Changed, min(len(f.rv), len(f.bits)) > 1
	switch {
	case !f.enabled && (f.soft.given() || given("iterations")):
		return errors.New("--llr, --llr8 and --iterations need --receive")
	case !f.enabled && max(len(f.rv), len(f.bits)) > 1:
		return errors.New("lists of --rv and --bits need --receive; send one transmission at a time")
	case !f.enabled:
	case given("block") || given("describe") || given("input-format"):
		return errors.New("--receive does not go with --block, --describe or --input-format")
	case !given("tbs"):
		return errors.New("--receive needs --tbs, the size of the transport block in bits")
	case lists && len(f.rv) != len(f.bits):
		return fmt.Errorf("--rv lists %d transmissions, and --bits lists %d", len(f.rv), len(f.bits))
	}
	return nil
}

// runReceive combines the transmissions in the input and decodes them.
func (f *nrFlags) runReceive(cmd *cobra.Command) error {
	sends, values := make([]nr.Params, max(len(f.receive.rv), len(f.receive.bits))), 0
	var s nr.Segmentation
	for i := range sends {
		f.params.RV, f.params.G = f.receive.rv.at(i), f.receive.bits.at(i)
		var err error
		if sends[i], s, err = f.resolve(cmd, f.params.TBS); err != nil {
			return err
		}
		if f.params.G > maxWholeBits-values {
			return fmt.Errorf("--bits must add up to at most %d, because the command holds the input in memory", maxWholeBits)
		}
		values += f.params.G
	}
	receiver, err := nr.NewReceiver(f.receive.iterations, nr.WithTier(f.tier.value()))
	if err != nil {
		return err
	}
	input, err := f.readSoft(cmd, values)
	if err != nil {
		return err
	}
	var buffer nr.SoftBuffer
	for i, size := 0, len(input)/values; i < len(sends); i++ {
		if err := f.combine(cmd, receiver, &buffer, input[:size*sends[i].G], sends[i]); err != nil {
			return fmt.Errorf("transmission %d: %w", i, err)
		}
		input = input[size*sends[i].G:]
	}
	block := make([]byte, bitvec.Bytes(f.params.TBS))
	if err := receiver.Decode(block, &buffer); err != nil {
		var failed []int
		for r := range s.C {
			if !buffer.Passed(r) {
				failed = append(failed, r)
			}
		}
		return fmt.Errorf("%w; failed code blocks: %v (of %d, counted from zero)", err, ranges.Of(failed), s.C)
	}
	return f.writeWhole(cmd, block, f.params.TBS)
}

// readSoft returns the input, which must be so many soft values.
func (f *nrFlags) readSoft(cmd *cobra.Command, values int) (input []byte, err error) {
	size := 4 * values
	if f.receive.soft.bytes {
		size = values
	}
	err = withInput(cmd, f.input, func(r io.Reader) error {
		input, err = io.ReadAll(io.LimitReader(r, int64(size)+1))
		return err
	})
	if has := plural(len(input), "byte"); err == nil && len(input) != size {
		if len(input) > size {
			has = "more than " + plural(size, "byte")
		}
		err = fmt.Errorf("the input has %s, but --bits asks for %s, which with %s take %d", has, plural(values, "soft value"), f.receive.soft.flag(), size)
	}
	return input, err
}

func (f *nrFlags) combine(cmd *cobra.Command, receiver *nr.Receiver, buffer *nr.SoftBuffer, input []byte, p nr.Params) error {
	scrambled := cmd.Flags().Changed("cinit")
	if f.receive.soft.bytes {
		if scrambled {
			if err := receiver.Descramble8(asm.Signed(input), f.cinit); err != nil {
				return err
			}
		}
		return receiver.Combine8(buffer, asm.Signed(input), p)
	}
	llr := make([]float32, p.G)
	if framedecode.ReadFloats(llr, input); scrambled {
		if err := receiver.Descramble(llr, f.cinit); err != nil {
			return err
		}
	}
	return receiver.Combine(buffer, llr, p)
}

// intsFlag is a number, or a number for each transmission.
type intsFlag []int

// at returns the number for a transmission. A single one serves them all.
func (l intsFlag) at(i int) int {
	if len(l) == 0 {
		return 0
	}
	return l[min(i, len(l)-1)]
}

func (l *intsFlag) String() string { return strconv.Itoa(l.at(0)) }
func (l *intsFlag) Type() string   { return "int" }

func (l *intsFlag) Set(text string) error {
	*l = nil
	for item := range strings.SplitSeq(text, ",") {
		n, err := strconv.ParseInt(item, 0, 0)
		if err != nil {
			return err
		}
		*l = append(*l, int(n))
	}
	return nil
}
