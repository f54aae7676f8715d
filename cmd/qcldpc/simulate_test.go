package main

import (
	"encoding/csv"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"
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
	if len(rows) != 7 || len(rows[0]) != len(points[0])-1 || rows[6][0] != "gld:n=225,seed=1" {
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
		"":                                      "--ebn0: give the points",
		"--ebn0 1,,2":                           `"" is not a finite number`,
		"--ebn0 nan":                            "finite",
		"--ebn0 1:3":                            "FIRST:STEP:LAST",
		"--ebn0 1:3:0.5":                        "FIRST:STEP:LAST",
		"--ebn0 1:0:2":                          "FIRST:STEP:LAST",
		"--ebn0 500":                            "not 500",
		"--ebn0 1 --csv -o a.csv":               "always writes JSON",
		"--ebn0 1 -o missing/a.json":            "missing/a.json",
		"--ebn0 1 --shard 0/4":                  "from 1 to N",
		"--ebn0 1 --shard 5/4":                  "from 1 to N",
		"--ebn0 1 --shard 2":                    "I/N",
		"--ebn0 1 --shard 1/4 --frame-errors 9": "no limit on frame errors",
		"--ebn0 1 --shard 1/4 --max-frames 3 -o a": "too few",
		"--ebn0 1 --csv --json":                    "csv",
		"--ebn0 1 --plot a.gif":                    ".svg or .png",
		"--ebn0 1 --plot missing/a.svg":            "missing/a.svg",
		"--ebn0 1 --decoder minsum beidou-88-44":   "binary",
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
