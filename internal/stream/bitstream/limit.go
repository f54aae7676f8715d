package bitstream

import (
	"io"
	"slices"
)

// Limiter passes on the first Limit bytes that are written to it and drops the rest.
type Limiter struct {
	W     io.Writer
	Limit int64

	Seen        int64 // bytes written to the Limiter
	DroppedData bool  // whether a dropped byte was not zero
}

func (l *Limiter) Write(p []byte) (int, error) {
	keep := int(min(max(l.Limit-l.Seen, 0), int64(len(p))))
	l.Seen += int64(len(p))
	l.DroppedData = l.DroppedData || slices.ContainsFunc(p[keep:], func(b byte) bool { return b != 0 })
	if keep > 0 {
		if n, err := l.W.Write(p[:keep]); err != nil {
			return n, err
		}
	}
	return len(p), nil
}
