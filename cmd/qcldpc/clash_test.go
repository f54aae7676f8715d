package main

import (
	"os"
	"testing"
)

func TestNoOutputReplacesAnotherFileOfTheRun(t *testing.T) {
	const table = "3 1 4\n0 1 2\n"
	files := map[string]string{
		"h.qc": table, "h.svg": table, "list": "0", "data": "ab", "old": "old",
		"run.svg": run(t, "", "simulate ccsds-128-64 --ebn0 0 --max-frames 2 --json").ok(),
	}
	inDirectory(t, files)
	for line, text := range map[string]string{
		"info h.qc --cpuprofile h.qc":                    "both CODE and output",
		"hw encode h.qc -i data -o old --vcd h.qc":       "both CODE and output",
		"simulate h.svg --ebn0 1 --plot h.svg":           "both CODE and output",
		"encode h.qc -i data --puncture @list -o list":   "both input and output",
		"encode h.qc -i data --cpuprofile data":          "both input and output",
		"hw encode h.qc -i data -o old --vcd data":       "both input and output",
		"plot run.svg -o run.svg":                        "both input and output",
		"encode h.qc -i data -o new --cpuprofile ./new":  "need different files",
		"encode h.qc -i missing -o new --cpuprofile old": "missing",
	} {
		run(t, "", line).fails(statusBadInput, text)
		wantDirectory(t, files)
	}
}

func TestFailedWaveformKeepsTheOutput(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("needs /dev/full")
	}
	files := map[string]string{"old": "old"}
	inDirectory(t, files)
	run(t, shortMessage, "hw encode -o old --vcd /dev/full "+shortCode).fails(statusBadInput, "no space")
	wantDirectory(t, files)
}
