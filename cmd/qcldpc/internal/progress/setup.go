package progress

import (
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/qcldpc/qcldpc/code"
)

// setupDelay is how long set-up may take without a bar.
const setupDelay = time.Second

// WatchSetup draws a bar for the latest report, from after a second until finish is
// called. It shows the time too, which moves even in a stage that reports nothing.
func WatchSetup(terminal io.Writer, firstStage string) (report func(code.Progress), finish func()) {
	var latest atomic.Pointer[code.Progress]
	latest.Store(&code.Progress{Stage: firstStage})
	start, finished, erased := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(erased)
		var show func(float64, string)
		for wait := setupDelay; ; wait = 200 * time.Millisecond {
			select {
			case <-finished:
				if show != nil {
					_, _ = io.WriteString(terminal, EraseLine)
				}
				return
			case <-time.After(wait):
			}
			if show == nil {
				show = NewBar(terminal)
			}
			p := latest.Load()
			show(p.Share, fmt.Sprintf("%s, %v", p.Stage, time.Since(start).Truncate(time.Second)))
		}
	}()
	return func(p code.Progress) { latest.Store(&p) }, func() { close(finished); <-erased }
}
