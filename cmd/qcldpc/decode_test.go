package main

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"
	"testing/iotest"
)

// soften returns the log-likelihood ratios of packed bits, as --llr reads them.
func soften(bits string) []byte {
	var llr []byte
	for i := range 8 * len(bits) {
		value := float32(4)
		if bits[i/8]<<(i%8)&0x80 != 0 {
			value = -4
		}
		llr = binary.LittleEndian.AppendUint32(llr, math.Float32bits(value))
	}
	return llr
}

func TestDecodeCorrectsErrors(t *testing.T) {
	data := randomData(2000)
	for _, name := range []string{"ccsds-8160-7136", "nr-bg2-z7", "gld:n=420", "beidou-88-44", "wifi-648-540", "ar4a:t=16 --aligned=false"} {
		coded := []byte(run(t, data, "encode --pad "+name).ok())
		for i := 0; i < len(coded)-1; i += 97 {
			coded[i] ^= 0x10
		}
		if run(t, string(coded), "decode --length 2000 --jobs 0 "+name).ok() != data {
			t.Errorf("%s: the data came back changed", name)
		}
		if name != "beidou-88-44" && run(t, string(coded), "decode --length 2000 --jobs 0 --decoder fast "+name).ok() != data {
			t.Errorf("%s: the data came back changed from the fast decoder", name)
		}
	}
}

func TestDecodeSoftInput(t *testing.T) {
	llr := soften(shortCodeword)
	clear(llr[:4*20]) // erasures
	for _, flags := range []string{"", "--decoder MinSum --normalization 0.9 --schedule layered", "--decoder minsum --offset 0.5", "--decoder fast"} {
		if got := run(t, string(llr), "decode --llr "+shortCode+" "+flags).ok(); got != shortMessage {
			t.Errorf("%s: got %q", flags, got)
		}
	}
	run(t, string(llr[4:]), "decode --llr "+shortCode).fails(statusBadInput, "128 float32 values")
	llr = append(llr, llr...)
	binary.LittleEndian.PutUint32(llr[4*130:], math.Float32bits(float32(math.NaN())))
	for _, name := range []string{"spa", "fast"} {
		run(t, string(llr), "decode --llr "+shortCode+" --decoder "+name).fails(statusBadInput, "frame 1:", " 2 is NaN")
	}
}

// softenToBytes returns packed bits as --llr8 reads them.
func softenToBytes(bits string) []byte {
	llr := make([]byte, 8*len(bits))
	for i := range llr {
		llr[i] = 16 - 32*(bits[i/8]>>(7-i%8)&1)
	}
	return llr
}

func TestDecodeSignedBytesInBatches(t *testing.T) {
	data := randomData(100 * len(shortMessage))
	llr := softenToBytes(run(t, data, "encode "+shortCode).ok())
	for i := 0; i < len(llr); i += 50 {
		llr[i] = -llr[i]
	}
	clear(llr[70*128 : 71*128])
	want := data[:70*8] + strings.Repeat("\x00", 8) + data[71*8:]
	for _, flags := range []string{"spa", "fast", "fast -j 2"} {
		r := run(t, string(llr), "decode --llr8 "+shortCode+" --decoder "+flags)
		if r.fails(statusCheckFailed, "failed frames: 70 ", "1 of 100 frames"); r.stdout != want {
			t.Errorf("%s: the data came back changed", flags)
		}
	}
}

func TestDecodeNamesFailedFrames(t *testing.T) {
	good, noise, blank := shortCodeword, randomData(len(shortCodeword)), strings.Repeat("\x00", len(shortMessage))
	files := map[string]string{"in": good + noise + good + noise + noise}
	inDirectory(t, files)
	run(t, "", "decode -i in -o out -j 2 "+shortCode).fails(statusCheckFailed, "failed frames: 1, 3-4", "3 of 5 frames", "zeros")
	files["out"] = shortMessage + blank + shortMessage + blank + blank
	wantDirectory(t, files)

	guessed := run(t, noise, "decode --keep-failed "+shortCode)
	guessed.fails(statusCheckFailed, "failed frames: 0", "guesses")
	if len(guessed.stdout) != len(blank) || guessed.stdout == blank {
		t.Errorf("the guess is %q", guessed.stdout)
	}

	// A slow source makes a batch of each frame, and the numbers must run on.
	var stdout, stderr strings.Builder
	status := execute([]string{"decode", shortCode}, iotest.OneByteReader(strings.NewReader(files["in"])), &stdout, &stderr)
	result{t: t, stderr: stderr.String(), status: status}.fails(statusCheckFailed, "frames: 1 ", "frames: 3 ", "frames: 4 ")
}

func TestDecodeBadUsage(t *testing.T) {
	for flags, text := range map[string]string{
		"--decoder viterbi":                  "spa, minsum or fast",
		"--schedule random":                  "flooding or layered",
		"--iterations 0":                     "at least 1",
		"--normalization 0.5":                "only to --decoder minsum",
		"--offset 0.5 --decoder fast":        "only to --decoder minsum",
		"--decoder fast --schedule flooding": "always layered",
		"--llr --llr8":                       "llr8",
		"--llr8 --crossover 0.1":             "crossover",
		"--llr8":                             "128 signed bytes",
		"--crossover 0.5":                    "below 0.5",
		"--llr --crossover 0.1":              "crossover",
		"--llr --input-format hex":           "input-format",
		"":                                   "cut short",
	} {
		run(t, "abc", "decode "+shortCode+" "+flags).fails(statusBadInput, text)
	}
}
