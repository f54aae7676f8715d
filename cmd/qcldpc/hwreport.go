package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/printable"
	"github.com/qcldpc/qcldpc/internal/speed"
)

func newHardwareReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report CODE",
		Short: "Count a model's clocks and logic, next to this machine's software rate",
		Long: `Count a model's clocks and logic, next to this machine's software rate.

Clocks come from running the model, and the rest from its registers and wiring.
The clock rate is that of --clock; docs/hardware.md has routed ones.`,
		Example: `  qcldpc hw report ccsds-2048-1024
  qcldpc hw report nb-cycle:example=168-84 --arch srma --clock 250MHz --json`,
	}
	addJSONFlag(cmd)
	takeModel(cmd, func(cmd *cobra.Command, hw hardware) error {
		enc, err := planEncoder(cmd, hw.code)
		if err != nil {
			return err
		}
		gbps, err := speed.Encoding(enc, speed.FullBatch(enc), 0).Gbps(100 * time.Millisecond)
		if err != nil {
			return err
		}
		_, finish := watchSetup(cmd, "counting clocks")
		r := describeHardware(hw, 1000*gbps)
		finish()
		return printReport(cmd, r)
	})
	return cmd
}

type hardwareReport struct {
	Code                 string           `json:"code"`
	Arch                 hwmodel.Arch     `json:"arch"`
	Width                int              `json:"width"`
	N                    int              `json:"n"`
	K                    int              `json:"k"`
	Clocks               int              `json:"clocks_per_codeword"`
	Latency              int              `json:"latency_clocks"`
	LatencyToLast        int              `json:"latency_to_last_clocks"`
	FlipFlops            int              `json:"flip_flops"`
	AccumulatorFlipFlops int              `json:"accumulator_flip_flops"`
	XORGates             int              `json:"xor_gates"`
	Multipliers          int              `json:"multipliers"`
	Adders               int              `json:"adders"`
	StoredBits           int              `json:"stored_bits"`
	MemoryBits           int              `json:"memory_bits"`
	Multiplexers         int              `json:"multiplexers"`
	Correction           correctionReport `json:"correction,omitzero"`
	Operations           operationsReport `json:"operations,omitzero"`
	ClockMHz             float64          `json:"clock_mhz"`
	Msymbols             float64          `json:"msymbols_per_second"`
	MessageMbits         float64          `json:"message_mbits_per_second"`
	SoftwareMsymbols     float64          `json:"software_msymbols_per_second"`
	SoftwareMessageMbits float64          `json:"software_message_mbits_per_second"`
}

type correctionReport struct {
	Positions  int `json:"positions"`
	FlipFlops  int `json:"flip_flops"`
	XORGates   int `json:"xor_gates"`
	StoredBits int `json:"stored_bits"`
}

type operationsReport struct {
	Calls       int `json:"dmu_calls"`
	Shifts      int `json:"shifts"`
	RowProducts int `json:"row_products"`
}

func describeHardware(hw hardware, softwareMbits float64) hardwareReport {
	cost, c, megahertz := hw.Cost(), hw.code, float64(hw.clock)
	return hardwareReport{
		Code: c.Name(), Arch: hw.Arch(), Width: hw.width, N: c.N(), K: c.K(),
		Clocks: cost.Clocks, Latency: cost.Latency, LatencyToLast: cost.LatencyToLast,
		FlipFlops: cost.FlipFlops, AccumulatorFlipFlops: cost.AccumulatorFlipFlops, XORGates: cost.XORGates,
		Multipliers: cost.Multipliers, Adders: cost.Adders, StoredBits: cost.StoredBits, MemoryBits: cost.MemoryBits, Multiplexers: cost.Multiplexers,
		Correction: correctionReport(cost.Correction), Operations: operationsReport(cost.Operations),

		ClockMHz:             megahertz,
		Msymbols:             megahertz * float64(c.N()) / float64(cost.Clocks),
		MessageMbits:         megahertz * float64(c.MessageBits()) / float64(cost.Clocks),
		SoftwareMsymbols:     softwareMbits * float64(c.N()) / float64(c.MessageBits()),
		SoftwareMessageMbits: softwareMbits,
	}
}

func (r hardwareReport) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s on %s, a (%d, %d) code\n\n", r.Arch, printable.String(r.Code), r.N, r.K)
	rows := [][]string{{"clocks per codeword", strconv.Itoa(r.Clocks)}}
	if r.Width > 1 {
		rows = append(rows, []string{"width", fmt.Sprintf("%d bits a clock", r.Width)})
	}
	if ops := r.Operations; ops.Calls > 0 {
		rows = append(rows, []string{"operations", fmt.Sprintf("%d DMU calls, %d shifts and %d row products, taken as a clock each", ops.Calls, ops.Shifts, ops.RowProducts)})
	}
	flipFlops := strconv.Itoa(r.FlipFlops)
	if r.AccumulatorFlipFlops > 0 {
		flipFlops += fmt.Sprintf(", of which %d are accumulators", r.AccumulatorFlipFlops)
	}
	rows = append(rows, [][]string{
		{"latency", fmt.Sprintf("%s to the first output, %d to the last", plural(r.Latency, "clock"), r.LatencyToLast)},
		{"flip-flops", flipFlops},
		{"XOR gates", strconv.Itoa(r.XORGates)},
		{"multipliers", strconv.Itoa(r.Multipliers)},
		{"adders", strconv.Itoa(r.Adders)},
		{"stored bits", strconv.Itoa(r.StoredBits)},
	}...)
	if r.MemoryBits > 0 {
		rows = append(rows, []string{"memory bits", strconv.Itoa(r.MemoryBits)}, []string{"shifter multiplexers", strconv.Itoa(r.Multiplexers)})
	}
	if fix := r.Correction; fix.Positions > 0 {
		rows = append(rows, []string{"correction", fmt.Sprintf("%s, %s and %s more, for %s in partly filled blocks",
			plural(fix.FlipFlops, "flip-flop"), plural(fix.XORGates, "XOR gate"), plural(fix.StoredBits, "stored bit"), plural(fix.Positions, "message bit"))})
	}
	writeTable(w, append(rows, [][]string{
		{"throughput", fmt.Sprintf("%s at an assumed %g MHz", symbolRate(r.Msymbols, r.MessageMbits), r.ClockMHz)},
		{"software", symbolRate(r.SoftwareMsymbols, r.SoftwareMessageMbits) + " on one core of this machine"},
	}...))
}

func symbolRate(msymbols, messageMbits float64) string {
	short := func(rate float64) string {
		if rate >= 1000 {
			return strconv.FormatFloat(rate, 'f', 0, 64)
		}
		return strconv.FormatFloat(rate, 'g', 4, 64)
	}
	return fmt.Sprintf("%s Msymbol/s (%s Mbit/s of message)", short(msymbols), short(messageMbits))
}
