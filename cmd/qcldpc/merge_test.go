package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
)

const fixedRun = "simulate " + shortCode + " --ebn0 1,3 --max-frames 203 --json "

func readFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	must(t, err)
	return string(data)
}

func TestShardsMergeToTheUnsplitRun(t *testing.T) {
	for _, flags := range []string{"--decoder fast nr-bg2-z7", "--iterations 3 peg:n=24,m=12,dv=2,q=8"} {
		inDirectory(t, nil)
		want, joined := run(t, "", fixedRun+"--frame-errors 0 "+flags).ok(), ""
		for _, i := range []int{3, 1, 2} {
			run(t, "", fixedRun+fmt.Sprintf("%s --shard %d/3 -o %[2]d -j %[2]d", flags, i)).ok()
			joined += readFile(t, fmt.Sprint(i))
		}
		run(t, "", "merge 2 3 1 --json -o sum").ok()
		if got := run(t, joined, "merge --json").ok(); got != want || readFile(t, "sum") != want {
			t.Errorf("%s: the shards give %s, and the unsplit run %s", flags, got, want)
		}
		run(t, "", "merge 1 2 3").prints("seed 1 Eb/N0", "3 203")
	}
}

func TestMergeRefusals(t *testing.T) {
	const first = fixedRun + "--decoder fast --shard 1/4 "
	inDirectory(t, map[string]string{"one": run(t, "", first).ok()})
	for flags, text := range map[string]string{
		"":                             "shard 1 of 4 is repeated",
		"--shard 2/4":                  "missing shards: 3-4 (of 4)",
		"--shard 3/4":                  "missing shards: 2,4",
		"--shard 2/4 --seed 2":         "different seeds",
		"--shard 2/4 --iterations 9":   "different decoder settings",
		"--shard 2/4 --decoder minsum": "different decoder settings",
		"--shard 2/4 --puncture 0":     "different codes",
		"--shard 2/5":                  "different numbers of shards",
		"--shard 2/4 --max-frames 204": "different numbers of frames",
		"--shard 2/4 --ebn0 1,2":       "different points",
		"--shard 2/4 --ebn0 1":         "different points",
		"--shard 2/4 nr-bg2-z7":        "unfinished shards: 1",
	} {
		r := run(t, run(t, "", first+flags).ok(), "merge one -")
		if r.fails(statusBadInput, text); r.stdout != "" {
			t.Errorf("%s: printed %s", flags, r.stdout)
		}
	}
	run(t, "", "merge one one").fails(statusBadInput, "repeated")
	run(t, run(t, "", fixedRun+"--decoder fast").ok(), "merge one -").fails(statusBadInput, "standard input is not from", "--shard")
	second := run(t, "", first+"--shard 2/4").ok()
	for change, text := range map[[2]string]string{
		{`"frames": 51`, `"frames": 50`}: "unfinished shards: 2", {`"frames": 51`, `"frames": 52`}: "has only 51",
		{`"frames": 51`, `"frames": 1`}: "impossible", {`"shard": 2`, `"shard": 7`}: "claims to be shard 7",
	} {
		run(t, strings.Replace(second, change[0], change[1], 1), "merge one -").fails(statusBadInput, text)
	}

	r := run(t, second, "merge one - --partial --json -o some")
	r.fails(statusOK, "missing shards: 3-4")
	if some := readFile(t, "some"); !strings.Contains(some, `"frames": 102`) || !strings.Contains(some, `"partial": true`) {
		t.Errorf("got %s", some)
	}
	run(t, "", fixedRun+"--decoder fast -o some").fails(statusBadInput, "only some of the shards")
}

func TestResumingGivesTheCountsOfOneRun(t *testing.T) {
	for _, name := range []string{"fast", "minsum"} {
		inDirectory(t, map[string]string{"saved": ""})
		line := fixedRun + "--frame-errors 30 --decoder " + name
		run(t, "", line+" -o saved --max-frames 17 --ebn0 3").ok()
		run(t, "", line+" -o saved nr-bg2-z7 --frame-errors 4").ok()
		run(t, "", line+" -o saved nr-bg2-z7").ok()
		want := run(t, "", line+" nr-bg2-z7").ok()
		wantDirectory(t, map[string]string{"saved": want})

		// What is saved is taken as it is, and points that are not asked for stay.
		marked := strings.Replace(want, `"frames": 203`, `"frames": 300`, 1)
		must(t, os.WriteFile("saved", []byte(marked), 0o600))
		run(t, "", line+" -o saved nr-bg2-z7 --json=false --ebn0 3").prints("3 300 ", " 1 ")
	}
}

func TestSimulateOverwritesNoOtherFile(t *testing.T) {
	const line = fixedRun + "--decoder fast "
	files := map[string]string{
		"notes": "precious", "released": readFile(t, "testdata/released-reports.json"),
		"whole": run(t, "", line).ok(), "shard": run(t, "", line+"--shard 1/2").ok(), "two": run(t, "", line+"nr-bg2-z7").ok(),
	}
	inDirectory(t, files)
	for flags, text := range map[string]string{
		"-o notes": "not from", "-o whole --seed 2": "different seeds", "-o shard --shard 2/2": "it is shard 1", "-o shard": "numbers of shards",
		"-o two": "it has 2 codes", "-o released nr-bg2-z7 nr-bg2-z8": "older version",
	} {
		run(t, "", line+flags).fails(statusBadInput, "cannot resume", text)
	}
	wantDirectory(t, files)
}

// The first release wrote the file.
func TestReleasedReportsOpenAndRepeat(t *testing.T) {
	released := readFile(t, "testdata/released-reports.json")
	inDirectory(t, nil)
	run(t, released, "plot -o a.svg").ok()
	if got := run(t, released, "merge --json").ok(); strings.ReplaceAll(got, "\n\n", "\n") != released {
		t.Errorf("the reports came back as %s", got)
	}
	if runtime.GOARCH != "amd64" {
		t.Skip("other CPUs may round the noise differently")
	}
	var got string
	for _, flags := range []string{"ccsds-128-64", "ccsds-128-64 --decoder minsum --schedule layered", "beidou-88-44"} {
		got += run(t, "", "simulate --ebn0 1.5 --frame-errors 5 --max-frames 40 --seed 7 --json "+flags).ok()
	}
	for line := range strings.Lines(released) {
		var found bool
		if _, got, found = strings.Cut(got, strings.TrimRight(line, ",\n")); !found {
			t.Fatalf("the same runs no longer give %s", line)
		}
	}
}
