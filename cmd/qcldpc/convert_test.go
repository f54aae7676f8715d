package main

import (
	"image/png"
	"os"
	"strings"
	"testing"
)

// hamming has the rows 1101100, 1011010 and 0111001.
const hamming = "7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n1 2 0\n1 3 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n1 2 4 5\n1 3 4 6\n2 3 4 7\n"

func TestConvertWritesEachFormat(t *testing.T) {
	inDirectory(t, map[string]string{"h": hamming})
	for flags, want := range map[string]string{
		"--to alist": hamming,
		"--to DENSE": "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n",
		"--to csv":   "1,1,0,1,1,0,0\n1,0,1,1,0,1,0\n0,1,1,1,0,0,1\n",
	} {
		if got := run(t, "", "convert h "+flags).ok(); got != want {
			t.Errorf("%s gives\n%s", flags, got)
		}
	}
	r := run(t, "", "convert h --generator --to dense")
	r.fails(statusOK, "warning:", "--from-generator")
	if want := "1 0 0 0 1 1 0\n0 1 0 0 1 0 1\n0 0 1 0 0 1 1\n0 0 0 1 1 1 1\n"; r.stdout != want {
		t.Errorf("the generator is\n%s", r.stdout)
	}
	run(t, "", "convert h --to svg").prints(`viewBox="0 0 7 3"`)
	run(t, "", "convert h --generator --to svg").prints(`viewBox="0 0 7 4"`)
	if size, err := png.DecodeConfig(strings.NewReader(run(t, "", "convert h --to png").ok())); err != nil || size.Width != 7*16 {
		t.Errorf("the PNG is %d wide, %v", size.Width, err)
	}
}

func TestConvertedFilesEncodeAlike(t *testing.T) {
	inDirectory(t, nil)
	const name = "nr-bg2-z8"
	message := randomData(30)
	want := run(t, message, "encode "+name).ok()
	for file, flags := range map[string]string{"a.qc": "", "a.JSON": "", "a.json.gz": "", "a.alist.gz": "--puncture 0-15", "a.mtx": "--puncture 0-15"} {
		if r := run(t, "", "convert "+name+" -o "+file); flags == "" {
			r.ok()
		} else {
			r.fails(statusOK, "warning:", flags)
		}
		if run(t, message, "encode "+file+" "+flags).ok() != want {
			t.Errorf("%s gives other codewords", file)
		}
	}
	if zipped, err := os.ReadFile("a.json.gz"); err != nil || !strings.HasPrefix(string(zipped), "\x1f\x8b") {
		t.Errorf("a.json.gz is not compressed (%v)", err)
	}
}

func TestFailedConvertLosesNothing(t *testing.T) {
	files := map[string]string{"h.alist": hamming, "old.qc": "keep"}
	inDirectory(t, files)
	for line, want := range map[string]string{
		"convert h.alist":                                "name the format with --to",
		"convert h.alist -o h.txt":                       "name the format with --to",
		"convert h.alist --to pchk":                      `"pchk" is not a format for writing`,
		"convert h.alist -o old.qc":                      "not made of circulants",
		"convert h.alist -o ./h.alist":                   "both CODE and output",
		"encode h.alist -o h.alist":                      "both CODE and output",
		"convert h.alist --generator -o g.json":          "json holds H",
		"convert dvbs2-64800-32400 -o old.csv":           "use mtx or json",
		"convert dvbs2-64800-32400 --generator -o g.png": "the limit is",
	} {
		run(t, "", line).fails(statusBadInput, want)
	}
	wantDirectory(t, files)
}
