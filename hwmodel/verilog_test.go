package hwmodel_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
)

const requireTools = "QCLDPC_REQUIRE_TOOLS"

// needTools skips the test if a tool is missing, or fails it where that is not allowed.
func needTools(t *testing.T, tools ...string) {
	t.Helper()
	if testing.Short() {
		t.Skip("the Verilog tools are too slow for -short")
	}
	for _, tool := range tools {
		_, err := exec.LookPath(tool)
		if err != nil && os.Getenv(requireTools) != "" {
			t.Fatalf("%s is set, but: %v", requireTools, err)
		}
		if err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
}

// folder is exported Verilog on disk.
type folder struct {
	t           *testing.T
	dir, module string
}

func export(t *testing.T, m *hwmodel.Model) folder {
	t.Helper()
	files, err := m.Verilog()
	if err != nil {
		t.Fatal(err)
	}
	f := folder{t, t.TempDir(), strings.TrimSuffix(files[0].Name, ".v")}
	for _, file := range files {
		f.write(file.Name, file.Data)
	}
	return f
}

func (f folder) write(name string, data []byte) {
	f.t.Helper()
	if err := os.WriteFile(filepath.Join(f.dir, name), data, 0o600); err != nil {
		f.t.Fatal(err)
	}
}

func (f folder) read(name string) []byte {
	f.t.Helper()
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.t.Fatal(err)
	}
	return data
}

// run requires a tool to succeed, at low priority where possible, and returns its output.
func (f folder) run(line ...string) string {
	f.t.Helper()
	output, err := f.try(line...)
	if err != nil {
		f.t.Fatalf("%s: %v\n%.4000s", strings.Join(line, " "), err, output)
	}
	return output
}

func (f folder) try(line ...string) (string, error) {
	if _, err := exec.LookPath("nice"); err == nil {
		line = append([]string{"nice"}, line...)
	}
	cmd := exec.CommandContext(f.t.Context(), line[0], line[1:]...)
	cmd.Dir = f.dir
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (f folder) simulate(more ...string) string {
	f.t.Helper()
	if warnings := f.run(append([]string{"iverilog", "-g2001", "-Wall", "-o", "sim", f.module + ".v", f.module + "_tb.v"}, more...)...); warnings != "" {
		f.t.Errorf("iverilog warns:\n%s", warnings)
	}
	return f.run("vvp", "-n", "sim")
}

// forEachDesign runs a test on designs that between them take every branch of
// the templates.
func forEachDesign(t *testing.T, test func(*testing.T, *hwmodel.Model)) {
	cases := []variant{
		{base: "ccsds-2048-1024", suitable: "rce"},
		{base: "ar3a:t=16", suitable: "rce sraa"},
		{base: "ar4a:t=16", suitable: "rce sraa"},
		{base: "nr-bg2-z2", suitable: "rce sraa"},
		{base: "eg:s=2", suitable: "rce sraa"},
		{base: cycleCode, suitable: "srma"},
		{base: "peg:n=12,m=6,q=8", suitable: "srma"},
	}
	for _, v := range append(cases, variants()...) {
		for _, arch := range []hwmodel.Arch{hwmodel.RCE, hwmodel.SRAA, hwmodel.SRMA} {
			if strings.Contains(v.suitable, string(arch)) {
				t.Run(strings.TrimSpace(fmt.Sprint(v.base, " ", arch, " ", v.name)), func(t *testing.T) {
					t.Parallel()
					test(t, newModel(t, lookup(t, v.base, v.opts...), arch))
				})
			}
		}
	}
	staircase := func(z, rows int, opts ...code.Option) *code.Code {
		s := code.Structure{Z: z, BlockRows: rows, BlockColumns: 3, Staircase: true}
		for i := range 3 * rows {
			s.Circulants = append(s.Circulants, code.Circulant{Row: i / 3, Column: i % 3, Shift: i * i % z, Value: 1})
		}
		return chaintest.Must(code.FromStructure(s, opts...))(t)
	}
	for i, v := range []struct {
		code   *code.Code
		arch   hwmodel.Arch
		widths []int
	}{
		{lookup(t, "ccsds-128-64"), hwmodel.RCE, []int{2, 16}},
		{lookup(t, "ccsds-128-64"), hwmodel.SRAA, []int{4, 16}},
		{lookup(t, "ccsds-128-64", code.WithPadding(8)), hwmodel.RCE, []int{8}},
		{lookup(t, "nr:k=44,n=120"), hwmodel.RCE, []int{4}},
		{lookup(t, "wifi-648-540"), hwmodel.Iterative, []int{1, 2, 8, 32}},
		{lookup(t, "nr-bg2-z2"), hwmodel.Iterative, []int{1, 2, 4}},
		{lookup(t, "nr:k=500,n=1000"), hwmodel.Iterative, []int{4, 16}},
		{lookup(t, "nr-bg1-z384"), hwmodel.Iterative, []int{32}},
		{lookup(t, "dvbs2-16200-7200"), hwmodel.Iterative, []int{16}},
		{staircase(12, 5), hwmodel.Iterative, []int{1, 4, 8, 32}},
		{staircase(8, 1, code.WithPadding(11)), hwmodel.Iterative, []int{2, 8}},
	} {
		for _, width := range v.widths {
			t.Run(fmt.Sprint(cmp.Or(v.code.Name(), fmt.Sprint("staircase ", i)), " ", v.arch, " ", width), func(t *testing.T) {
				t.Parallel()
				test(t, newWide(t, v.code, v.arch, width))
			})
		}
	}
}

// hexadecimal writes a register as Verilog's %h does.
func hexadecimal(r hwmodel.Register) string {
	digits := make([]byte, (r.Width*len(r.Cells)+3)/4)
	for i := range r.Width * len(r.Cells) {
		digits[len(digits)-1-i/4] |= byte(r.Cells[i/r.Width]>>(i%r.Width)&1) << (i % 4)
	}
	for i, digit := range digits {
		digits[i] = "0123456789abcdef"[digit]
	}
	return string(digits)
}

// monitor returns a module that prints the registers after each edge of the bench.
func monitor(module string, registers []hwmodel.Register) []byte {
	var arguments string
	for _, r := range registers {
		name := r.Name
		if parts := regexp.MustCompile(`^(.*)_(\d+)$`).FindStringSubmatch(name); parts != nil {
			name = fmt.Sprintf("%s[%s*%d +: %[3]d]", parts[1], parts[2], r.Width*len(r.Cells))
		}
		arguments += fmt.Sprintf(", %s_tb.dut.%s", module, name)
	}
	return fmt.Appendf(nil, "module monitor;\nalways @(negedge %s_tb.clk) if ($time > 10) $display(\"%s\"%s);\nendmodule\n",
		module, strings.Repeat("%h ", len(registers)), arguments)
}

func TestVerilogPassesItsBenchWithTheModelsRegisters(t *testing.T) {
	needTools(t, "iverilog", "vvp")
	forEachDesign(t, func(t *testing.T, m *hwmodel.Model) {
		f := export(t, m)
		f.write("monitor.v", monitor(f.module, m.Start().Registers()))
		lines := strings.Split(strings.TrimSpace(f.simulate("monitor.v")), "\n")
		if verdict := lines[len(lines)-1]; !strings.HasPrefix(verdict, "PASS") {
			t.Fatal(verdict)
		}
		var want []string
		m.RunBench(func(_ hwmodel.Input, _ hwmodel.Output, registers []hwmodel.Register) {
			var line strings.Builder
			for _, r := range registers {
				line.WriteString(hexadecimal(r) + " ")
			}
			want = append(want, line.String())
		})
		if len(lines) != len(want) { // the verdict stands in for the last edge
			t.Fatalf("%d clocks, want %d", len(lines), len(want))
		}
		for clock, line := range lines[:len(lines)-1] {
			if line != want[clock] {
				t.Fatalf("after clock %d the registers are\n%s\nwant\n%s", clock, line, want[clock])
			}
		}
	})
}

func TestBenchHasEveryKindOfClock(t *testing.T) {
	forEachDesign(t, func(t *testing.T, m *hwmodel.Model) {
		seen := map[string]bool{}
		m.RunBench(func(in hwmodel.Input, out hwmodel.Output, _ []hwmodel.Register) {
			for kind, now := range map[string]bool{
				"sender stalls": out.Ready && !in.Valid && seen["reset"] && seen["receiver stalls"], "receiver stalls": out.Valid && !in.Ready,
				"sender waits": in.Valid && !out.Ready, "reset": in.Reset, "wrong last": out.LastError,
			} {
				seen[kind] = seen[kind] || now
			}
		})
		for kind, ok := range seen {
			if !ok {
				t.Errorf("the bench has no clock of the kind %q", kind)
			}
		}
	})
}

func TestBenchFailsOnAFlippedBit(t *testing.T) {
	needTools(t, "iverilog", "vvp")
	for arch, name := range map[hwmodel.Arch]string{
		hwmodel.RCE: "ar4a:t=16", hwmodel.SRAA: "ccsds-128-64", hwmodel.SRMA: "nb-cycle:q=8,l=3,k=3,h1=2", hwmodel.Iterative: "nr-bg2-z3",
	} {
		f := export(t, newModel(t, lookup(t, name), arch))
		if output := f.simulate(); !strings.HasPrefix(output, "PASS") {
			t.Fatalf("%s: %s", arch, output)
		}
		for _, kind := range []string{"messages", "codewords", "handshake"} {
			file := f.module + "_" + kind + ".hex"
			good := f.read(file)
			middle := bytes.LastIndexByte(good[:len(good)/2], '\n') - 1
			for at, mask := range map[int]uint64{0: 8, middle: 1, len(good) - 2: 1} {
				digit, _ := strconv.ParseUint(string(good[at]), 16, 4)
				f.write(file, slices.Concat(good[:at], []byte(strconv.FormatUint(digit^mask, 16)), good[at+1:]))
				if output, err := f.try("vvp", "sim"); err == nil || !strings.HasPrefix(output, "FAIL") || strings.Contains(output, "PASS") {
					t.Errorf("%s: with a bit of byte %d of the %s flipped: %s (error %v)", arch, at, kind, output, err)
				}
			}
			f.write(file, good)
		}
	}
}

func TestVerilogPassesLint(t *testing.T) {
	needTools(t, "verilator")
	forEachDesign(t, func(t *testing.T, m *hwmodel.Model) {
		f := export(t, m)
		f.run("verilator", "--lint-only", "-Wall", "--default-language", "1364-2001", f.module+".v")
	})
	f := export(t, newModel(t, lookup(t, cycleCode), hwmodel.SRMA))
	f.run("verilator", "--lint-only", "-Wall", "--timing", f.module+".v", f.module+"_tb.v")
}

func TestFitsSpartan3(t *testing.T) {
	if os.Getenv(requireTools) == "" {
		t.Skipf("synthesis is slow, and runs only if %s is set", requireTools)
	}
	needTools(t, "yosys")
	const xc3s200 = 3840 // flip-flops, and as many LUTs
	m := newModel(t, lookup(t, "ccsds-2048-1024"), hwmodel.RCE)
	f := export(t, m)
	f.run("yosys", "-q", "-p", "synth_xilinx -family xc3s -top "+f.module+"; check -assert; tee -o cells.txt stat", f.module+".v")
	var flipFlops, luts int
	for _, cell := range regexp.MustCompile(`(?m)^ +([A-Z][A-Z0-9_]+) +(\d+)$`).FindAllStringSubmatch(string(f.read("cells.txt")), -1) {
		count, _ := strconv.Atoi(cell[2])
		switch kind := cell[1]; {
		case strings.HasPrefix(kind, "FD"):
			flipFlops += count
		case strings.HasPrefix(kind, "LUT"), kind == "INV":
			luts += count
		case strings.HasPrefix(kind, "LD"), strings.HasPrefix(kind, "RAM"):
			t.Errorf("%d cells of %s", count, kind)
		}
	}
	t.Logf("%d flip-flops, %d LUTs", flipFlops, luts)
	if max(flipFlops, luts) > xc3s200 || luts < m.Cost().XORGates {
		t.Errorf("%d flip-flops and %d LUTs; want at most %d of each, and a LUT for each XOR gate", flipFlops, luts, xc3s200)
	}
	// Yosys may re-encode the few registers of the control.
	if want := m.Cost().FlipFlops; max(flipFlops-want, want-flipFlops) > want/100 {
		t.Errorf("%d flip-flops, but the model counts %d", flipFlops, want)
	}
}

func TestNamesCannotBreakOut(t *testing.T) {
	generate := func(name string) []hwmodel.File {
		files, err := newModel(t, lookup(t, "eg:s=2", code.WithName(name)), hwmodel.RCE).Verilog()
		if err != nil {
			t.Fatal(err)
		}
		return files
	}
	plain := generate("plain")
	module := regexp.MustCompile(`^(ldpc(?:_[a-z0-9]+)+)\.v$`)
	comment := regexp.MustCompile(`LDPC code [A-Za-z0-9_.,:=+-]{1,64} over`)
	for _, name := range []string{
		"", "module", "9 lives", "../../up.alist", `c:\h\"x".alist`, "a\nendmodule\r$finish;", "*/ `define x /*", "a\\",
		" synthesis translate_off", "{{.N}} %s", "матрица\xff\x00\u2028\u212a", strings.Repeat("long/", 400),
	} {
		files := generate(name)
		identifier := module.FindStringSubmatch(files[0].Name)
		if identifier == nil || len(identifier[1]) > 80 {
			t.Fatalf("%q gives the file %q", name, files[0].Name)
		}
		// But for those two words, every file must be the same as for a plain name.
		for i, file := range files {
			text := strings.ReplaceAll(file.Name+string(file.Data), identifier[1], "ldpc_plain_rce")
			if comment.ReplaceAllString(text, "LDPC code plain over") != plain[i].Name+string(plain[i].Data) {
				t.Errorf("%q changes %s", name, file.Name)
			}
		}
	}
}

func TestOnlySomeModelsHaveVerilog(t *testing.T) {
	for arch, name := range map[hwmodel.Arch]string{hwmodel.LFSR: "eg:s=2", hwmodel.DMU: "gld:n=420"} {
		if _, err := newModel(t, lookup(t, name), arch).Verilog(); !errors.Is(err, hwmodel.ErrUnsuitable) {
			t.Errorf("%s: error %v", arch, err)
		}
	}
}
