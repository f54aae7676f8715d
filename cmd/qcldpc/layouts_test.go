package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// The index's codewords come from plain Gaussian elimination. A file marked
// codeword-or-refusal is ambiguous, so that only another code is wrong.
func TestFilesInTheLayoutsOfOtherTools(t *testing.T) {
	dir := filepath.Join("..", "..", "codefile", "testdata", "layouts")
	index, err := os.ReadFile(filepath.Join(dir, "index.tsv"))
	must(t, err)
	rows := strings.Split(strings.TrimSpace(string(index)), "\n")[1:]
	if len(rows) < 31 {
		t.Fatalf("the index has only %d rows", len(rows))
	}
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		name, flags, expect, digest := cells[0], cells[1], cells[2], cells[5]
		t.Run(name, func(t *testing.T) {
			k, err := strconv.Atoi(cells[3])
			must(t, err)
			r := run(t, string(vectors.Message(name, k)), "encode --aligned "+flags, filepath.Join(dir, name))
			switch {
			case r.status != statusOK && expect == "codeword-or-refusal":
				r.fails(statusBadInput, "ambiguous matrix file", "--")
			case r.status != statusOK || fmt.Sprintf("%x", sha256.Sum256([]byte(r.stdout))) != digest:
				t.Errorf("wrong codeword; status %d, %s", r.status, r.stderr)
			case expect == "codeword":
				r.ok()
			}
		})
	}
}

func TestEveryCommandWarnsOfAGuessInOneLine(t *testing.T) {
	inDirectory(t, map[string]string{
		"tall.txt":   "1 1 0 0\n0 1 1 0\n1 0 1 0\n1 1 0 0\n0 1 1 0\n",
		"values.txt": "3 1 8\n1 1 1\n3\n1 0 2 3 3 6\n",
	})
	for file, flag := range map[string]string{"tall.txt": "--orientation transposed", "values.txt": "--notation exponent"} {
		for _, command := range []string{"info", "info --json", "encode", "check", "extract", "plan", "convert --to json"} {
			r := run(t, "", command, file)
			if r.fails(statusOK, "warning: "+file, flag); strings.Count(r.stderr, "warning") != 1 {
				t.Errorf("%s %s: %q", command, file, r.stderr)
			}
			if settled := run(t, "", command+" "+flag, file); strings.Contains(settled.stderr, "warning") {
				t.Errorf("%s %s %s: %q", command, file, flag, settled.stderr)
			}
		}
	}
}

func TestFlagsThatSettleAFile(t *testing.T) {
	inDirectory(t, map[string]string{"h.txt": "2 6\n1 2 3\n3 4 5\n", "two.m": "A = [1 1 0; 0 1 1];\nB = [1 1 1 0; 0 1 1 1];\n"})
	run(t, "", "info h.txt").fails(statusBadInput, "--first-index 0", "--first-index 1")
	for first, want := range map[string]string{"0": "0 1 1 1 0 0\n0 0 0 1 1 1\n", "1": "1 1 1 0 0 0\n0 0 1 1 1 0\n"} {
		if got := run(t, "", "convert h.txt --to dense --first-index "+first).ok(); got != want {
			t.Errorf("from %s: %q", first, got)
		}
	}
	run(t, "", "info two.m").fails(statusBadInput, `--variable: "A" (2 by 3), "B" (2 by 4)`)
	run(t, "", "convert two.m --to dense --variable B").prints("1 1 1 0 0 1 1 1")
	run(t, "", "info two.m --variable B --columns 0").fails(statusBadInput, "--columns must be positive")
	run(t, "", "info wifi-648-540 --variable B").fails(statusBadInput, "is for matrix files")
}

func TestConvertWritesForOtherTools(t *testing.T) {
	inDirectory(t, nil)
	message := randomData(900)
	want := run(t, message, "encode dvbs2-16200-7200").ok()
	for file, flags := range map[string]string{"h.mat": "", "h.npz": "", "h.dvb": "--columns 16200"} {
		run(t, "", "convert dvbs2-16200-7200 -o "+file).fails(statusOK, flags)
		if run(t, message, "encode "+file+" "+flags).ok() != want {
			t.Errorf("%s gives another codeword", file)
		}
	}
	run(t, "", "convert wifi-648-540 --to dvb").fails(statusBadInput, "staircase")
}
