package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/nr"
)

// Exit statuses. Those over 128 are what a shell reports for the signal.
const (
	statusOK          = 0
	statusCheckFailed = 1
	statusBadInput    = 2
	statusSignal      = 128
	statusClosedPipe  = statusSignal + 13
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "qcldpc",
		Short: "Encode data with LDPC codes",
		Long: `Encode data with LDPC codes.

CODE is a built-in name, a construction's spec or a matrix file.
Data is standard input and output unless -i or -o names a file.
Exit status: 0 success, 1 a check failed, 2 bad usage or input.
Run 'qcldpc COMMAND --help' for a command's flags and examples.`,
		Example: `  qcldpc codes ccsds
  qcldpc encode ccsds-2048-1024 --pad -i photo.jpg -o photo.ldpc
  qcldpc check ccsds-2048-1024 -i photo.ldpc`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newCodesCommand(),
		newInfoCommand(),
		newEncodeCommand(),
		newCheckCommand(),
		newExtractCommand(),
		newSyndromeCommand(),
		newPlanCommand(),
		newConvertCommand(),
		newBenchCommand(),
		newDecodeCommand(),
		newSimulateCommand(),
		newMergeCommand(),
		newPlotCommand(),
		newNRCommand(),
		newDVBCommand(),
		newCCSDSCommand(),
		newWiFiCommand(),
		newHardwareCommand(),
		newVersionCommand(),
	)
	addVersionFlag(root)
	root.SetFlagErrorFunc(usageError)
	return root
}

// execute runs a command line and returns the exit status.
func execute(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	// Cobra takes nil to mean the process's own arguments.
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	help, profile := addHelp(root), addProfileFlag(root)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmp.Or(refuseEmptyPaths(cmd), refuseSharedOutputs(cmd)); err != nil {
			return err
		}
		return profile.start()
	}

	err := root.Execute()
	err = errors.Join(err, help.err, profile.stop(exitStatus(err) != statusBadInput))
	status := exitStatus(err)
	if err != nil && status != statusClosedPipe {
		root.PrintErrln("qcldpc:", showError(err, args))
	}
	return status
}

func exitStatus(err error) int {
	var stopped signalError
	switch {
	case err == nil:
		return statusOK
	case errors.Is(err, code.ErrNotCodeword), errors.Is(err, decoder.ErrNotConverged), errors.Is(err, nr.ErrCRC):
		return statusCheckFailed
	case errors.As(err, &stopped):
		return statusSignal + int(stopped)
	case isClosedPipe(err):
		return statusClosedPipe
	default:
		return statusBadInput
	}
}
