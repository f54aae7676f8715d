package main

import (
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
)

func TestHelp(t *testing.T) {
	run(t, "", "").prints("Usage:", "encode")
	for _, cmd := range newRootCommand().Commands() {
		run(t, "", cmd.Name()+" --help").prints("Examples:", "qcldpc "+cmd.Name())
	}
}

func TestHelpGroupsTheFlagsOfTheCode(t *testing.T) {
	own, rest, _ := strings.Cut(run(t, "", "help hw encode").ok(), "Flags that change the code")
	modifying, reading, _ := strings.Cut(rest, "Flags for a CODE that is a matrix file")
	for flag, section := range map[string]string{"--aligned": own, "--cpuprofile": own, "--shorten": modifying, "--notation": reading} {
		if !strings.Contains(section, flag) || strings.Count(own+rest, flag) != 1 {
			t.Errorf("%s is not listed once, under its heading:\n%s", flag, own+rest)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space") }

func TestHelpReportsWriteErrors(t *testing.T) {
	for _, line := range []string{"", "--help", "help encode", "hw"} {
		if status := execute(strings.Fields(line), nil, fullDisk{}, io.Discard); status != statusBadInput {
			t.Errorf("qcldpc %s: status %d", line, status)
		}
	}
}

func TestBadUsage(t *testing.T) {
	for line, texts := range map[string][]string{
		"encdoe":                               {"unknown command", "encode"},
		"encode":                               {"CODE is missing"},
		"help bogus":                           {"unknown command", "bogus"},
		"help hw bogus":                        {"bogus", "encode, report, verilog"},
		"completion bogus":                     {"bogus", "bash"},
		"version b":                            {`unexpected argument "b"`},
		"version x":                            {`unexpected argument "x"`},
		"encode ccsds-128-64 --output=":        {"--output is empty"},
		"encode ccsds-128-64 --input=":         {"--input is empty"},
		"info ccsds-128-64 --shorten @":        {"name of a file"},
		"info x --unpunctured --puncture 1":    {"either --unpunctured or --puncture"},
		"encode ccsds-128-64 photo.jpg":        {`"photo.jpg"`, "-i"},
		"info ccsds-2048-1042":                 {"ccsds-2048-1024", "qcldpc codes"},
		"encode ccsds-128-64 --fast":           {"--fast", "qcldpc encode --help"},
		"encode ccsds-128-64 --format octal":   {"octal", "unpacked"},
		"encode ccsds-128-64 --method magic":   {"magic"},
		"encode ccsds-128-64 --layout magic":   {"magic"},
		"encode ccsds-128-64 --jobs -1":        {"--jobs"},
		"extract ccsds-128-64 --length -1":     {"--length"},
		"encode ccsds-128-64":                  {"24 bits", "64 bits", "--pad"},
		"check ccsds-128-64":                   {"24 bits", "128 bits", "cut short"},
		"encode ccsds-128-64 --format hex":     {"offset 2", "'z'", "--output-format"},
		"codes --cpuprofile missing/directory": {"cannot write missing/directory"},
	} {
		r := run(t, "01z", line)
		r.fails(statusBadInput, texts...)
		if r.stdout != "" {
			t.Errorf("qcldpc %s printed %q", line, r.stdout)
		}
	}
}

func TestVersion(t *testing.T) {
	defer func(old string) { version = old }(version)
	version = "v1.2.3"
	run(t, "", "--version").prints("qcldpc v1.2.3", runtime.Version(), "available: generic", "cpu")
	t.Setenv("QCLDPC_KERNELS", "generic")
	run(t, "", "version --json").object().has(t, map[string]string{"version": `"v1.2.3"`, "tier": `"generic"`})
	t.Setenv("QCLDPC_KERNELS", "abacus")
	run(t, "", "version").fails(statusBadInput, "abacus")
}

func TestCPUProfile(t *testing.T) {
	inDirectory(t, nil)
	run(t, shortMessage, "encode --cpuprofile cpu.prof "+shortCode).ok()
	const gzipMagic = "\x1f\x8b"
	if profile, err := os.ReadFile("cpu.prof"); err != nil || !strings.HasPrefix(string(profile), gzipMagic) {
		t.Errorf("the profile holds %.10q (%v)", profile, err)
	}
}

func TestCompletion(t *testing.T) {
	if r := run(t, "", "__complete encode ccsds-128-"); !strings.HasPrefix(r.stdout, shortCode+"\n:") {
		t.Errorf("offered %q", r.stdout)
	}
}
