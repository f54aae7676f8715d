package main

import (
	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/dvb"
)

func newDVBCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dvb CODE",
		Short: "Turn DVB baseband frames into coded bits",
		Long: `Turn baseband frames of DVB-S2, S2X or T2 into coded bits: scrambler, BCH, LDPC
and the bit interleaver of a modulation.

A frame has Kbch bits, with its header, and is not yet scrambled. Input and
output are continuous streams of bits, as for encode.`,
		Example: `  qcldpc dvb dvbs2-64800-38880 --modulation 8psk -i frames.bin -o coded.bin
  qcldpc dvb dvbt2-16200-7200 --pad < frames.bin > coded.bin`,
	}
	var f chainFlags
	f.register(cmd)
	modulation := cmd.Flags().String("modulation", string(dvb.None),
		"interleave for this `MODULATION`: none, bpsk, bpsk-sf2, qpsk, 8psk, or 8apsk to 256apsk")
	takeName(cmd, func(cmd *cobra.Command, name string) error {
		enc, err := dvb.New(name, dvb.Modulation(*modulation), dvb.WithTier(f.tier.value()))
		if err != nil {
			return err
		}
		_, err = f.run(cmd, frameJob{code: enc.Code(), inBits: enc.FrameBits(), outBits: enc.CodedBits(), batchFrames: enc.BatchFrames(), transform: enc.EncodeBatch})
		return err
	})
	return cmd
}
