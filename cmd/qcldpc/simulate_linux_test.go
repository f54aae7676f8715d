package main

import (
	"bufio"
	"io"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestSimulateShowsProgressAndSurvivesInterrupt(t *testing.T) {
	inDirectory(t, nil)
	signal.Notify(make(chan os.Signal, 1), syscall.SIGINT) // or the child might inherit it ignored
	defer signal.Reset(syscall.SIGINT)
	p := newProcess(t, `exec "$0" simulate --json --plot a.svg --ebn0 0,20,21 --max-frames 0 `+shortCode)
	screen, terminal := openTerminal(t)
	var stdout strings.Builder
	p.Stdout, p.Stderr = &stdout, terminal
	must(t, p.Start())
	must(t, terminal.Close())
	// The second point has no errors, and so no end.
	for shown, line := bufio.NewReader(screen), ""; !strings.Contains(line, "20 dB: 0 wrong"); {
		var err error
		line, err = shown.ReadString('%')
		must(t, err)
	}
	must(t, p.Process.Signal(syscall.SIGINT))
	_, _ = io.Copy(io.Discard, screen) // ends with EIO
	r := p.wait()
	r.stdout = stdout.String()
	if points := r.object().list(t, "points"); p.diedOf() != syscall.SIGINT || len(points) != 2 || points[1].text("ebn0") != "20" {
		t.Errorf("status %d, %s", r.status, r.stdout)
	}
	_, err := os.Stat("a.svg")
	must(t, err)
}

func TestSimulateResumesAfterItIsKilled(t *testing.T) {
	inDirectory(t, nil)
	const line = "simulate " + shortCode + " --decoder fast --ebn0 3 --frame-errors 0 --json "
	p := newProcess(t, `exec "$0" `+line+"--max-frames 9000000000 -o saved")
	must(t, p.Start())
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat("saved"); err == nil {
			break
		}
	}
	must(t, p.Process.Kill())
	p.wait()
	saved := result{t: t, stdout: readFile(t, "saved")}.object()
	saved.has(t, map[string]string{"unfinished": "true"})
	frames, err := strconv.Atoi(saved.list(t, "points")[0].text("frames"))
	must(t, err)
	limit := "--max-frames " + strconv.Itoa(frames+100)
	run(t, "", line+limit+" -o saved").ok()
	if got, want := readFile(t, "saved"), run(t, "", line+limit).ok(); got != want {
		t.Errorf("the resumed run gives %s, and an unbroken one %s", got, want)
	}
}
