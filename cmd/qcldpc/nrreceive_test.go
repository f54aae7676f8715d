package main

import (
	"strings"
	"testing"
)

func TestNRReceiveCombinesTransmissions(t *testing.T) {
	const chain, receive = "nr --bg 2 --qm 4 --cinit 77 ", "--receive --tbs 480 "
	block := randomData(60)
	first, second := run(t, block, chain+"--bits 600").ok(), run(t, block, chain+"--rv 2 --bits 400").ok()
	if got := run(t, string(soften(first)), chain+receive+"--bits 600").ok(); got != block {
		t.Errorf("got %x", got)
	}
	faded := softenToBytes(first)
	clear(faded[:200])
	inDirectory(t, nil)
	run(t, string(faded), chain+receive+"--llr8 --bits 600 -o out").fails(statusCheckFailed, "CRC", "failed code blocks: 0 (of 1")
	run(t, string(soften(second)), chain+receive+"--llr --rv 2 --bits 400 -o out").fails(statusCheckFailed, "CRC")
	wantDirectory(t, nil)
	if got := run(t, string(faded)+string(softenToBytes(second)), chain+receive+"--llr8 --rv 0,2 --bits 600,400").ok(); got != block {
		t.Errorf("after the retransmission, got %x", got)
	}
}

func TestNRReceiveBadUsage(t *testing.T) {
	for flags, text := range map[string]string{
		"--llr8":                       "need --receive",
		"--rv 0,2":                     "need --receive",
		"--receive":                    "needs --tbs",
		"--receive --tbs 8 --describe": "does not go with",
		"--receive --tbs 8 --rv 0,2,3 --bits 4,4":    "lists 3",
		"--receive --tbs 8 --rv 0,4":                 "rv is 4",
		"--receive --tbs 8 --rv 0,,2":                "--rv",
		"--receive --tbs 8 --iterations 0":           "at least 1",
		"--receive --tbs 8 --rv 0,2":                 "has 16 bytes, but --bits asks for 8 soft values, which with --llr take 32",
		"--receive --tbs 8 --llr8":                   "more than 4 bytes",
		"--receive --tbs 8 --bits 4,268435456":       "add up",
		"--receive --tbs 8":                          "0 is NaN",
		"--receive --tbs 8 --bits 16 --llr8 --block": "does not go with",
	} {
		run(t, strings.Repeat("\xff", 16), "nr --bg 2 --bits 4 "+flags).fails(statusBadInput, text)
	}
}
