package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
)

// asCommand in the environment makes the test binary behave as qcldpc, for the
// tests that need a real process.
const asCommand = "QCLDPC_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// process is a shell script in which "$0" is qcldpc.
type process struct {
	*exec.Cmd
	t      *testing.T
	stderr strings.Builder
}

func newProcess(t *testing.T, script string) *process {
	t.Helper()
	if testing.Short() {
		t.Skip("starts processes, which an emulator may be unable to do")
	}
	self, err := os.Executable()
	must(t, err)
	p := &process{Cmd: exec.CommandContext(t.Context(), "/bin/sh", "-c", script, self), t: t}
	p.Env = append(os.Environ(), asCommand+"=1", "GORACE=atexit_sleep_ms=0")
	p.Stderr = &p.stderr
	return p
}

// wait starts the process if need be and returns what it did.
func (p *process) wait() result {
	p.t.Helper()
	if p.Process == nil {
		must(p.t, p.Start())
	}
	if _, exited := errors.AsType[*exec.ExitError](p.Wait()); !exited && !p.ProcessState.Success() {
		p.t.Fatal("the process was lost")
	}
	status := p.ProcessState.ExitCode()
	if s := p.diedOf(); s > 0 {
		status = statusSignal + int(s)
	}
	return result{t: p.t, line: p.Args[2], stderr: p.stderr.String(), status: status}
}

// diedOf returns the signal that ended the process, or -1.
func (p *process) diedOf() syscall.Signal { return p.ProcessState.Sys().(syscall.WaitStatus).Signal() }

func TestFaultsLeaveFilesAsTheyWere(t *testing.T) {
	files := map[string]string{"in": randomData(1 << 16), "out": "precious"}
	inDirectory(t, files)
	const encode = `"$0" encode ` + shortCode
	for script, message := range map[string]string{
		encode + " -i in -o /dev/full":              "no space left",
		encode + " -i in > /dev/full":               "no space left",
		`"$0" codes > /dev/full`:                    "no space left",
		"ulimit -f 8; " + encode + " -i in -o out":  "cannot write out: file too large",
		encode + " -o in < in":                      "both input and output",
		"ulimit -f 999; " + encode + " -i in >> in": "also the input",
	} {
		newProcess(t, script).wait().fails(statusBadInput, message)
		wantDirectory(t, files)
	}
}

func TestDescriptorsAreNotReplacedOrReopened(t *testing.T) {
	inDirectory(t, map[string]string{"in": shortMessage})
	for _, name := range []string{"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/dev/fd/3 3>&1", "/dev/stderr 2>&1"} {
		newProcess(t, `{ printf a; "$0" encode -i in `+shortCode+` -o `+name+`; printf z; } > out`).wait().ok()
		wantDirectory(t, map[string]string{"in": shortMessage, "out": "a" + shortCodeword + "z"})
	}
	newProcess(t, `"$0" encode -i in `+shortCode+` -o /dev/fd/3 3<out`).wait().fails(statusBadInput, "not open for writing")
}

func TestStandardOutputIsNoOtherOutput(t *testing.T) {
	files := map[string]string{"in": shortMessage, "o.svg": "old"}
	inDirectory(t, files)
	for _, args := range []string{
		"hw encode -i in --vcd o.svg", "hw encode -i in --vcd /dev/fd/1", "hw encode -i in --vcd - -o o.svg",
		"encode -i in --cpuprofile o.svg", "simulate --ebn0 0 --plot o.svg",
	} {
		newProcess(t, `"$0" `+args+" "+shortCode+" >> o.svg").wait().fails(statusBadInput, "need different files")
		wantDirectory(t, files)
	}
	newProcess(t, `"$0" hw encode -i in --vcd /dev/null `+shortCode+" > /dev/null").wait().ok()
	newProcess(t, `"$0" encode -i in -o o.svg `+shortCode+" > o.svg").wait().ok()
	wantDirectory(t, map[string]string{"in": shortMessage, "o.svg": shortCodeword})
}

func TestClosedPipeIsQuiet(t *testing.T) {
	for _, args := range []string{"encode -i /dev/zero " + shortCode, "codes"} {
		p := newProcess(t, `exec "$0" `+args)
		r, w, err := os.Pipe()
		must(t, err)
		must(t, r.Close())
		p.Stdout = w
		if got := p.wait(); got.status != statusClosedPipe || got.stderr != "" {
			t.Errorf("%s: status %d, %q", args, got.status, got.stderr)
		}
		must(t, w.Close())
	}
}

func TestSignalsLeaveFilesAsTheyWere(t *testing.T) {
	files := map[string]string{"out": "precious"}
	inDirectory(t, files)
	// A child inherits an ignored signal, as in a background job, but not a caught one.
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGINT)
	defer signal.Stop(caught)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT} {
		p := newProcess(t, `exec "$0" encode -o out `+shortCode)
		stdin, err := p.StdinPipe()
		must(t, err)
		must(t, p.Start())
		// This is more than a pipe holds, so the command is at work when it returns.
		_, err = stdin.Write(make([]byte, 2<<20))
		must(t, err)
		must(t, p.Process.Signal(s))
		p.wait().fails(statusSignal+int(s), "interrupted")
		if s != syscall.SIGQUIT && p.diedOf() != s {
			t.Errorf("after %v: %v, so a shell would go on with its loop", s, p.ProcessState)
		}
		wantDirectory(t, files)
	}
}

func TestSignalBeforeEndOfInputIsNotSuccess(t *testing.T) {
	err := unlessInterrupted(func() error {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		return unix.Tgkill(os.Getpid(), unix.Gettid(), syscall.SIGTERM)
	})
	if exitStatus(err) != statusSignal+int(syscall.SIGTERM) {
		t.Errorf("got %v", err)
	}
}

// Each codeword must arrive while the input is still open, or this test hangs.
func TestLongerStreamUsesNoMoreMemory(t *testing.T) {
	const messageBytes, codewordBytes = 7154, 8176 // of eight frames
	p := newProcess(t, `exec "$0" encode --jobs 2 ccsds-8176-7154`)
	stdin, err := p.StdinPipe()
	must(t, err)
	stdout, err := p.StdoutPipe()
	must(t, err)
	must(t, p.Start())
	peakAfter := func(groups int) (kib int) {
		go func() { _, _ = stdin.Write(make([]byte, groups*messageBytes)) }()
		_, err := io.CopyN(io.Discard, stdout, int64(groups)*codewordBytes)
		must(t, err)
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
		must(t, err)
		_, peak, _ := strings.Cut(string(status), "VmHWM:")
		_, err = fmt.Sscan(peak, &kib)
		must(t, err)
		return kib
	}
	// The second part is 60 MiB, so keeping even a third of it would show.
	if short, long := peakAfter(1000), peakAfter(9000); long > short+16<<10 {
		t.Errorf("the peak grew from %d KiB to %d KiB", short, long)
	}
	must(t, stdin.Close())
	p.wait().ok()
}

func TestProgressBarOnlyForLongInput(t *testing.T) {
	inDirectory(t, map[string]string{"short": shortMessage, "long": ""})
	must(t, os.Truncate("long", progress.LongInputBytes))
	for name, wantBar := range map[string]bool{"short": false, "long": true} {
		// A full device ends the run after its first batch.
		p := newProcess(t, `exec "$0" encode -o /dev/full -i `+name+" "+shortCode)
		screen, terminal := openTerminal(t)
		p.Stderr = terminal
		p.wait()
		must(t, terminal.Close())
		shown, _ := io.ReadAll(screen) // ends with EIO
		if strings.Contains(string(shown), "% |") != wantBar || !strings.Contains(string(shown), "no space left") {
			t.Errorf("%s input: the terminal shows %q", name, shown)
		}
	}
}

// openTerminal returns the two ends of a new pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals:", err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	must(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN)
	must(t, err)
	terminal, err = os.OpenFile(fmt.Sprintf("/dev/pts/%d", number), os.O_WRONLY|unix.O_NOCTTY, 0)
	must(t, err)
	return screen, terminal
}
