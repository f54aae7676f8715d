package progress

import (
	"io"

	"github.com/schollz/progressbar/v3"
)

// NewBar returns a function that shows a share of the work, from 0 to 1, beside a text.
func NewBar(terminal io.Writer) (show func(share float64, text string)) {
	bar := progressbar.NewOptions(100,
		progressbar.OptionSetWriter(terminal),
		progressbar.OptionSetWidth(16),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
	)
	return func(share float64, text string) {
		bar.Describe(text)
		// A full bar would stop drawing, and one that cannot be drawn is no reason to stop.
		_ = bar.Set(min(99, int(100*share)))
	}
}
