//go:build race

package asm

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
)

// TestRaceDetectorSeesKernels races each kernel against plain Go, in a child
// process, because a race fails the test that it happens in.
func TestRaceDetectorSeesKernels(t *testing.T) {
	const variable = "QCLDPC_RACING_KERNEL"
	tiers := Available()
	tier := tiers[len(tiers)-1]
	dst, src, v := make([]byte, 1024), make([]byte, 1024), tier.VectorBytes()
	product, table, lanes, blocks := smallKernels(tier)
	kernels := map[string]func(){
		"Sum":            func() { tier.Sum(dst, src, []uint32{1, 0, 0, 0}, v) },
		"ShiftSum":       func() { tier.ShiftSum(dst, src, []uint32{1, 0, 0, 3}, v) },
		"MulSum":         func() { tier.MulSum(dst, src, []uint32{1, 0, 0, 0, 0}, v, make([]ByteMap, 1)) },
		"Product":        func() { product.Run(dst, src) },
		"Table":          func() { table.RunOne(dst, src) },
		"Lanes":          func() { lanes.RunOne(dst, src) },
		"Blocks":         func() { blocks.Run(dst, src, 4) },
		"PickBits":       func() { tier.PickBits(dst, src, make([]Pick, 8), 64) },
		"Squeeze":        func() { tier.Squeeze(NewSqueezer(0, 500, nil), dst, src) },
		"InterleaveBits": func() { tier.InterleaveBits(dst, src, make([]uint32, 3), 32) },
		"WideRemainder":  func() { tier.WideRemainder(NewWideModulus(Wide{1}, 512), dst, src, src) },
		"AddGold":        func() { tier.AddGold(dst[:64], src, new(GoldSeries), 1) },
		"Slice8":         func() { tier.Slice8(dst, src, 16, 16) },
		"Unslice8":       func() { tier.Unslice8(dst, 16, src, 16) },
		"TransposeBytes": func() { tier.TransposeBytes(dst, v, src, 16, v, 16) },
		"ReverseBits":    func() { tier.ReverseBits(dst, src[:64]) },
		"UnpackSymbols":  func() { tier.UnpackSymbols(dst[:64], src, 1) },
		"PackSymbols":    func() { tier.PackSymbols(dst, src[:64], 1) },
	}
	if name, buffer, child := strings.Cut(os.Getenv(variable), " "); child {
		target := map[string][]byte{"dst": dst, "src": src}[buffer]
		var group sync.WaitGroup
		group.Go(func() { target[0] = 1 })
		kernels[name]()
		group.Wait()
		return
	}
	for name := range kernels {
		for _, buffer := range []string{"dst", "src"} {
			child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
			child.Env = append(os.Environ(), variable+"="+name+" "+buffer, "GORACE=atexit_sleep_ms=0")
			if output, _ := child.CombinedOutput(); !strings.Contains(string(output), "DATA RACE") {
				t.Errorf("a race on the %s of %s went unseen:\n%s", buffer, name, output)
			}
		}
	}
}
