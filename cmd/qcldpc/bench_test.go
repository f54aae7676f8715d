package main

import (
	"strconv"
	"testing"
)

func TestBench(t *testing.T) {
	r := run(t, "", "bench wifi-648-324 beidou-88-44 --tier generic --method auto,dense --batch 1,9 --time 1us --json")
	r.ok()
	codes := r.object().list(t, "codes")
	if len(codes) != 2 || len(codes[1].list(t, "results")) != 4 {
		t.Fatalf("want 2 codes with 4 results each in %s", r.stdout)
	}
	last := codes[1].list(t, "results")[3]
	last.has(t, map[string]string{"method": `"dense"`, "tier": `"generic"`, "batch": "9"})
	for _, figure := range []string{last.text("gbps"), codes[0].text("copy_limit_gbps"), codes[0].text("byte_per_bit_gbps")} {
		if gbps, err := strconv.ParseFloat(figure, 64); err != nil || gbps <= 0 {
			t.Errorf("a rate is %q", figure)
		}
	}
	run(t, "", "bench ccsds-128-64 --tier generic --time 1us").prints("auto generic 1", "iterative generic", "byte per bit", "copy limit")
}

func TestBenchRefuses(t *testing.T) {
	run(t, "", "bench ccsds-128-64 --time -1s").fails(statusBadInput, "--time -1s")
	run(t, "", "bench ccsds-128-64 --batch -1").fails(statusBadInput, "--batch -1")
	run(t, "", "bench ccsds-128-64 --tier sse9 --time 1us").fails(statusBadInput, "sse9")
	run(t, "", "bench ccsds-128-64 --method sparse --time 1us").fails(statusBadInput, "generator is dense")
	run(t, "", "bench ccsds-128-64 ccsds-128-65").fails(statusBadInput, "ccsds-128-65")
}
