package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/nr"
)

type nrFlags struct {
	dataFlags
	params   nr.Params
	rate     rateFlag
	tbsLBRM  int
	cinit    uint32
	block    nrBlockFlags
	receive  nrReceiveFlags
	tier     tierFlag
	describe bool
}

func newNRCommand() *cobra.Command {
	var f nrFlags
	cmd := &cobra.Command{
		Use:   "nr",
		Short: "Turn a 5G transport block into rate-matched bits, or back",
		Long: `Turn a 5G NR transport block into rate-matched bits, as 3GPP TS 38.212 does:
CRCs, segmentation, LDPC encoding, bit selection, interleaving and concatenation.

The whole input is one transport block. Give --bits, and either --bg or --rate.
--cinit scrambles the result. Zeros fill the last byte of the output.

With --block the input is one code block. Give --bits, --bg and --z; fillers
make up the rest of the block.

--receive goes the other way, from soft values (--llr, the default, or --llr8) to
the transport block of --tbs bits. If a CRC fails it writes nothing, and the status
is 1. With lists, such as --rv 0,2 --bits 600,400, the input is those transmissions
back to back, and they are combined.`,
		Example: `  qcldpc nr --rate 948/1024 --qm 8 --layers 4 --bits 329472 -i block.bin -o coded.bin
  echo 354721 | qcldpc nr --bg 2 --rv 2 --bits 80 --format hex
  echo 354721 | qcldpc nr --block --bg 2 --z 7 --crc24b --bits 80 --format hex
  qcldpc nr --receive --tbs 480 --bg 2 --rv 0,2 --bits 600,400 -i soft.f32 -o block.bin
  qcldpc nr --describe --tbs 8456 --bg 1 --bits 14100`,
		Args: atMostArgs(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.Var(&f.receive.bits, "bits", "write `G` coded bits, a multiple of layers times Qm")
	flags.IntVar((*int)(&f.params.Graph), "bg", 0, "base `GRAPH`, 1 or 2")
	flags.Var(&f.rate, "rate", "choose the base graph for this target code `RATE`, such as 0.5 or 948/1024")
	flags.Var(&f.receive.rv, "rv", "redundancy `VERSION`, 0 to 3 (default 0)")
	flags.IntVar(&f.params.Qm, "qm", 2, "`BITS` per modulation symbol: 1, 2, 4, 6, 8 or 10")
	flags.IntVar(&f.params.Layers, "layers", 1, "`NUMBER` of layers, 1 to 4")
	flags.IntVar(&f.params.Nref, "nref", 0, "limit each circular buffer to so many `BITS`; 0 for no limit")
	flags.IntVar(&f.tbsLBRM, "tbs-lbrm", 0, "work out --nref from the cell's reference size in `BITS`")
	flags.IntVar(&f.params.TBS, "tbs", 0, "size of the transport block, or the input of --block, in `BITS` (default all the input)")
	flags.Uint32Var(&f.cinit, "cinit", 0, "scramble, starting from this `VALUE`: rnti*32768 + q*16384 + nid")
	f.block.register(cmd)
	f.registerInput(cmd)
	f.registerOutput(cmd)
	f.receive.register(cmd)
	f.tier.register(cmd)
	flags.BoolVar(&f.describe, "describe", false, "print the segmentation instead of encoding; with --tbs, read no input")
	addJSONFlag(cmd)
	excludeEachOther(cmd, "nref", "tbs-lbrm")
	return cmd
}

func (f *nrFlags) run(cmd *cobra.Command) error {
	f.params.RV, f.params.G = f.receive.rv.at(0), f.receive.bits.at(0)
	if err := f.checkUsage(cmd); err != nil {
		return usageError(cmd, err)
	}
	if f.receive.enabled {
		return f.runReceive(cmd)
	}
	if f.block.enabled {
		return f.runBlock(cmd)
	}
	// Any size will do to find the other faults before waiting for input.
	sizeGiven, tbs := cmd.Flags().Changed("tbs"), f.params.TBS
	if !sizeGiven {
		tbs = 1
	}
	p, s, err := f.resolve(cmd, tbs)
	if err != nil {
		return err
	}
	var block []byte
	if !f.describe || !sizeGiven {
		if block, tbs, err = f.readWhole(cmd, wholeInput{"transport block", "tbs", f.params.TBS}); err != nil {
			return err
		}
		if p, s, err = f.resolve(cmd, tbs); err != nil {
			return err
		}
	}
	if f.describe {
		return describeNR(cmd, p, s)
	}
	return f.encode(cmd, block, p)
}

func (f *nrFlags) checkUsage(cmd *cobra.Command) error {
	if err := cmp.Or(f.receive.checkUsage(cmd), f.block.checkUsage(cmd)); err != nil {
		return err
	}
	switch given := cmd.Flags().Changed; {
	case !given("bits"):
		return errors.New("--bits is missing: give G, the number of coded bits")
	case given("bg") == given("rate"):
		return errors.New("give either --bg or --rate, which chooses the base graph")
	case f.cinit > math.MaxInt32:
		return fmt.Errorf("--cinit is %d, and must be 0 to %d", f.cinit, math.MaxInt32)
	case given("json") && !f.describe:
		return errors.New("--json needs --describe")
	case given("output") && f.describe:
		return errors.New("--describe prints to standard output, so it takes no -o")
	case given("tbs") && f.params.TBS < 1:
		return fmt.Errorf("--tbs is %d, and must be 1 to %d bits", f.params.TBS, maxWholeBits)
	case f.params.G > maxWholeBits || f.params.TBS > maxWholeBits:
		return fmt.Errorf("--bits and --tbs must be at most %d, because the command holds both in memory", maxWholeBits)
	}
	return nil
}

// resolve completes and checks the parameters for a transport block of tbs bits.
func (f *nrFlags) resolve(cmd *cobra.Command, tbs int) (p nr.Params, s nr.Segmentation, err error) {
	p = f.params
	p.TBS = tbs
	if cmd.Flags().Changed("rate") {
		p.Graph = nr.ChooseGraph(tbs, float64(f.rate))
	}
	s, err = nr.Segment(tbs, p.Graph)
	if err == nil && cmd.Flags().Changed("tbs-lbrm") {
		p.Nref, err = nr.BufferLimit(f.tbsLBRM, s.C)
	}
	if err == nil {
		_, err = p.Block(0)
	}
	return p, s, err
}

func (f *nrFlags) encode(cmd *cobra.Command, block []byte, p nr.Params) error {
	enc, err := nr.New(nr.WithTier(f.tier.value()))
	if err != nil {
		return err
	}
	coded := make([]byte, bitvec.Bytes(p.G))
	if err := enc.Encode(coded, block, p); err != nil {
		return err
	}
	return f.send(cmd, enc, coded)
}

// send writes the coded bits, scrambled if --cinit is given.
func (f *nrFlags) send(cmd *cobra.Command, enc *nr.Encoder, coded []byte) error {
	if cmd.Flags().Changed("cinit") {
		if err := enc.Scramble(coded, f.params.G, f.cinit); err != nil {
			return err
		}
	}
	return f.writeWhole(cmd, coded, f.params.G)
}

// rateFlag is a code rate, written as a number or a fraction.
type rateFlag float64

func (r *rateFlag) String() string { return strconv.FormatFloat(float64(*r), 'g', -1, 64) }
func (r *rateFlag) Type() string   { return "rate" }

func (r *rateFlag) Set(text string) error {
	above, below, isFraction := strings.Cut(text, "/")
	if !isFraction {
		below = "1"
	}
	numerator, errAbove := strconv.ParseFloat(above, 64)
	denominator, errBelow := strconv.ParseFloat(below, 64)
	if rate := numerator / denominator; errAbove == nil && errBelow == nil && rate > 0 && rate <= 1 {
		*r = rateFlag(rate)
		return nil
	}
	return errors.New("a code rate is above 0 and at most 1, such as 0.5 or 948/1024")
}
