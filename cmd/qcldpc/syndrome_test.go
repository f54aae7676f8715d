package main

import "testing"

func TestSyndrome(t *testing.T) {
	// The square matrix has full rank, and so is no code.
	inDirectory(t, map[string]string{"h.txt": "10110\n01011\n", "square.qc": "2 2 4\n1 -1\n0 2\n"})
	run(t, "10000 00010 11111 10100", "syndrome h.txt --format bits").prints("10 11 11 00")
	run(t, "1000 0100", "syndrome square.qc --orientation normal --format bits").prints("00011001")
	run(t, "101", "syndrome h.txt --format bits").fails(statusBadInput, "--pad")

	whole := run(t, randomData(20), "encode nr-bg2-z8 --unpunctured").ok()
	if got := run(t, whole, "syndrome nr-bg2-z8").ok(); got != string(make([]byte, 2*42)) {
		t.Errorf("codewords have the syndromes %x", got)
	}
}
