package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/decoder"
)

// decoderFlags are the flags that choose a decoder.
type decoderFlags struct {
	algorithm, schedule   string
	iterations            int
	normalization, offset float64
}

func (f *decoderFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.algorithm, "decoder", string(decoder.SumProduct),
		"`ALGORITHM`: fast (vector min-sum, for binary codes), or the references spa (sum-product) and minsum")
	flags.StringVar(&f.schedule, "schedule", string(decoder.Flooding), "`ORDER` of the checks: flooding or layered; fast is always layered")
	flags.IntVar(&f.iterations, "iterations", decoder.DefaultIterations, "give up on a frame after `N` iterations")
	flags.Float64Var(&f.normalization, "normalization", decoder.DefaultNormalization, "`FACTOR` on the messages of minsum")
	flags.Float64Var(&f.offset, "offset", 0, "`AMOUNT` taken off the messages of minsum before the factor")
}

func (f *decoderFlags) options(cmd *cobra.Command) ([]decoder.Option, error) {
	f.algorithm, f.schedule = strings.ToLower(f.algorithm), strings.ToLower(f.schedule)
	for _, name := range []string{"normalization", "offset"} {
		if cmd.Flags().Changed(name) && !f.isMinSum() {
			return nil, usageError(cmd, fmt.Errorf("--%s applies only to --decoder minsum", name))
		}
	}
	if f.algorithm == string(decoder.Fast) && !cmd.Flags().Changed("schedule") {
		f.schedule = string(decoder.Layered)
	}
	return []decoder.Option{
		decoder.WithAlgorithm(decoder.Algorithm(f.algorithm)),
		decoder.WithSchedule(decoder.Schedule(f.schedule)),
		decoder.WithIterations(f.iterations),
		decoder.WithNormalization(f.normalization),
		decoder.WithOffset(f.offset),
	}, nil
}

func (f *decoderFlags) isMinSum() bool { return f.algorithm == string(decoder.MinSum) }

// softFlags say that the input is soft values.
type softFlags struct{ floats, bytes bool }

func (f *softFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.floats, "llr", false, "read log-likelihood ratios, a little-endian float32 for each bit")
	cmd.Flags().BoolVar(&f.bytes, "llr8", false, "read log-likelihood ratios times 4, a signed byte for each bit")
	excludeEachOther(cmd, "llr", "llr8")
	excludeEachOther(cmd, "llr", "input-format")
	excludeEachOther(cmd, "llr8", "input-format")
}

func (f *softFlags) given() bool { return f.floats || f.bytes }

func (f *softFlags) flag() string {
	if f.bytes {
		return "--llr8"
	}
	return "--llr"
}

func (f *softFlags) count(values int) string {
	if f.bytes {
		return plural(values, "signed byte")
	}
	return plural(values, "float32 value")
}
