package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestCodes(t *testing.T) {
	run(t, "", "codes").prints("ccsds-2048-1024 2048 1024 0.500", "nr-bg1-z384 25344 8448 0.333", "rs-qc:")
	report := run(t, "", "codes WIFI --json").object()
	if codes := report.list(t, "codes"); len(codes) != 12 || report.text("constructions") != "[]" {
		t.Errorf("listed %d codes and the constructions %s", len(codes), report.text("constructions"))
	}
	run(t, "", "codes 1944-972 --json").object().list(t, "codes")[0].has(t,
		map[string]string{"name": `"wifi-1944-972"`, "n": "1944", "k": "972", "rate": "0.5"})
	run(t, "", "codes abacus").fails(statusOK, `no code matches "abacus"`)
}

func TestInfo(t *testing.T) {
	run(t, "", "info ccsds-8176-7154 --json").object().has(t, map[string]string{
		"n": "8176", "k": "7154", "columns": "8176", "rows": "1022", "z": "511", "field": "2", "girth": "6",
		"column_degrees":    `[{"degree":4,"count":8176}]`,
		"row_degrees":       `[{"degree":32,"count":1022}]`,
		"message_positions": "[[0,7153]]",
		"punctured":         "[]",
	})
	run(t, "", "info nr-bg2-z7").prints("n 350 bits", "k 70 bits", "rank 294", "message positions 0-69", "punctured 0-13")
	run(t, "", "info nr-bg2-z7 --unpunctured").prints("n 364 bits", "punctured none")
	run(t, "", "info beidou-200-100").prints("k 100 symbols (600 bits)", "GF(64), polynomial 0x43")
}

func TestPlanJSON(t *testing.T) {
	for _, flag := range []string{"", "--measure"} {
		report := run(t, "", "plan --json "+shortCode+" "+flag).object()
		chosenApplies, someDecline := false, false
		for _, c := range report.list(t, "candidates") {
			applies := c.text("applicable") == "true"
			if (c["ops"] != nil) != applies || (c["reason"] != nil) == applies {
				t.Errorf("a candidate needs ops or a reason: %s", c)
			}
			if (c["ns_per_frame"] != nil) != (applies && flag != "") {
				t.Errorf("with flag %q: %s", flag, c)
			}
			chosenApplies = chosenApplies || applies && c.text("method") == report.text("chosen")
			someDecline = someDecline || !applies
		}
		if !chosenApplies || !someDecline {
			t.Errorf("chose %s among %s", report["chosen"], report["candidates"])
		}
	}
}

func TestPlanText(t *testing.T) {
	const line = "plan --method iterative --tier generic " + shortCode
	run(t, "", "plan "+shortCode).prints("METHOD LAYOUT FRAMES OPERATIONS MEMORY ESTIMATE", "does not apply:")
	run(t, "", line+" --measure").prints("generic kernels", "MEASURED", "single frames: iterative", "batches: iterative", "Gbit/s")
	table := run(t, "", line).ok()
	if program, ok := strings.CutPrefix(run(t, "", line+" --program").ok(), table); !ok || strings.TrimSpace(program) == "" {
		t.Errorf("--program added %q", program)
	}
}

func TestPlanGivesEachReasonOnce(t *testing.T) {
	for _, name := range []string{shortCode, "beidou-200-100"} {
		text := run(t, "", "plan "+name).ok()
		table, refusals, _ := strings.Cut(text, "does not apply:")
		applicable := 0
		for _, c := range run(t, "", "plan --json "+name).object().list(t, "candidates") {
			if c["reason"] == nil {
				applicable++
				continue
			}
			var reason string
			must(t, json.Unmarshal(c["reason"], &reason))
			if line := ": " + reason + "\n"; strings.Count(text, line) != 1 || !strings.Contains(refusals, line) {
				t.Errorf("want %q once, after the table, in\n%s", reason, text)
			}
		}
		if rows := strings.Count(table, " ns\n"); rows != applicable {
			t.Errorf("%d candidates apply, but %d are in\n%s", applicable, rows, table)
		}
	}
}

func TestPlanNamesWhatEachReasonCovers(t *testing.T) {
	works := candidateReport{Method: "dense", Layout: "packed", Applicable: true}
	for want, candidates := range map[string][]candidateReport{
		"": {works},
		"\ndoes not apply:\n  dense (word), sparse, iterative (word, register): flat\n  iterative (bit-sliced): large\n": {
			{Method: "dense", Layout: "word", Reason: "flat"},
			works,
			{Method: "sparse", Layout: "word", Reason: "flat"},
			{Method: "sparse", Layout: "register", Reason: "flat"},
			{Method: "iterative", Layout: "word", Reason: "flat"},
			{Method: "iterative", Layout: "bit-sliced", Reason: "large"},
			{Method: "iterative", Layout: "register", Reason: "flat"},
		},
	} {
		var got strings.Builder
		if (planReport{Candidates: candidates}).writeRefusals(&got); got.String() != want {
			t.Errorf("got %q, want %q", got.String(), want)
		}
	}
}
