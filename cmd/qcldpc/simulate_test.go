package main

import (
	"encoding/csv"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/decoder"
)

const quickSimulation = "simulate " + shortCode + " --ebn0 0:1:1,9 --frame-errors 5 --max-frames 40"

func TestSimulateReports(t *testing.T) {
	report := run(t, "", quickSimulation+" --json --seed 7").object()
	report.has(t, map[string]string{"code": `"` + shortCode + `"`, "k": "64", "decoder": `"spa"`, "seed": "7"})
	points := report.list(t, "points")
	points[1].has(t, map[string]string{"ebn0": "1", "frame_errors": "5"})
	points[2].has(t, map[string]string{"ebn0": "9", "frames": "40", "fer": "0", "ber": "0"})

	rows, err := csv.NewReader(strings.NewReader(run(t, "", quickSimulation+" --csv --seed 7 gld:n=225").ok())).ReadAll()
	must(t, err)
	if len(rows) != 7 || len(rows[0]) != len(points[0])+1 || rows[6][0] != "gld:n=225,seed=1" {
		t.Fatalf("got %q", rows)
	}
	for i, key := range rows[0][1:] {
		want, got := points[1].text(key), rows[2][i+1]
		if want == "" || !strings.HasPrefix(want, got[:max(1, len(got)-2)]) {
			t.Errorf("%s is %s in CSV and %s in JSON", key, got, want)
		}
	}
	// No error in 40 frames bounds the rate by 1 − 0.025^(1/40).
	run(t, "", quickSimulation).prints("(128,64), Shannon limit 0.19 dB", "9 40 0 0.00e+00 0.0e+00..8.8e-02")
}

func TestSimulateBadUsage(t *testing.T) {
	inDirectory(t, nil)
	for flags, text := range map[string]string{
		"":                                       "--ebn0: give the points",
		"--ebn0 1,,2":                            `"" is not a finite number`,
		"--ebn0 nan":                             "finite",
		"--ebn0 1:3":                             "FIRST:STEP:LAST",
		"--ebn0 1:3:0.5":                         "FIRST:STEP:LAST",
		"--ebn0 1:0:2":                           "FIRST:STEP:LAST",
		"--ebn0 500":                             "not 500",
		"--ebn0 1 --csv --json":                  "csv",
		"--ebn0 1 --plot a.gif":                  ".svg or .png",
		"--ebn0 1 --plot missing/a.svg":          "missing/a.svg",
		"--ebn0 1 --decoder minsum beidou-88-44": "binary",
	} {
		r := run(t, "", "simulate "+shortCode+" "+flags)
		if r.fails(statusBadInput, text); r.stdout != "" {
			t.Errorf("%s: simulated before refusing", flags)
		}
	}
	wantDirectory(t, nil)
}

func TestEbN0Ranges(t *testing.T) {
	got, err := parseEbN0("0.1:0.1:0.3, 2:-1:-0.5,7")
	if want := []float64{0.1, 0.2, 0.3, 2, 1, 0, 7}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPublishedLimitsAndIntervals(t *testing.T) {
	for what, v := range map[string]struct{ got, want, tolerance float64 }{
		"limit at rate 1/3":     {shannonLimit(1.0 / 3), -0.495, 0.002},
		"limit at rate 1/2":     {shannonLimit(0.5), 0.187, 0.002},
		"limit at rate 7/8":     {shannonLimit(0.875), 2.85, 0.01},
		"limit at no rate":      {shannonLimit(1e-5), 10 * math.Log10(math.Ln2), 0.001},
		"uncoded at 10.53 dB":   {uncodedBER(10.53), 1e-6, 1e-8},
		"low of 5 in 20":        {proportion(5, 20).low, 0.0866, 1e-4},
		"high of 5 in 20":       {proportion(5, 20).high, 0.4910, 1e-4},
		"low of all of 10":      {proportion(10, 10).low, math.Pow(tail, 0.1), 1e-9},
		"Poisson low of 10":     {proportion(10, 1e9).low * 1e9, 4.795, 0.01},
		"Poisson high of 10":    {proportion(10, 1e9).high * 1e9, 18.39, 0.01},
		"Poisson high of one":   {proportion(1, 1e11).high * 1e11, 5.572, 0.01},
		"high with no bit lost": {bitErrorRate(decoder.Point{Frames: 10}, 99).high, 1 - math.Pow(tail, 0.1), 1e-9},
	} {
		if !(math.Abs(v.got-v.want) <= v.tolerance) {
			t.Errorf("%s: got %v, want %v", what, v.got, v.want)
		}
	}
}

// An interval that took bit errors as independent would cover about a third of the time.
func TestBitErrorIntervalCoversBursts(t *testing.T) {
	const runs, frames, bits, fer, longest = 300, 500, 200, 0.04, 39
	const ber = fer * (longest + 1) / 2 / bits
	random, covered := rand.New(rand.NewPCG(1, 1)), 0
	for range runs {
		p := decoder.Point{Frames: frames}
		for range frames {
			if random.Float64() < fer {
				burst := 1 + random.Int64N(longest)
				p.BitErrors += burst
				p.BitErrorSquares += float64(burst * burst)
			}
		}
		if e := bitErrorRate(p, bits); e.low <= ber && ber <= e.high {
			covered++
		}
	}
	if covered < 0.92*runs || covered > 0.99*runs {
		t.Errorf("%d of %d intervals hold the true rate", covered, runs)
	}
}

func TestPlot(t *testing.T) {
	inDirectory(t, nil)
	saved := run(t, "", quickSimulation+" --json --plot a.PNG gld:n=225").ok()
	picture, err := os.ReadFile("a.PNG")
	must(t, err)
	_, err = png.DecodeConfig(strings.NewReader(string(picture)))
	must(t, err)

	flawless := run(t, "", "simulate --json --ebn0 20 --max-frames 1 "+shortCode).ok()
	other := run(t, "", quickSimulation+" --json --decoder minsum").ok()
	for input, labels := range map[string]map[string]int{
		saved + flawless + other: {shortCode: 2, "gld:n=225": 1, "minsum": 1, "uncoded": 1, "Shannon": 1, "Heading": 1},
		flawless:                 {shortCode: 1},
	} {
		run(t, input, "plot -o b.svg --title Heading").ok()
		picture, err = os.ReadFile("b.svg")
		must(t, err)
		for label, want := range labels {
			if got := strings.Count(string(picture), label); got != want {
				t.Errorf("%q appears %d times, want %d", label, got, want)
			}
		}
	}
	for input, text := range map[string]string{
		"": "no points", "{}": "no points", "ebn0,fer": "simulate --json", `{"points":[{"fer":-1}]}`: "out of range",
	} {
		run(t, input, "plot -o c.svg").fails(statusBadInput, text)
	}
	run(t, saved, "plot").fails(statusBadInput, "-o")
}
