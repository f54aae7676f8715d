package main

import (
	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/codefile"
)

func newSyndromeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "syndrome CODE",
		Short: "Multiply any words by H",
		Long: `Multiply any words by H.

A frame is a symbol for every column of H in, whether or not the code sends it,
and a symbol for every row out. This needs no rank and no encoder, so even the
longest codes start at once.`,
		Example: `  qcldpc syndrome key.qccsc.json -i key.bin -o syndrome.bin
  qcldpc encode wifi-648-324 --pad < photo.jpg | qcldpc syndrome wifi-648-324 --output-format hex`,
	}
	var stream streamFlags
	stream.registerInput(cmd)
	stream.registerOutput(cmd)
	stream.registerPad(cmd)
	takeFile(cmd, matrixOnly, func(cmd *cobra.Command, file *codefile.File) error {
		h := file.Matrix
		inBits, outBits := h.Columns()*h.Field().Bits(), h.Rows()*h.Field().Bits()
		compileUnderWatch(cmd, h.SyndromeBatch)
		_, err := stream.run(cmd, frameJob{inBits: inBits, outBits: outBits, batchFrames: checkBatchFrames, transform: h.SyndromeBatch})
		return err
	})
	return cmd
}
