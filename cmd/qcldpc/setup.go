package main

import (
	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// watchSetup shows slow set-up on a terminal. Elsewhere report is nil.
func watchSetup(cmd *cobra.Command, firstStage string) (report func(code.Progress), finish func()) {
	if !progress.IsTerminal(cmd.ErrOrStderr()) {
		return nil, func() {}
	}
	return progress.WatchSetup(cmd.ErrOrStderr(), firstStage)
}

// planEncoder is encoder.New under watchSetup.
func planEncoder(cmd *cobra.Command, c *code.Code, opts ...encoder.Option) (*encoder.Encoder, error) {
	report, finish := watchSetup(cmd, "planning")
	defer finish()
	return encoder.New(c, append(opts, encoder.WithProgress(report))...)
}
