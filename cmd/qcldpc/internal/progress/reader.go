package progress

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
)

// A bar appears at once for a file this long, and for other input after this delay.
const (
	LongInputBytes = 64 << 20
	delay          = 500 * time.Millisecond
)

// Reader draws a bar for the bytes read through it.
type Reader struct {
	r        io.Reader
	terminal io.Writer
	size     int64 // -1 if unknown
	start    time.Time

	mu       sync.Mutex // a failed stream may still be reading when Finish is called
	bar      *progressbar.ProgressBar
	read     int64
	finished bool
}

// NewReader wraps r, which has size bytes, or an unknown number if size is -1.
func NewReader(r io.Reader, size int64, terminal io.Writer) *Reader {
	return &Reader{r: r, terminal: terminal, size: size, start: time.Now()}
}

// KnownSize returns the size of a regular file, or -1.
func KnownSize(f *os.File) int64 {
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		return info.Size()
	}
	return -1
}

func (p *Reader) Read(buf []byte) (int, error) {
	n, err := p.r.Read(buf)
	p.advance(n)
	return n, err
}

// Take makes the reader as divisible as the one it wraps.
func (p *Reader) Take(n int) (part io.Reader) {
	if d, ok := p.r.(bitstream.Divisible); ok {
		part = d.Take(n)
	}
	if part != nil {
		p.advance(n)
	}
	return part
}

func (p *Reader) advance(n int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.read += int64(n)
	if p.finished || p.size < LongInputBytes && time.Since(p.start) < delay {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(p.size,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionShowBytes(true),
			progressbar.OptionShowCount(),
			progressbar.OptionSetWidth(24),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetSpinnerChangeInterval(0),
		)
	}
	// A bar that cannot be drawn is no reason to stop.
	_ = p.bar.Set64(p.read)
}

// Finish erases the bar.
func (p *Reader) Finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.finished = true
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
