package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/decoder"
)

// decoderFlags are the flags that choose a decoder.
type decoderFlags struct {
	algorithm, schedule string
	iterations          int
	normalization       float64
}

func (f *decoderFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.algorithm, "decoder", string(decoder.SumProduct), "`ALGORITHM`: spa (sum-product) or minsum (normalised min-sum)")
	flags.StringVar(&f.schedule, "schedule", string(decoder.Flooding), "`ORDER` of the checks: flooding or layered")
	flags.IntVar(&f.iterations, "iterations", decoder.DefaultIterations, "give up on a frame after `N` iterations")
	flags.Float64Var(&f.normalization, "normalization", decoder.DefaultNormalization, "`FACTOR` on the messages of minsum")
}

func (f *decoderFlags) options(cmd *cobra.Command) ([]decoder.Option, error) {
	f.algorithm, f.schedule = strings.ToLower(f.algorithm), strings.ToLower(f.schedule)
	if cmd.Flags().Changed("normalization") && !f.isMinSum() {
		return nil, usageError(cmd, errors.New("--normalization applies only to --decoder minsum"))
	}
	return []decoder.Option{
		decoder.WithAlgorithm(decoder.Algorithm(f.algorithm)),
		decoder.WithSchedule(decoder.Schedule(f.schedule)),
		decoder.WithIterations(f.iterations),
		decoder.WithNormalization(f.normalization),
	}, nil
}

func (f *decoderFlags) isMinSum() bool { return f.algorithm == string(decoder.MinSum) }
