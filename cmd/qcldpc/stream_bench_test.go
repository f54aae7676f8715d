package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/encoder"
)

// BenchmarkEncodeFile sets the command, on a cached file of 1 GiB, beside its two
// limits: reading that file, and the library on data in the CPU's cache.
func BenchmarkEncodeFile(b *testing.B) {
	const pieceBytes, fileBytes = 256 << 10, 1 << 30
	piece := []byte(randomData(pieceBytes))
	f, err := os.Create(filepath.Join(b.TempDir(), "messages"))
	must(b, err)
	defer func() { must(b, f.Close()) }()
	for range fileBytes / pieceBytes {
		_, err := f.Write(piece)
		must(b, err)
	}
	must(b, f.Sync())

	measure := func(name string, size int, work func() error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(b, work())
			}
			b.ReportMetric(8*float64(size)*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "Gbit/s")
		})
	}
	measure("by=read", fileBytes, func() (err error) {
		for at := int64(0); at < fileBytes && err == nil; at += pieceBytes {
			_, err = f.ReadAt(piece, at)
		}
		return err
	})
	for _, name := range []string{"nr-bg1-z384", "nr-bg2-z7", "nr-bg2-z2", "ccsds-2048-1024", "ccsds-8176-7154", "dvbs2-64800-58320", "wifi-1944-972", "wifi-648-540"} {
		c, err := catalog.Lookup(name)
		must(b, err)
		enc, err := encoder.New(c)
		must(b, err)
		frames := enc.BatchFrames() * (pieceBytes/c.CodewordBytes()/enc.BatchFrames() + 1)
		messages, codewords := []byte(randomData(frames*c.MessageBytes())), make([]byte, frames*c.CodewordBytes())
		measure("code="+name+"/by=library", frames*c.MessageBits()/8, func() error { return enc.EncodeBatch(codewords, messages) })
		for _, jobs := range []string{"1", "2"} {
			measure("code="+name+"/by=jobs"+jobs, fileBytes, func() error {
				root := newRootCommand()
				root.SetArgs([]string{"encode", name, "--pad", "--jobs", jobs, "-i", f.Name(), "-o", os.DevNull})
				return root.Execute()
			})
		}
	}
}
