package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/printable"
)

func newPlanCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plan CODE",
		Short: "Show how a code would be encoded, and why",
		Long: `Show how a code would be encoded, and why.

Lists each method and layout that applies with its cost for one frame, then why
the others do not. All give the same codewords; the choice changes only speed.`,
		Example: `  qcldpc plan ccsds-8176-7154
  qcldpc plan nr-bg2-z52 --measure --json
  qcldpc plan wifi-648-324 --method iterative --program`,
	}
	var flags encoderFlags
	flags.register(cmd)
	addJSONFlag(cmd)
	withProgram := cmd.Flags().Bool("program", false, "also print the program that encodes a single frame")
	takeCode(cmd, func(cmd *cobra.Command, c *code.Code) error {
		enc, err := planEncoder(cmd, c, flags.options()...)
		if err != nil {
			return err
		}
		_, finish := watchSetup(cmd, "compiling every candidate")
		r := describePlan(c, enc.Plan())
		r.measured = flags.measure
		if *withProgram {
			r.Program = enc.Program()
		}
		finish()
		return printReport(cmd, r)
	})
	return cmd
}

type planReport struct {
	Code       string            `json:"code"`
	Tier       encoder.Tier      `json:"tier"`
	Chosen     encoder.Method    `json:"chosen"`
	Single     candidateReport   `json:"single"`
	Batch      candidateReport   `json:"batch"`
	Candidates []candidateReport `json:"candidates"`
	Program    string            `json:"program,omitempty"`

	messageBits int
	measured    bool
}

type candidateReport struct {
	Method     encoder.Method `json:"method"`
	Layout     encoder.Layout `json:"layout,omitempty"`
	Applicable bool           `json:"applicable"`
	Reason     string         `json:"reason,omitempty"`
	*Cost                     // nil if the candidate does not apply
}

// Cost is what a candidate needs for one frame. It is exported for encoding/json.
type Cost struct {
	Frames      int     `json:"frames_per_pass"`
	Ops         int64   `json:"ops"`
	MemoryBytes int64   `json:"memory_bytes"`
	EstimatedNs float64 `json:"estimated_ns"`
	MeasuredNs  float64 `json:"ns_per_frame,omitempty"`
}

func describePlan(c *code.Code, plan encoder.Plan) planReport {
	r := planReport{
		Code:        c.Name(),
		Tier:        plan.Tier,
		Chosen:      plan.Batch.Method,
		Single:      describeCandidate(plan.Single),
		Batch:       describeCandidate(plan.Batch),
		messageBits: c.MessageBits(),
	}
	for _, candidate := range plan.Candidates {
		r.Candidates = append(r.Candidates, describeCandidate(candidate))
	}
	return r
}

func describeCandidate(c encoder.Candidate) candidateReport {
	r := candidateReport{Method: c.Method, Layout: c.Layout, Applicable: c.Applicable, Reason: c.Reason}
	if c.Applicable {
		r.Cost = &Cost{c.Frames, c.Ops, c.MemoryBytes, c.EstimatedNs, c.MeasuredNs}
	}
	return r
}

func (r planReport) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s on %s kernels; operations and times are for one frame\n\n", printable.String(r.Code), r.Tier)
	header := []string{"METHOD", "LAYOUT", "FRAMES", "OPERATIONS", "MEMORY", "ESTIMATE"}
	if r.measured {
		header = append(header, "MEASURED")
	}
	rows := [][]string{header}
	for _, c := range r.Candidates {
		if c.Applicable {
			rows = append(rows, r.row(c))
		}
	}
	writeTable(w, rows)
	r.writeRefusals(w)
	fmt.Fprintln(w)
	writeTable(w, [][]string{{"single frames:", r.choice(r.Single)}, {"batches:", r.choice(r.Batch)}})
	if r.Program != "" {
		fmt.Fprintf(w, "\n%s\n", strings.TrimRight(r.Program, "\n"))
	}
}

func (r planReport) row(c candidateReport) []string {
	row := []string{
		string(c.Method), string(c.Layout),
		strconv.Itoa(c.Frames), strconv.FormatInt(c.Ops, 10), byteSize(c.MemoryBytes), nanoseconds(c.EstimatedNs),
	}
	if r.measured {
		row = append(row, nanoseconds(c.MeasuredNs))
	}
	return row
}

// writeRefusals gives each reason once, with the candidates that it rules out.
func (r planReport) writeRefusals(w *strings.Builder) {
	var reasons []string
	for _, c := range r.Candidates {
		if !c.Applicable && !slices.Contains(reasons, c.Reason) {
			reasons = append(reasons, c.Reason)
		}
	}
	if len(reasons) > 0 {
		fmt.Fprint(w, "\ndoes not apply:\n")
	}
	for _, reason := range reasons {
		fmt.Fprintf(w, "  %s: %s\n", r.ruledOutBy(reason), reason)
	}
}

// ruledOutBy names the methods that a reason covers, and the layouts of those
// that it covers only in part.
func (r planReport) ruledOutBy(reason string) string {
	var names []string
	for _, method := range encoder.Methods() {
		var layouts []string
		whole := true
		for _, c := range r.Candidates {
			if c.Method == method && c.Reason == reason {
				layouts = append(layouts, string(c.Layout))
			} else if c.Method == method {
				whole = false
			}
		}
		switch {
		case len(layouts) == 0:
		case whole:
			names = append(names, string(method))
		default:
			names = append(names, fmt.Sprintf("%s (%s)", method, strings.Join(layouts, ", ")))
		}
	}
	return strings.Join(names, ", ")
}

func (r planReport) choice(c candidateReport) string {
	text := fmt.Sprintf("%s, %s layout", c.Method, c.Layout)
	if c.Cost != nil && c.MeasuredNs > 0 {
		text += fmt.Sprintf(", measured at %.3g Gbit/s of message", float64(r.messageBits)/c.MeasuredNs)
	}
	return text
}

func nanoseconds(ns float64) string {
	switch {
	case ns == 0:
		return "-"
	case ns < 100:
		return fmt.Sprintf("%.1f ns", ns)
	default:
		return fmt.Sprintf("%.0f ns", ns)
	}
}
