package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
)

// signalError reports the signal that stopped a command.
type signalError syscall.Signal

func (signalError) Error() string { return "interrupted" }

const errInterrupted = signalError(syscall.SIGINT)

// stopRequests takes signals to the handler, if there is one.
var stopRequests chan os.Signal

// handleSignals makes sure that no signal which asks to stop leaves a temporary file.
func handleSignals() {
	// A write to a closed pipe then returns an error, and the command cleans up as usual.
	signal.Ignore(syscall.SIGPIPE)
	stopRequests = notifyStops()
	go func() {
		number, _ := (<-stopRequests).(syscall.Signal)
		outfile.Shutdown(func() {
			if progress.IsTerminal(os.Stderr) {
				fmt.Fprint(os.Stderr, progress.EraseLine)
			}
			fmt.Fprintln(os.Stderr, "qcldpc:", signalError(number))
			exit(statusSignal + int(number))
		})
	}()
}

// exit ends the process. If the status stands for a signal it dies of that, because
// a shell goes on with its loop when a command has merely exited.
func exit(status int) {
	// The runtime would answer the other signals with a stack dump, and process 1 cannot die of any.
	s := syscall.Signal(status - statusSignal)
	if (s == syscall.SIGINT || s == syscall.SIGTERM || s == syscall.SIGHUP) && os.Getpid() != 1 {
		signal.Reset(s)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
			time.Sleep(time.Second) // another thread may be the one to receive it
		}
	}
	os.Exit(status)
}

// notifyStops returns a channel for the signals that ask the command to stop.
func notifyStops() chan os.Signal {
	stops := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT} {
		// Listening to an ignored signal would undo nohup.
		if !signal.Ignored(s) {
			signal.Notify(stops, s)
		}
	}
	return stops
}

// catchInterrupt turns Ctrl-C from the end of the process into the end of ctx.
func catchInterrupt(parent context.Context) (ctx context.Context, stop func()) {
	if signal.Ignored(os.Interrupt) {
		return parent, func() {}
	}
	signal.Reset(os.Interrupt) // takes it from handleSignals
	ctx, release := signal.NotifyContext(parent, os.Interrupt)
	stop = sync.OnceFunc(func() {
		if stopRequests != nil {
			signal.Notify(stopRequests, os.Interrupt)
		}
		release()
	})
	// If the frames in hand take long, a later Ctrl-C does end the process.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	return ctx, stop
}

// unlessInterrupted runs work and fails if a signal to stop came meanwhile.
// Ctrl-C also ends the program that feeds this one, and the end of input that
// follows can overtake the signal handler and pass for success.
func unlessInterrupted(work func() error) error {
	stops := notifyStops()
	err := work()
	signal.Stop(stops) // waits for signals that are on their way
	if len(stops) > 0 {
		number, _ := (<-stops).(syscall.Signal)
		return signalError(number)
	}
	return err
}
