package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
)

// checkBatchFrames lets code.CheckBatch work on whole words of frames.
const checkBatchFrames = 64

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check CODE",
		Short: "Verify codewords",
		Long: `Verify codewords.

Stops with status 1 at the first frame that is not a codeword, and names it.`,
		Example: `  qcldpc check ccsds-2048-1024 -i photo.ldpc
  qcldpc encode nr-bg2-z52 --pad < photo.jpg | qcldpc check nr-bg2-z52 --json`,
	}
	var stream streamFlags
	stream.registerInput(cmd)
	addJSONFlag(cmd)
	takeCode(cmd, func(cmd *cobra.Command, c *code.Code) error {
		check := func(_, codewords []byte) error { return c.CheckBatch(codewords) }
		compileUnderWatch(cmd, check)
		frames, err := stream.run(cmd, frameJob{
			code:        c,
			inBits:      c.CodewordBits(),
			batchFrames: checkBatchFrames,
			transform:   check,
		})
		if bad, ok := errors.AsType[*badFrameError](err); ok {
			return cmp.Or(err, printReport(cmd, checkReport{Frames: bad.frame, FirstBadFrame: &bad.frame}))
		}
		if err != nil {
			return err
		}
		return printReport(cmd, checkReport{OK: true, Frames: frames})
	})
	return cmd
}

type checkReport struct {
	OK            bool   `json:"ok"`
	Frames        int64  `json:"frames"` // found good
	FirstBadFrame *int64 `json:"first_bad_frame,omitempty"`
}

// writeText leaves a failure to the error message.
func (r checkReport) writeText(w *strings.Builder) {
	if r.OK {
		fmt.Fprintf(w, "ok: %s\n", plural(r.Frames, "frame"))
	}
}
