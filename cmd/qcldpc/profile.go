package main

import (
	"bytes"
	"runtime/pprof"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
)

// cpuProfile is the --cpuprofile flag of every command.
type cpuProfile struct {
	path string
	file *outfile.File
	data bytes.Buffer // pprof does not report write errors, so stop does the writing
}

func addProfileFlag(root *cobra.Command) *cpuProfile {
	p := &cpuProfile{}
	root.PersistentFlags().StringVar(&p.path, "cpuprofile", "", "write a CPU profile for 'go tool pprof' to `FILE`")
	return p
}

func (p *cpuProfile) start() error {
	if p.path == "" {
		return nil
	}
	file, err := outfile.Create(p.path)
	if err != nil {
		return err
	}
	if err := pprof.StartCPUProfile(&p.data); err != nil {
		file.Discard()
		return err
	}
	p.file = file
	return nil
}

// stop ends the profile, and leaves the file as it was unless keep is set.
func (p *cpuProfile) stop(keep bool) error {
	if p.file == nil {
		return nil
	}
	defer p.file.Discard()
	pprof.StopCPUProfile()
	if !keep {
		return nil
	}
	if _, err := p.data.WriteTo(p.file); err != nil {
		return err
	}
	return p.file.Commit()
}
