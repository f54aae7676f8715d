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

// compileUnderWatch runs a batch of no frames, so that what it compiles on first use
// has a bar too. Any error comes again with the first frame.
func compileUnderWatch(cmd *cobra.Command, transform func(dst, src []byte) error) {
	_, finish := watchSetup(cmd, "compiling H")
	defer finish()
	_ = transform(nil, nil)
}
