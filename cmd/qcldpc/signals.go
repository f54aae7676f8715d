package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
)

var errInterrupted = errors.New("interrupted")

// handleSignals makes sure that no signal which can be caught leaves a temporary file.
func handleSignals() {
	// A write to a closed pipe then returns an error, and the command cleans up as usual.
	signal.Ignore(syscall.SIGPIPE)
	stops := notifyStops()
	go func() {
		number, _ := (<-stops).(syscall.Signal)
		outfile.Shutdown(func() {
			if progress.IsTerminal(os.Stderr) {
				fmt.Fprint(os.Stderr, progress.EraseLine)
			}
			fmt.Fprintln(os.Stderr, "qcldpc:", errInterrupted)
			os.Exit(statusSignal + int(number))
		})
	}()
}

// notifyStops returns a channel for the signals that ask the command to stop.
func notifyStops() chan os.Signal {
	stops := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		// Listening to an ignored signal would undo nohup.
		if !signal.Ignored(s) {
			signal.Notify(stops, s)
		}
	}
	return stops
}

// unlessInterrupted runs work and fails if a signal to stop came meanwhile.
// Ctrl-C also ends the program that feeds this one, and the end of input that
// follows can overtake the signal handler and pass for success.
func unlessInterrupted(work func() error) error {
	stops := notifyStops()
	err := work()
	signal.Stop(stops) // waits for signals that are on their way
	if len(stops) > 0 {
		return errInterrupted
	}
	return err
}
