package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
)

type mergeFlags struct {
	report  curveFlags
	partial bool
}

func newMergeCommand() *cobra.Command {
	var f mergeFlags
	cmd := &cobra.Command{
		Use:   "merge [RESULTS...]",
		Short: "Add up the shards of a simulation",
		Long: `Add up the shards of a simulation.

RESULTS are the JSON reports of 'qcldpc simulate --shard', or else standard input.
The sum has exactly the counts of the unsplit run with --frame-errors 0.

Different codes or settings and repeated shards are refused. So is a run with
missing or unfinished shards, which are named, unless --partial is given.`,
		Example: `  qcldpc simulate wifi-648-324 --ebn0 2 --decoder fast --max-frames 20000 --shard 1/2 -o 1.json
  qcldpc simulate wifi-648-324 --ebn0 2 --decoder fast --max-frames 20000 --shard 2/2 -o 2.json
  qcldpc merge 1.json 2.json`,
		RunE: f.run,
	}
	f.report.register(cmd, "write the JSON report to `FILE`")
	cmd.Flags().BoolVar(&f.partial, "partial", false, "add up what there is, though shards are missing or unfinished")
	return cmd
}

func (f *mergeFlags) run(cmd *cobra.Command, paths []string) error {
	if err := f.report.check(cmd); err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var parts []curve.Part
	for i, path := range paths {
		curves, err := readCurves(cmd, path)
		if err != nil {
			return err
		}
		if path == "-" {
			path = "standard input"
		} else if slices.Contains(paths[:i], path) {
			path += " again"
		}
		for _, c := range curves {
			parts = append(parts, curve.Part{Curve: c, File: path})
		}
	}
	curves, gaps, err := curve.Merge(parts)
	switch {
	case err != nil:
		return err
	case gaps.Any() && !f.partial:
		return fmt.Errorf("%v; run those, or add up the rest with --partial", gaps)
	case gaps.Any():
		cmd.PrintErrln("qcldpc:", gaps)
	}
	for i := 0; i < len(curves) && err == nil; i++ {
		err = f.report.print(cmd, curves[i], i == 0)
	}
	return errors.Join(err, f.report.save(curves), f.report.draw(cmd, curves))
}
