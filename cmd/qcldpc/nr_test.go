package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func TestNRMatchesVectors(t *testing.T) {
	const limited = "a4b21545756ae6bb71bbb623abebbdf1acf69621bfa641c769c44bad92f4e884"
	for _, c := range []struct {
		name          string
		tbs           int
		flags, digest string
	}{
		{"nr-tb-01", 24, "--bg 2 --bits 300", "d9cf6adb5545b1ed2c5cc33c8225438f90dde2df218cbd10e7c1162132fb018d"},
		{"nr-tb-12", 19992, "--rate 0.22 --rv 2 --qm 4 --layers 2 --nref 12611 --bits 90872", limited},
		{"nr-tb-12", 19992, "--bg 2 --rv 2 --qm 4 --layers 2 --tbs-lbrm 50444 --bits 90872 --tier generic", limited},
		{"nr-tb-16", 303240, "--rate 948/1024 --qm 8 --layers 4 --bits 329472", "db8f8ac2ffc5d88b416c754f82a2805a68e3ee03a663f9830cab14389f32cb3d"},
	} {
		coded := run(t, string(vectors.Message(c.name, c.tbs)), "nr "+c.flags).ok()
		if got := fmt.Sprintf("%x", sha256.Sum256([]byte(coded))); got != c.digest {
			t.Errorf("%s with %s: digest %s, want %s", c.name, c.flags, got, c.digest)
		}
	}
}

// A transport block of zeros has a codeword of zeros, which leaves OCUDU's sequence.
func TestNRScrambles(t *testing.T) {
	for flags, want := range map[string]string{
		"--cinit 0":                   "021a127a25950356\n",
		"--cinit 587235828":           "661216f01d657498\n",
		"--cinit 32769 --block --z 7": "138d0d7bd52e4942\n",
	} {
		if got := run(t, "000000", "nr --bg 2 --bits 64 --format hex "+flags).ok(); got != want {
			t.Errorf("%s: got %q, want %q", flags, got, want)
		}
	}
}

// The first code block of a transport block is its first bits with CRC24B.
func TestNRBlockIsPartOfItsTransportBlock(t *testing.T) {
	data := randomData(8456 / 8)
	whole := run(t, data, "nr --bg 1 --qm 10 --rv 3 --nref 9000 --bits 16000").ok()
	if block := run(t, data[:4240/8], "nr --block --crc24b --z 208 --bg 1 --qm 10 --rv 3 --nref 9000 --bits 8000").ok(); block != whole[:1000] {
		t.Error("the block with its CRC attached differs from the start of the transport block")
	}
	// 0x31c3 is the published check value of this CRC16, which is XMODEM's.
	if run(t, "123456789\x31\xc3", "nr --block --z 15 --bg 2 --bits 300").ok() != run(t, "123456789", "nr --bg 2 --bits 300").ok() {
		t.Error("the block that has its CRC differs from the transport block")
	}
}

func TestNRFormatsAgreeOnPartialBytes(t *testing.T) {
	const line = "nr --bg 2 --bits 30 "
	inDirectory(t, map[string]string{"in": "\xa5\xe0"})
	run(t, "", line+"--tbs 11 -i in -o out").ok()
	coded, err := os.ReadFile("out")
	must(t, err)
	var bits strings.Builder
	for _, b := range coded {
		fmt.Fprintf(&bits, "%08b", b)
	}
	for _, c := range [][3]string{
		{"10100101 111", "--format bits", bits.String()[:30] + "\n"},
		{"a5e0", "--tbs 11 --format hex", fmt.Sprintf("%x\n", coded)},
		{"\x01\x00\x01\x00\x00\x01\x00\x01\x01\x01\x01", "--input-format unpacked", string(coded)},
		{"\xa5\x07", "--tbs 11 --input-format lsb --output-format bits", bits.String()[:30] + "\n"},
	} {
		if got := run(t, c[0], line+c[1]).ok(); got != c[2] {
			t.Errorf("%s: got %q, want %q", c[1], got, c[2])
		}
	}
}

func TestNRDescribe(t *testing.T) {
	const line = "nr --describe --bg 1 --qm 6 --layers 2 --nref 8000 --bits 14100"
	run(t, randomData(1057), line).prints("8456 bits", "(Z) 208", "7044 bits, then 7056 from block 1 on")
	run(t, "", line+" --tbs 8456 --json").object().has(t, map[string]string{
		"tbs": "8456", "bg": "1", "blocks": "2", "block_bits": "4264", "fillers": "312", "z": "208", "ncb": "8000", "e": "[7044,7056]",
	})
}

func TestNRBadInputKeepsTheOutput(t *testing.T) {
	inDirectory(t, map[string]string{"out": "good", "uneven": randomData(2106 + 1), "empty": ""})
	for flags, text := range map[string]string{
		"--bg 2":                                  "--bits is missing",
		"--bits 80":                               "either --bg or --rate",
		"--bits 80 --bg 2 --rate 0.5":             "either --bg or --rate",
		"--bits 80 --rate 948":                    "948/1024",
		"--bits 80 --rate 0/0":                    "above 0",
		"--bits 80 --bg 3":                        "must be 1 or 2",
		"--bits 81 --bg 2":                        "multiple of 2",
		"--bits 2000000000 --bg 2":                "at most 268435456",
		"--bits 80 --bg 2 --rv 4":                 "rv is 4",
		"--bits 80 --bg 2 --qm 5":                 "Qm is 5",
		"--bits 80 --bg 2 --nref -1":              "nothing to send",
		"--bits 80 --bg 2 --tbs-lbrm 0":           "nothing to send",
		"--bits 80 --bg 2 --tbs-lbrm 9 --nref 9":  "not both",
		"--bits 80 --bg 2 --tbs 0":                "--tbs is 0",
		"--bits 80 --bg 2 --tbs 16":               "has 24 bits, but --tbs is 16",
		"--bits 80 --bg 2 --tbs 25":               "has 24 bits, but --tbs is 25",
		"--bits 80 --bg 2 --tbs 23":               "ones after the 23 bits",
		"--bits 80 --bg 2 --format hex":           "'G'",
		"--bits 80 --bg 2 --tier abacus":          "abacus",
		"--bits 80 --bg 2 --json":                 "needs --describe",
		"--bits 80 --bg 2 --describe":             "no -o",
		"--bits 80 --bg 2 block.bin":              "-i",
		"--bits 80 --bg 2 --cinit 2147483648":     "0 to 2147483647",
		"--bits 80 --bg 2 --z 7":                  "need --block",
		"--bits 80 --bg 2 --crc24b":               "need --block",
		"--bits 80 --bg 2 --block":                "needs --bg and --z",
		"--bits 80 --rate 0.5 --block --z 7":      "--rate is for a transport block",
		"--bits 80 --bg 2 --block --z 17":         "Z is 17",
		"--bits 80 --bg 2 --block --z 2":          "KPrime is 24 bits, and must be 1 to 20",
		"--bits 80 --bg 2 --block --z 4 --crc24b": "KPrime is 48 bits, and must be 1 to 40",
		"--bits -8 --bg 2 --block --z 7":          "must be positive",
		"--bits 80 --bg 1 -i uneven":              "cannot segment",
		"--bits 80 --bg 1 -i empty":               "empty",
	} {
		run(t, "5G!", "nr -o out "+flags).fails(statusBadInput, text)
	}
	if kept, err := os.ReadFile("out"); err != nil || string(kept) != "good" {
		t.Errorf("the output now holds %q (%v)", kept, err)
	}
}
