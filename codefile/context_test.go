package codefile_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/qcldpc/qcldpc/codefile"
)

// cancelling is a dense matrix that never ends, and cancels its reading on the way.
type cancelling struct {
	reads  int
	cancel func()
}

func (e *cancelling) Read(p []byte) (int, error) {
	if e.reads++; e.reads == 3 {
		e.cancel()
	}
	return copy(p, strings.Repeat("1 0 1 1\n", 100)), nil
}

func TestReadingStops(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		in := &cancelling{cancel: cancel}
		_, err := codefile.ReadContext(ctx, in)
		if synctest.Wait(); !errors.Is(err, context.Canceled) || in.reads != 3 {
			t.Errorf("%v after %d reads", err, in.reads)
		}
	})
}
