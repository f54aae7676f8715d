package ccsds

import (
	"io"

	"github.com/qcldpc/qcldpc/internal/chain"
)

// NewWriter returns a writer that sends all its input to w as one CLTU, in
// constant memory. Close ends the unit, and leaves w open.
func (e *CLTUEncoder) NewWriter(w io.Writer) io.WriteCloser {
	started := &startedWriter{w: w}
	if w != nil {
		w = started
	}
	return &cltuWriter{e: e, out: started, codewords: chain.NewWriter(w, 8*e.k, 8*e.n, e.batchFrames, e.encode)}
}

// A cltuWriter adds the fill and the tail to a stream of codewords.
type cltuWriter struct {
	e         *CLTUEncoder
	codewords io.WriteCloser
	out       *startedWriter
	dataBytes int64
	closed    bool
	err       error // what Close returned
}

func (c *cltuWriter) Write(p []byte) (int, error) {
	n, err := c.codewords.Write(p)
	c.dataBytes += int64(n)
	return n, err
}

func (c *cltuWriter) Close() error {
	if !c.closed {
		c.closed, c.err = true, c.end()
	}
	return c.err
}

func (c *cltuWriter) end() (err error) {
	for err == nil && c.dataBytes > 0 && c.dataBytes%int64(c.e.k) != 0 {
		_, err = c.Write([]byte{fillByte})
	}
	switch err = c.codewords.Close(); {
	case err != nil:
		return err
	case c.dataBytes == 0:
		return errNoData
	}
	return writeAll(c.out.w, c.e.tail)
}

// A startedWriter puts the start sequence before the first bytes.
type startedWriter struct {
	w       io.Writer
	started bool
}

func (s *startedWriter) Write(p []byte) (int, error) {
	if !s.started && len(p) > 0 {
		s.started = true
		if err := writeAll(s.w, longMarker); err != nil {
			return 0, err
		}
	}
	return s.w.Write(p)
}

func writeAll(w io.Writer, sequence string) error {
	if sequence == "" {
		return nil
	}
	n, err := io.WriteString(w, sequence)
	if err == nil && n < len(sequence) {
		return io.ErrShortWrite
	}
	return err
}
