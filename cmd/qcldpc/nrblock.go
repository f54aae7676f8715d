package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/nr"
)

// nrBlockFlags make the input of nr one code block.
type nrBlockFlags struct {
	enabled, crc bool
	z            int
}

func (f *nrBlockFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.enabled, "block", false, "take one code block, as accelerators do; --bits is then E")
	flags.IntVar(&f.z, "z", 0, "lifting `SIZE` of the code block")
	flags.BoolVar(&f.crc, "crc24b", false, "attach CRC24B to the code block first")
}

func (f *nrBlockFlags) checkUsage(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	if !f.enabled {
		if given("z") || f.crc {
			return errors.New("--z and --crc24b need --block; a transport block decides both itself")
		}
		return nil
	}
	for _, name := range []string{"rate", "layers", "tbs-lbrm", "describe"} {
		if given(name) {
			return fmt.Errorf("--%s is for a transport block, and does not go with --block", name)
		}
	}
	if !given("bg") || !given("z") {
		return errors.New("--block needs --bg and --z, the base graph and the lifting size")
	}
	return nil
}

// runBlock encodes the input as one code block.
func (f *nrFlags) runBlock(cmd *cobra.Command) error {
	if f.params.G < 1 {
		return fmt.Errorf("--bits is %d, and must be positive", f.params.G)
	}
	enc, err := nr.New(nr.WithTier(f.tier.value()))
	if err != nil {
		return err
	}
	p := nr.BlockParams{Graph: f.params.Graph, Z: f.block.z, RV: f.params.RV, Qm: f.params.Qm, Nref: f.params.Nref, E: f.params.G}
	block, bits, err := f.readWhole(cmd, wholeInput{"code block", "tbs", f.params.TBS})
	if err != nil {
		return err
	}
	encode, size := enc.EncodeBlock, "the input"
	if p.KPrime = bits; f.block.crc {
		const crcBits = 24
		encode, size, p.KPrime = enc.EncodeBlockWithCRC, "the input with its CRC", bits+crcBits
	}
	coded := make([]byte, bitvec.Bytes(p.E))
	if err := encode(coded, block, p); err != nil {
		return fmt.Errorf("%w (KPrime is the size of %s, and E is --bits)", err, size)
	}
	return f.send(cmd, enc, coded)
}
