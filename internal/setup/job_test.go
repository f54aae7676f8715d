package setup

import (
	"context"
	"errors"
	"testing"
)

func TestRunDoesNotWaitForCancelledWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	returned, wentOn := make(chan struct{}), make(chan bool)
	_, err := Run(ctx, Terms{}, func(job *Job) (*int, error) {
		passed := false
		defer func() { wentOn <- passed }()
		cancel()
		<-returned
		job.Check()
		passed = true
		return new(1), nil
	})
	if close(returned); !errors.Is(err, context.Canceled) || <-wentOn {
		t.Errorf("the error is %v, or the work went on", err)
	}
}

func TestFaultsReachTheCaller(t *testing.T) {
	defer func() {
		if fault := recover(); fault != "fault" {
			t.Errorf("recovered %v", fault)
		}
	}()
	_, _ = Run(t.Context(), Terms{}, func(*Job) (*int, error) { panic("fault") })
}
