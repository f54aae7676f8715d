package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/qcldpc/qcldpc/code"
)

func TestSetupBarComesAfterASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		shownAfter := func(work time.Duration) string {
			var terminal strings.Builder
			report, finish := WatchSetup(&terminal, "starting")
			report(code.Progress{Stage: "solving", Share: 0.42})
			time.Sleep(work)
			finish()
			return terminal.String()
		}
		if shown := shownAfter(990 * time.Millisecond); shown != "" {
			t.Errorf("quick set-up shows %q", shown)
		}
		if shown := shownAfter(2100 * time.Millisecond); !strings.Contains(shown, "solving, 2s") || !strings.Contains(shown, "42%") || !strings.HasSuffix(shown, EraseLine) {
			t.Errorf("slow set-up shows %q", shown)
		}
	})
}
