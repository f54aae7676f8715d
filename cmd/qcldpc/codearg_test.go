package main

import "testing"

func TestInfoShowsFormatAndAssumptions(t *testing.T) {
	inDirectory(t, map[string]string{"h": hamming, "base.m": "B = [5 -1 0; 0 2 -1];"})
	run(t, "", "info h").prints("name h", "k 4 bits", "format alist", "assumed the orientation is normal")
	run(t, "", "info base.m --z 4").prints("format base", "z is 4", "to the right (--shift)", "reduced modulo 4")
	report := run(t, "", "info h --json").object()
	report.has(t, map[string]string{"format": `"alist"`, "n": "7"})
	if report.text("assumptions") == "" {
		t.Error("the JSON report has no assumptions")
	}
	run(t, "", "info wifi-648-540 --json").object().has(t, map[string]string{"format": "", "assumptions": ""})
}

func TestFileFlags(t *testing.T) {
	inDirectory(t, map[string]string{"shifts": "4 0", "column": "1\n0\n1", "values": "1 2 3", "g": "1 0 1\n0 1 1", "three": "3 1 4\n1 2 0"})
	for line, want := range map[string]string{
		"shifts --z 3":                               "0,1,0,1,0,0\n0,0,1,0,1,0\n1,0,0,0,0,1\n",
		"shifts --z 3 --shift left":                  "0,0,1,1,0,0\n1,0,0,0,1,0\n0,1,0,0,0,1\n",
		"shifts --z 2 --scale-from 6":                "0,1,1,0\n1,0,0,1\n",
		"column":                                     "1,0,1\n",
		"values --field 8 --notation exponent":       "2,4,3\n",
		"values --polynomial 13 --notation exponent": "2,4,5\n",
		"g --from-generator":                         "1,1,1\n",
		"three --from base --z 1":                    "1,1,1\n1,1,1\n",
	} {
		if r := run(t, "", "convert --to csv "+line); r.stdout != want {
			t.Errorf("%s gives\n%s%s", line, r.stdout, r.stderr)
		}
	}
}

func TestPositionFlags(t *testing.T) {
	inDirectory(t, map[string]string{"h": hamming, "sum": "1 1 1", "list": "3\n2\n1\n0\n"})
	for flags, want := range map[string][2]string{
		"":                          {"1000", "1000110"},
		"--puncture 0,5-6":          {"1000", "0001"},
		"--shorten 0-1":             {"10", "10011"},
		"--message-positions @list": {"1000", "0001111"},
	} {
		run(t, want[0], "encode h --format bits "+flags).prints(want[1])
	}
	run(t, "10", "encode sum --format bits").prints("101")
	run(t, "10", "encode sum --format bits --parity-first").prints("110")
	run(t, "", "info wifi-648-540 --shorten 0-26 --puncture 640-647").prints("n 613 bits", "k 513 bits")
	run(t, "", "info nr-bg2-z7 --puncture none").prints("n 364 bits")
	run(t, "", "info ccsds-128-64 --message-positions 1-63,0").prints("message positions 1-63,0")
}

func TestBadCodeArguments(t *testing.T) {
	inDirectory(t, map[string]string{"h": hamming, "cut": hamming[:len(hamming)-4], "shifts": "4 0"})
	for line, want := range map[string]string{
		"missing.alist":                    "missing.alist: no such file",
		"wifi-648-541":                     "qcldpc codes",
		".":                                "is a directory",
		"cut":                              "cut: malformed matrix file: line 14",
		"shifts":                           "--z",
		"shifts --z 0":                     "must be positive",
		"shifts --z 3 --shift up":          "[right left]",
		"shifts --field 6":                 "power of two",
		"shifts --field 8 --polynomial 19": "GF(16)",
		"h --shift left":                   "does not apply to the alist format",
		"h --puncture 7":                   "outside columns 0 to 6",
		"h --shorten 1..2":                 `--shorten: "1..2"`,
		"h --puncture 0 --unpunctured":     "not both",
		"h --message-positions 0-2,4 --shorten 3": "4 message positions are given, but k is 3",
		"wifi-648-540 --z 27":                     "--z is for matrix files",
	} {
		run(t, "", "info "+line).fails(statusBadInput, want)
	}
}
