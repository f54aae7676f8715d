package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// encoderFlags are the flags that steer the planner.
type encoderFlags struct {
	method, layout string
	tier           tierFlag
	measure        bool
}

// automatic is the value of a flag that leaves the choice to the library.
const automatic = "auto"

func (f *encoderFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.method, "method", automatic, "encoding `METHOD`: "+joinNames(encoder.Methods()))
	flags.StringVar(&f.layout, "layout", automatic, "`LAYOUT` of frames in memory, as 'qcldpc plan' names them")
	f.tier.register(cmd)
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
	if tier := f.tier.value(); tier != "" {
		opts = append(opts, encoder.WithTier(tier))
	}
	if f.measure {
		opts = append(opts, encoder.WithMeasurement())
	}
	return opts
}

// tierFlag is --tier.
type tierFlag string

func (f *tierFlag) register(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(f), "tier", automatic, "kernel `TIER`; this CPU runs "+joinNames(encoder.Tiers()))
}

// value returns the tier, which is empty if the choice is the library's.
func (f *tierFlag) value() encoder.Tier {
	if tier := strings.ToLower(string(*f)); tier != automatic {
		return encoder.Tier(tier)
	}
	return ""
}

func joinNames[Name ~string](names []Name) string { return strings.Join(asStrings(names), ", ") }

func asStrings[Name ~string](names []Name) []string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return words
}
