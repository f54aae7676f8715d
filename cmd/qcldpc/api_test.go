package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/qcldpc/qcldpc/internal/testkit/apirecord"
)

func TestCommandsFlagsAndKeysAreRecorded(t *testing.T) {
	root := newRootCommand()
	addProfileFlag(root)
	features := commandFeatures(root)
	helpers, err := filepath.Glob("internal/*")
	must(t, err)
	for _, dir := range append(helpers, ".") {
		features = append(features, apirecord.JSONKeys(t, dir)...)
	}
	apirecord.Check(t, "../../api/command.txt", features)
}

func commandFeatures(cmd *cobra.Command) []string {
	features := []string{cmd.CommandPath()}
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		feature := fmt.Sprintf("%s --%s", cmd.CommandPath(), f.Name)
		if f.Shorthand != "" {
			feature += " -" + f.Shorthand
		}
		features = append(features, strings.TrimSpace(feature+" "+f.Value.Type()+" "+f.DefValue))
	})
	for _, sub := range cmd.Commands() {
		features = append(features, commandFeatures(sub)...)
	}
	return features
}
