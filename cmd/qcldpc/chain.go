package main

import (
	"errors"

	"github.com/spf13/cobra"
)

// chainFlags are the flags of a chain that works on a stream of frames.
type chainFlags struct {
	streamFlags
	tier tierFlag
}

func (f *chainFlags) register(cmd *cobra.Command) {
	f.registerInput(cmd)
	f.registerOutput(cmd)
	f.registerPad(cmd)
	f.tier.register(cmd)
}

// takeName makes cmd a command whose one argument is the name of a standard's code.
func takeName(cmd *cobra.Command, run func(cmd *cobra.Command, name string) error) {
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usageError(cmd, errors.New("CODE is missing; give a name from 'qcldpc codes'"))
		}
		return atMostArgs(1)(cmd, args)
	}
	cmd.ValidArgsFunction = completeCode
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return run(cmd, args[0]) }
}
