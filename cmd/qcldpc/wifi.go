package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/wifi"
)

type wifiFlags struct {
	dataFlags
	params   wifi.Params
	tier     tierFlag
	describe bool
}

func newWiFiCommand() *cobra.Command {
	var f wifiFlags
	cmd := &cobra.Command{
		Use:   "wifi",
		Short: "Turn a Wi-Fi payload into its coded bits",
		Long: `Turn the payload of an 802.11n or 802.11ac packet into its coded bits: choose
the codewords, then shorten, encode, puncture and repeat.

The whole input is one payload, already scrambled, from the SERVICE field on.
Give --rate and --ncbps. Zeros fill the last byte of the output.`,
		Example: `  qcldpc wifi --rate 3/4 --ncbps 208 -i payload.bin -o coded.bin
  echo 6c1989 | qcldpc wifi --rate 1/2 --ncbps 52 --format hex
  qcldpc wifi --describe --rate 5/6 --ncbps 648 --npld 12016`,
		Args: atMostArgs(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&f.params.Rate), "rate", "", "code `RATE`: 1/2, 2/3, 3/4 or 5/6")
	flags.IntVar(&f.params.Ncbps, "ncbps", 0, "coded `BITS` in an OFDM symbol")
	flags.BoolVar(&f.params.STBC, "stbc", false, "fill pairs of symbols, for space-time block coding")
	flags.IntVar(&f.params.Npld, "npld", 0, "size of the payload in `BITS` (default all the input)")
	f.registerInput(cmd)
	f.registerOutput(cmd)
	f.tier.register(cmd)
	flags.BoolVar(&f.describe, "describe", false, "print the sizes instead of encoding; with --npld, read no input")
	addJSONFlag(cmd)
	excludeEachOther(cmd, "describe", "output")
	return cmd
}

func (f *wifiFlags) run(cmd *cobra.Command) error {
	given, p := cmd.Flags().Changed, f.params
	switch {
	case !given("rate") || !given("ncbps"):
		return usageError(cmd, errors.New("give --rate and --ncbps, the code rate and the coded bits in a symbol"))
	case given("json") && !f.describe:
		return usageError(cmd, errors.New("--json needs --describe"))
	case !given("npld"):
		p.Npld = 1 // any size will do to find the other faults before waiting for input
	}
	layout, err := p.Layout()
	if err != nil {
		return err
	}
	var payload []byte
	if !f.describe || !given("npld") {
		if payload, p.Npld, err = f.readWhole(cmd, wholeInput{"payload", "npld", f.params.Npld}); err != nil {
			return err
		}
		if layout, err = p.Layout(); err != nil {
			return err
		}
	}
	if f.describe {
		return printReport(cmd, wifiReport{p.Npld, layout.Ncw, layout.L, layout.K, layout.Nshrt, layout.Npunc, layout.Nrep,
			layout.Navbits, layout.Navbits / p.Ncbps, layout.ExtraSymbol})
	}
	enc, err := wifi.New(wifi.WithTier(f.tier.value()))
	if err != nil {
		return err
	}
	coded := make([]byte, bitvec.Bytes(layout.Navbits))
	if err := enc.Encode(coded, payload, p); err != nil {
		return err
	}
	return f.writeWhole(cmd, coded, layout.Navbits)
}

type wifiReport struct {
	Npld        int  `json:"npld"`
	Ncw         int  `json:"ncw"`
	L           int  `json:"l"`
	K           int  `json:"k"`
	Nshrt       int  `json:"nshrt"`
	Npunc       int  `json:"npunc"`
	Nrep        int  `json:"nrep"`
	Navbits     int  `json:"navbits"`
	Symbols     int  `json:"symbols"`
	ExtraSymbol bool `json:"extra_symbol"`
}

func (r wifiReport) writeText(w *strings.Builder) {
	symbols := plural(r.Symbols, "symbol")
	if r.ExtraSymbol {
		symbols += ", with the extra symbol"
	}
	writeTable(w, [][]string{
		{"payload (Npld)", plural(r.Npld, "bit")},
		{"codewords (Ncw)", fmt.Sprintf("%d of wifi-%d-%d", r.Ncw, r.L, r.K)},
		{"shortened (Nshrt)", plural(r.Nshrt, "bit")},
		{"punctured (Npunc)", plural(r.Npunc, "bit")},
		{"repeated (Nrep)", plural(r.Nrep, "bit")},
		{"coded (Navbits)", plural(r.Navbits, "bit") + " in " + symbols},
	})
}
