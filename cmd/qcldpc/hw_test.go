package main

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestHardwareEncodeMatchesEncode(t *testing.T) {
	input := randomData(700)
	for arch, name := range map[string]string{
		"rce": "ar4a:t=16", "SRAA": "nr-bg2-z7", "srma": "nb-cycle:example=168-84", "lfsr": "rs-gft:q=63,n=7,m=3", "dmu": "gld:n=420",
	} {
		for _, flags := range []string{"", "--parity-only", "--unpunctured --output-format hex --jobs 2"} {
			line := "encode " + name + " --pad " + flags
			if run(t, input, "hw "+line, "--arch", arch).ok() != run(t, input, line).ok() {
				t.Errorf("%s differs on %s", line, arch)
			}
		}
	}
	for _, line := range []string{"dvbs2-16200-7200", "wifi-1944-972 --width 32", "ccsds-2048-1024 --width 8", "nr-bg1-z64 --arch iterative --width 16"} {
		if run(t, input, "hw encode --pad "+line).ok() != run(t, input, "encode --pad "+strings.Fields(line)[0]).ok() {
			t.Errorf("%s differs", line)
		}
	}
	const padded = "encode ccsds-8160-7136 --pad --parity-only"
	if run(t, input, "hw "+padded).ok() != run(t, input, padded).ok() {
		t.Errorf("%s differs", padded)
	}
}

func TestHardwareReport(t *testing.T) {
	r := run(t, "", "hw report ccsds-2048-1024 --json").object()
	r.has(t, map[string]string{
		"arch": `"rce"`, "clocks_per_codeword": "2048", "msymbols_per_second": "100", "message_mbits_per_second": "50",
		"accumulator_flip_flops": "1024", "xor_gates": "1024", "stored_bits": "8192", "correction": "", "operations": "",
	})
	if rate, err := strconv.ParseFloat(r.text("software_msymbols_per_second"), 64); err != nil || rate <= 0 {
		t.Errorf("software rate %v, error %v", rate, err)
	}
	run(t, "", "hw report nb-cycle:example=168-84 --arch srma --clock 250MHz").
		prints("clocks per codeword 7", "multipliers 144", "adders 132", "6000 Msymbol/s (18000 Mbit/s of message) at an assumed 250 MHz", "software")
	run(t, "", "hw report gld:n=420").prints("104 DMU calls")
	run(t, "", "hw report ccsds-2048-1024 --width 8 --json").object().has(t, map[string]string{"width": "8", "clocks_per_codeword": "256", "msymbols_per_second": "800"})
	run(t, "", "hw report dvbs2-16200-7200 --width 8").prints("iterative on", "8 bits a clock", "memory bits 16200")
	run(t, "", "hw report ar3a:t=16").prints("for 16 message bits in partly filled blocks")
}

func TestClockFlag(t *testing.T) {
	for text, want := range map[string]clockFlag{
		"250": 250, "12.5": 12.5, "250MHz": 250, "250 mhz": 250, "250M": 250, "1.5GHz": 1500, "500kHz": 0.5, "100e6": 100, "2000000Hz": 2,
		"": 0, "0": 0, "-5": 0, "NaN": 0, "Inf": 0, "fast": 0, "MHz": 0, "5zz": 0, "1Hz": 0, "1e30": 0,
	} {
		var got clockFlag
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %v and error %v, want %v", text, got, err, want)
		}
	}
}

func TestHardwareVerilog(t *testing.T) {
	inDirectory(t, nil)
	dir := filepath.Join("new", "rtl")
	printed := strings.Fields(run(t, "", "hw verilog ccsds-128-64 -o", dir).ok())
	found, err := filepath.Glob(filepath.Join(dir, "*"))
	must(t, err)
	if len(found) != 5 || !slices.Equal(found, slices.Sorted(slices.Values(printed))) || filepath.Base(printed[0]) != "ldpc_ccsds_128_64_rce.v" {
		t.Errorf("printed %q and wrote %q", printed, found)
	}
	run(t, "", "hw verilog ccsds-128-64 -o", dir).ok()
	run(t, "", "hw verilog ccsds-128-64 --arch sraa -o", dir).fails(statusOK, "warning", "ldpc_ccsds_128_64_rce_tb.v")
}

func TestHardwareWaveform(t *testing.T) {
	inDirectory(t, nil)
	input := randomData(8 * 5)
	for flags, end := range map[string]string{"": "#2570000", "--vcd-frames 9 --clock 1GHz": "#641000"} {
		if run(t, input, "hw encode ccsds-128-64 --vcd run.vcd "+flags).ok() != run(t, input, "encode ccsds-128-64").ok() {
			t.Error("--vcd changes the codewords")
		}
		// 128 clocks a codeword, and one of latency.
		if dump, err := os.ReadFile("run.vcd"); err != nil || !strings.HasSuffix(string(dump), "\n"+end+"\n") {
			t.Errorf("with %q the waveform does not end at %s (error %v)", flags, end, err)
		}
	}
}

func TestHardwareRefusals(t *testing.T) {
	files := map[string]string{"messages": "12345678"}
	inDirectory(t, files)
	for line, want := range map[string]string{
		"hw reprot eg:s=2":                                      "unknown command",
		"hw report eg:s=2 --width 5":                            "1, 2, 4, 8, 16 or 32",
		"hw report peg:n=96,m=48":                               "no model suits",
		"hw report wifi-648-324 --arch rce --width 8":           "iterative would suit it",
		"hw report gld:n=420 --arch rce":                        "dmu would suit it",
		"hw report eg:s=2 --arch best":                          "is not one of rce,",
		"hw report eg:s=2 --clock 0":                            "such as 100MHz",
		"hw verilog eg:s=2":                                     "-o",
		"hw verilog eg:s=2 --arch lfsr -o rtl":                  "lfsr has no Verilog",
		"hw verilog eg:s=2 -o messages":                         "messages",
		"hw encode ccsds-256-128 -i messages -o out --vcd v":    "--pad",
		"hw encode ccsds-128-64 -i messages --vcd messages":     "both input and output",
		"hw encode ccsds-128-64 -i messages -o out --vcd ./out": "different files",
		"hw encode ccsds-128-64 -i messages --vcd -":            "different files",
		"hw encode ccsds-128-64 --vcd v":                        "at least one message",
		"hw encode ccsds-128-64 --vcd v --vcd-frames 0 -o out":  "at least 1",
	} {
		run(t, "", line).fails(statusBadInput, want)
	}
	wantDirectory(t, files)
}
