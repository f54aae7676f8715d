package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// encoderFlags are the flags that steer the planner.
type encoderFlags struct {
	method, layout, tier string
	measure              bool
}

// automatic is the value of a flag that leaves the choice to the library.
const automatic = "auto"

func (f *encoderFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.method, "method", automatic, "encoding `METHOD`: "+joinNames(encoder.Methods()))
	flags.StringVar(&f.layout, "layout", automatic, "`LAYOUT` of frames in memory, as 'qcldpc plan' names them")
	flags.StringVar(&f.tier, "tier", automatic, "kernel `TIER`; this CPU runs "+joinNames(encoder.Tiers()))
	flags.BoolVar(&f.measure, "measure", false, "choose by timing the candidates instead of by estimate")
}

func (f *encoderFlags) newEncoder(c *code.Code) (*encoder.Encoder, error) {
	return encoder.New(c, f.options()...)
}

func (f *encoderFlags) options() []encoder.Option {
	var opts []encoder.Option
	if method := strings.ToLower(f.method); method != automatic {
		opts = append(opts, encoder.WithMethod(encoder.Method(method)))
	}
	if layout := strings.ToLower(f.layout); layout != automatic {
		opts = append(opts, encoder.WithLayout(encoder.Layout(layout)))
	}
	if tier := strings.ToLower(f.tier); tier != automatic {
		opts = append(opts, encoder.WithTier(encoder.Tier(tier)))
	}
	if f.measure {
		opts = append(opts, encoder.WithMeasurement())
	}
	return opts
}

func joinNames[Name ~string](names []Name) string { return strings.Join(asStrings(names), ", ") }

func asStrings[Name ~string](names []Name) []string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return words
}
