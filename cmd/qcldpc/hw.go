package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/hwmodel"
)

func newHardwareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hw",
		Short: "Model hardware encoders clock by clock, and write their Verilog",
		Long: `Model hardware encoders clock by clock, and write their Verilog.

--arch selects the model:
  rce        rotating accumulators; binary arrays of circulants
  sraa       rotating circulants; the same codes
  iterative  a memory of blocks and a barrel shifter; DVB-S2, 5G, Wi-Fi and their like
  srma       shift registers and multipliers, a symbol of each block a clock; non-binary codes
  lfsr       feedback registers in the Fourier domain; binary circulants of odd size
  dmu        a processor with a Hamming unit, counted in operations; GLD codes
Without it the model is the first of these that suits the code. The first three
take --width, the bits a clock.`,
		Example: `  qcldpc hw report ccsds-2048-1024
  qcldpc hw verilog ccsds-8160-7136 --arch sraa -o c2
  qcldpc hw verilog nr-bg1-z384 --arch iterative --width 32 -o nr
  qcldpc hw encode ccsds-2048-1024 -i messages.bin -o codewords.bin --vcd run.vcd`,
	}
	cmd.AddCommand(newHardwareEncodeCommand(), newHardwareReportCommand(), newHardwareVerilogCommand())
	return cmd
}

// hardware is a model with the code and the flags that it was made from.
type hardware struct {
	*hwmodel.Model
	code  *code.Code
	width int
	clock clockFlag
}

// takeModel is takeCode for a command that works on a model of the code.
func takeModel(cmd *cobra.Command, run func(*cobra.Command, hardware) error) {
	arch := cmd.Flags().String("arch", string(hwmodel.RCE), "`NAME` of the architecture: "+joinNames(hwmodel.Archs())+"; if not given, another where rce does not suit")
	width := cmd.Flags().Int("width", 1, "`BITS` a clock: 1, 2, 4, 8, 16 or 32")
	clock := clockFlag(100)
	cmd.Flags().Var(&clock, "clock", "assumed clock `RATE` of reports and waveforms, such as 250, 250MHz or 1.2GHz")
	takeCode(cmd, func(cmd *cobra.Command, c *code.Code) (err error) {
		var chosen hwmodel.Arch
		if cmd.Flags().Changed("arch") {
			chosen = hwmodel.Arch(strings.ToLower(*arch))
		}
		hw := hardware{code: c, width: *width, clock: clock}
		_, finish := watchSetup(cmd, "fitting the model")
		hw.Model, err = hwmodel.NewWide(c, chosen, *width)
		if finish(); err != nil {
			return err
		}
		return run(cmd, hw)
	})
}

// clockFlag is a clock rate in MHz.
type clockFlag float64

func (f *clockFlag) String() string { return strconv.FormatFloat(float64(*f), 'f', -1, 64) + "MHz" }
func (f *clockFlag) Type() string   { return "rate" }
func (f *clockFlag) hertz() float64 { return float64(*f) * 1e6 }

func (f *clockFlag) Set(text string) error {
	const slowest, fastest = 1e3, 1e11 // Hz
	text = strings.ToLower(text)
	number := strings.TrimRight(text, "kmghz")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	unit := map[string]float64{"": 1e6, "hz": 1, "k": 1e3, "khz": 1e3, "m": 1e6, "mhz": 1e6, "g": 1e9, "ghz": 1e9}[text[len(number):]]
	if number == text && value*unit >= fastest {
		unit = 1 // a bare number too large for MHz, such as 100e6
	}
	if hertz := value * unit; err != nil || !(slowest <= hertz && hertz <= fastest) {
		return errors.New("give a rate from 1kHz to 100GHz, such as 100MHz")
	}
	*f = clockFlag(value * unit / 1e6)
	return nil
}
