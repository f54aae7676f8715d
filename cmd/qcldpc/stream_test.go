package main

import (
	"encoding/hex"
	"fmt"
	"math/bits"
	"os"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// A published pair of message and codeword.
const (
	shortCode     = "ccsds-128-64"
	shortMessage  = "\x7d\x6b\x1e\x06\x48\xc6\x59\xd5"
	shortParity   = "\x23\xe4\x51\x1c\x95\xd8\x14\x0d"
	shortCodeword = shortMessage + shortParity
)

// tinyCode has n = 7 and k = 3.
const tinyCode = "pg:s=1"

var formats = []string{"bin", "lsb", "hex", "bits", "unpacked"}

// inFormat writes bytes in a format, as one line if that is text.
func inFormat(format, data string) string {
	var out strings.Builder
	for _, b := range []byte(data) {
		switch format {
		case "bin":
			out.WriteByte(b)
		case "lsb":
			out.WriteByte(bits.Reverse8(b))
		case "hex":
			fmt.Fprintf(&out, "%02x", b)
		case "bits":
			fmt.Fprintf(&out, "%08b", b)
		case "unpacked":
			for i := range 8 {
				out.WriteByte(b >> (7 - i) & 1)
			}
		}
	}
	if format == "hex" || format == "bits" {
		out.WriteByte('\n')
	}
	return out.String()
}

func TestEncodeMatchesVectors(t *testing.T) {
	for _, set := range vectors.Sets() {
		c := vectors.Cases(set)[0]
		codeword := run(t, string(c.Message), "encode", c.Code).ok()
		if !c.Matches([]byte(codeword)) {
			t.Errorf("%s: wrong codeword %.40x", c.Code, codeword)
		}
		if got := run(t, codeword, "extract", c.Code).ok(); got != string(c.Message) {
			t.Errorf("%s: extracted %.40x, want %.40x", c.Code, got, c.Message)
		}
	}
}

func TestEveryPairOfFormats(t *testing.T) {
	for _, in := range formats {
		for _, out := range formats {
			got := run(t, strings.Repeat(inFormat(in, shortMessage), 2), "encode "+shortCode+" --format "+in+" --output-format "+out).ok()
			if want := strings.Repeat(inFormat(out, shortCodeword), 2); got != want {
				t.Errorf("%s to %s: got %q, want %q", in, out, got, want)
			}
		}
	}
}

func TestRoundTrips(t *testing.T) {
	// Between them, k and n are whole bytes, ragged, and under a byte.
	codes := []string{shortCode, "wifi-648-324", "nr-bg2-z3", "nr-bg2-z4", "beidou-162-81", tinyCode + " --aligned=false"}
	sizes := []int{0, 1, 4, 41, 61, 700}
	if testing.Short() {
		sizes = []int{0, 61}
	}
	for _, c := range codes {
		for _, format := range formats {
			for _, size := range sizes {
				data, length := inFormat(format, randomData(size)), size
				if format == "bits" || format == "unpacked" {
					length *= 8
				}
				args := c + " --format " + format
				coded := run(t, data, "encode --pad "+args).ok()
				run(t, coded, "check "+args).prints("ok")
				got := run(t, coded, fmt.Sprintf("extract %s --length %d", args, length)).ok()
				if format == "hex" || format == "bits" {
					got, data = strings.ReplaceAll(got, "\n", ""), strings.TrimSpace(data)
				}
				if got != data {
					t.Errorf("%s, %d bytes: got back %.40q, want %.40q", args, size, got, data)
				}
			}
		}
	}
}

func TestContinuousAndAlignedFrames(t *testing.T) {
	c := vectors.Cases("nr")[0] // k = 44 and n = 132
	codeword := hex.EncodeToString([]byte(run(t, string(c.Message), "encode", c.Code).ok()))
	message := hex.EncodeToString(c.Message)
	for _, test := range []struct{ flag, in, want string }{
		{"", strings.Repeat(message[:11], 3) + "0", strings.Repeat(codeword[:33], 3) + "0\n"},
		{"--aligned", strings.Repeat(message+"\n", 3), strings.Repeat(codeword+"\n", 3)},
	} {
		if got := run(t, test.in, "encode --format hex "+test.flag, c.Code).ok(); got != test.want {
			t.Errorf("encode %s: got %s, want %s", test.flag, got, test.want)
		}
		if got := run(t, test.want, "extract --format hex "+test.flag, c.Code).ok(); strings.TrimSpace(got) != strings.TrimSpace(test.in) {
			t.Errorf("extract %s: got %s, want %s", test.flag, got, test.in)
		}
	}
	run(t, message[:11]+"1", "encode --format hex --aligned", c.Code).fails(statusBadInput, "spare bits", "frame 0")
	run(t, message[:11]+"1", "encode --format hex", c.Code).fails(statusBadInput, "48 bits", "44 bits", "--pad")
}

func TestTinyCodesAreAligned(t *testing.T) {
	const messages = "\xe0\x00\x20\x00"
	coded := run(t, messages, "encode "+tinyCode).ok()
	run(t, coded, "check "+tinyCode).prints("ok: 4 frames")
	if got := run(t, coded, "extract "+tinyCode).ok(); got != messages || len(coded) != 4 {
		t.Errorf("got back %x from %x", got, coded)
	}
	run(t, coded, "extract --output-format bits "+tinyCode).prints("111 000 001 000")
	run(t, "\xff", "encode "+tinyCode).fails(statusBadInput, "spare bits", "--aligned=false")
}

func TestParityOnly(t *testing.T) {
	if got := run(t, shortMessage+shortMessage, "encode --parity-only "+shortCode).ok(); got != shortParity+shortParity {
		t.Errorf("got %x", got)
	}
}

func TestUnpunctured(t *testing.T) {
	// With Z = 4 the punctured symbols are the message's first byte.
	const name = "nr-bg2-z4"
	message := randomData(5)
	whole := run(t, message, "encode --unpunctured "+name).ok()
	if want := message[:1] + run(t, message, "encode "+name).ok(); whole != want {
		t.Errorf("got %x, want %x", whole, want)
	}
	run(t, whole, "check --unpunctured "+name).prints("ok: 1 frame")
	run(t, whole, "check "+name).fails(statusCheckFailed)
}

func TestJobsAndPlansGiveTheSameBits(t *testing.T) {
	const frames = 100_000 // several batches
	var messages, want strings.Builder
	for _, b := range []byte(randomData(frames)) {
		if b&1 == 0 {
			messages.WriteString(shortMessage)
			want.WriteString(shortCodeword)
		} else {
			messages.Write(make([]byte, 8))
			want.Write(make([]byte, 16))
		}
	}
	for _, flags := range []string{"--jobs 0", "-j 99", "--method DENSE", "--method iterative --layout word", "--tier generic"} {
		if run(t, messages.String(), "encode "+shortCode+" "+flags).ok() != want.String() {
			t.Errorf("%s: wrong codewords", flags)
		}
	}
}

func TestBadFrameIsNamed(t *testing.T) {
	const frames, bad = 70_000, 66_001 // not in the first batch
	data := []byte(strings.Repeat(shortCodeword, frames))
	run(t, string(data), "check --json "+shortCode).object().has(t, map[string]string{"ok": "true", "frames": "70000", "first_bad_frame": ""})
	data[16*bad+15] ^= 1
	data[len(data)-1] ^= 1

	r := run(t, string(data), "check --json -j 2 "+shortCode)
	r.fails(statusCheckFailed, "frame 66001 ")
	r.object().has(t, map[string]string{"ok": "false", "frames": "66001", "first_bad_frame": "66001"})
	run(t, string(data), "extract "+shortCode).fails(statusCheckFailed, "frame 66001 ")
	if run(t, string(data), "extract --no-check "+shortCode).ok() != strings.Repeat(shortMessage, frames) {
		t.Error("--no-check gave wrong messages")
	}
}

func TestLength(t *testing.T) {
	run(t, shortCodeword, "extract --length 9 "+shortCode).fails(statusBadInput, "--length is 9", "only 8 bytes")
	r := run(t, shortCodeword, "extract --length 3 "+shortCode)
	r.fails(statusOK, "warning", "3 of 8 bytes")
	if r.stdout != shortMessage[:3] {
		t.Errorf("got %x", r.stdout)
	}
}

func TestFiles(t *testing.T) {
	files := map[string]string{"in": shortMessage, "ragged": shortMessage + "x", "out": "precious"}
	inDirectory(t, files)
	for args, message := range map[string]string{
		"-i ragged -o out":       "partial frame",
		"-i ragged -o fresh":     "partial frame",
		"-i missing -o out":      "missing",
		"-i . -o out":            "read .",
		"-i in -o missing/out":   "cannot write missing/out",
		"-i in -o ./in":          "both input and output",
		"-i in --cpuprofile in":  "both input and output",
		"-i in -o out --tier no": `"no"`,
	} {
		run(t, "", "encode "+shortCode+" "+args).fails(statusBadInput, message)
		wantDirectory(t, files)
	}

	run(t, "", "encode -i in -o out "+shortCode).ok()
	run(t, "", "extract -i out -o copy "+shortCode).ok()
	run(t, "", "encode -i in "+shortCode, "-o", os.DevNull).ok()
	files["out"], files["copy"] = shortCodeword, shortMessage
	wantDirectory(t, files)
	if got := run(t, shortMessage, "encode -i - -o - "+shortCode).ok(); got != shortCodeword {
		t.Errorf("got %x", got)
	}
}

func TestHexAsPeoplePasteIt(t *testing.T) {
	const line, codeword = "encode ccsds-128-64 --format hex", "80000000000000000e69166bef4c0bc2\n"
	run(t, "{0x80, 0x0, 0, 0,\u00a00, 0, 0, 0} // first", line).prints(strings.TrimSpace(codeword))
	r := run(t, "8 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0", line)
	if r.fails(statusOK, "warning", "'01 02'"); r.stdout != codeword || strings.Count(r.stderr, "\n") != 1 {
		t.Errorf("got %q and %q", r.stdout, r.stderr)
	}
}
