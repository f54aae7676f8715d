package main

import (
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
)

// version is set by release builds, with -ldflags "-X main.version=v1.2.3".
var version string

func newVersionCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Show the version, the kernel tier and the CPU",
		Example: `  qcldpc version
  QCLDPC_KERNELS=generic qcldpc version --json`,
		Args: atMostArgs(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return printVersion(cmd) },
	}
	addJSONFlag(cmd)
	return cmd
}

// addVersionFlag is used in place of cobra's own flag, whose text is fixed
// before the command line is read and which cannot report an error.
func addVersionFlag(root *cobra.Command) {
	wanted := root.Flags().Bool("version", false, "show the version, the kernel tier and the CPU")
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if *wanted {
			return printVersion(cmd)
		}
		return cmd.Help()
	}
}

func printVersion(cmd *cobra.Command) error {
	tier, err := encoder.DefaultTier()
	if err != nil {
		return err
	}
	return printReport(cmd, versionReport{
		Version:  buildVersion(),
		Go:       runtime.Version(),
		Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Tier:     tier,
		Tiers:    encoder.Tiers(),
		CPU:      asm.CPUName(),
	})
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

type versionReport struct {
	Version  string         `json:"version"`
	Go       string         `json:"go"`
	Platform string         `json:"platform"`
	Tier     encoder.Tier   `json:"tier"`
	Tiers    []encoder.Tier `json:"tiers"`
	CPU      string         `json:"cpu"`
}

func (r versionReport) writeText(w *strings.Builder) {
	writeTable(w, [][]string{
		{"qcldpc", r.Version},
		{"go", r.Go + " " + r.Platform},
		{"kernels", string(r.Tier) + " (available: " + joinNames(r.Tiers) + ")"},
		{"cpu", r.CPU},
	})
}
