package main

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"strings"
	"testing"
)

// namedCode returns a matrix file whose code has the given name.
func namedCode(t *testing.T, name string) string {
	t.Helper()
	quoted, err := json.Marshal(name)
	must(t, err)
	must(t, os.WriteFile("plain", []byte("3 1 4\n0 1 2\n"), 0o600))
	return strings.Replace(run(t, "", "convert plain --to json").ok(), `"plain"`, string(quoted), 1)
}

// svgTexts returns the texts of a picture, which must be valid XML.
func svgTexts(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	var picture struct {
		Texts []string `xml:"g>text"`
	}
	must(t, xml.Unmarshal(data, &picture))
	return strings.Join(picture.Texts, "\n")
}

func TestNamesStayText(t *testing.T) {
	const name, shown = "=a\x1b[2J\nk 9\u009b<&", `=a\x1b[2J\nk 9\u009b<&`
	const simulate = "simulate h.json --ebn0 0 --max-frames 2"
	inDirectory(t, nil)
	must(t, os.WriteFile("h.json", []byte(namedCode(t, name)), 0o600))
	for _, line := range []string{"info h.json", "plan h.json", "hw report h.json", "bench h.json --time 1us --method auto", simulate + " --plot a.svg"} {
		run(t, "", line).prints(shown)
	}
	run(t, "", simulate+" --csv").prints("'" + shown + ",0,2,")
	if texts := svgTexts(t, "a.svg"); !strings.Contains(texts, shown) {
		t.Errorf("the picture says\n%s", texts)
	}
	for _, line := range []string{"info h.json --json", "convert h.json --to json"} {
		var got string
		r := run(t, "", line)
		if must(t, json.Unmarshal(r.object()["name"], &got)); got != name || strings.ContainsAny(r.ok(), "\x1b\u009b") {
			t.Errorf("%s: %q", line, r.stdout)
		}
	}
	run(t, "", "info", name+".alist").fails(statusBadInput, shown+".alist")
	run(t, "", "encode h.json", "--input="+name).fails(statusBadInput, shown)
}

func TestCodesOfOneNameGetACurveEach(t *testing.T) {
	const simulate = "simulate --ebn0 0 --max-frames 2 --json "
	inDirectory(t, nil)
	for folder, table := range map[string]string{"A": "3 1 4\n0 1 2\n", "B": "3 1 4\n0 1 3\n"} {
		must(t, os.Mkdir(folder, 0o700))
		must(t, os.WriteFile(folder+"/h.qc", []byte(table), 0o600))
	}
	run(t, "", simulate+"A/h.qc B/h.qc --plot both.svg").prints(`"A/h.qc"`, `"B/h.qc"`)
	if texts := svgTexts(t, "both.svg"); !strings.Contains(texts, "A/h.qc (12,8)\nB/h.qc (12,8)") {
		t.Errorf("the picture says\n%s", texts)
	}
	a, b := run(t, "", simulate+"A/h.qc").ok(), run(t, "", simulate+"B/h.qc").ok()
	older := strings.Replace(a, `"digest"`, `"ignored"`, 1)
	for reports, curves := range map[string]int{a + b: 2, a + a: 1, older + a: 1, older + a + b: 2} {
		run(t, reports, "plot -o saved.svg").ok()
		if texts := svgTexts(t, "saved.svg"); strings.Count(texts, "(12,8)") != curves {
			t.Errorf("want %d curves, and the picture says\n%s", curves, texts)
		}
	}
}
