package main

import (
	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

func newExtractCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "extract CODE",
		Short: "Recover the messages of codewords",
		Long: `Recover the messages of codewords.

Corrects no errors: a frame that is not a codeword ends the run with status 1.
To cut off what 'encode --pad' added, give the original size with --length.`,
		Example: `  qcldpc extract ccsds-2048-1024 -i photo.ldpc -o copy.jpg --length $(wc -c < photo.jpg)
  qcldpc extract wifi-648-324 --output-format bits < coded.bin`,
	}
	var stream streamFlags
	stream.registerInput(cmd)
	stream.registerOutput(cmd)
	stream.registerLength(cmd)
	noCheck := cmd.Flags().Bool("no-check", false, "do not verify the frames; errors in them pass into the messages")
	nonSystematic := cmd.Flags().Bool("non-systematic", false, "undo 'encode --non-systematic'")
	takeCode(cmd, func(cmd *cobra.Command, c *code.Code) error {
		extract := c.ExtractBatch
		if *nonSystematic {
			enc, err := encoder.NewNonSystematic(c)
			if err != nil {
				return err
			}
			extract = enc.ExtractBatch
		}
		transform := func(messages, codewords []byte) error {
			if !*noCheck {
				if err := c.CheckBatch(codewords); err != nil {
					return err
				}
			}
			return extract(messages, codewords)
		}
		compileUnderWatch(cmd, transform)
		_, err := stream.run(cmd, frameJob{
			code:        c,
			inBits:      c.CodewordBits(),
			outBits:     c.MessageBits(),
			batchFrames: checkBatchFrames,
			transform:   transform,
		})
		return err
	})
	return cmd
}
