package encoder

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
)

// A real matrix that is too large for every method takes minutes to analyse.
func TestRefusalNamesTheLimitThatMatters(t *testing.T) {
	tooLarge := func(m Method, what string) *contender {
		return &contender{recipe: &recipe{method: m}, err: fmt.Errorf("%w: %s", code.ErrTooLarge, what)}
	}
	table, core := tooLarge(Dense, "the table"), tooLarge(Iterative, "the core")
	for says, err := range map[string]error{
		"the core":  refusal([]*contender{table, core}, settings{}),
		"the table": refusal([]*contender{table}, settings{method: Dense}),
	} {
		if !errors.Is(err, code.ErrTooLarge) || !strings.HasSuffix(err.Error(), says) {
			t.Errorf("got %v, want ErrTooLarge naming %s", err, says)
		}
	}
}
