package bitstream

import (
	"io"
	"sync"
)

// Pump passes all of r through the Stream and closes it, with up to jobs calls
// of the Transform at a time. Reading and writing overlap with those, and the
// output keeps its order.
//
// Pump transforms whatever whole frames each Read brings, so a slow source sees
// no delay and a fast one fills the batches. It returns the error that is first
// in stream order, without waiting for a Read that is under way: after an error
// only Frames may be called, and r must not be used again.
func (s *Stream) Pump(r io.Reader, jobs int) error {
	if s.err != nil {
		return s.err
	}
	jobs = max(jobs, 1)
	p := &pump{stream: s, r: r, slots: make(chan struct{}, jobs), result: make(chan error, 1)}
	p.turnChanged.L = &p.writing
	// The extra worker reads or writes while the others transform.
	for range jobs + 1 {
		go p.work()
	}
	if err := <-p.result; err != nil {
		return err
	}
	return s.Close()
}

// pump is shared by workers that each take a batch from reading to writing.
// Compared with a goroutine for each stage, the data stays in one core's cache.
type pump struct {
	stream *Stream
	slots  chan struct{} // one for each running Transform
	result chan error

	reading sync.Mutex // guards these and the input side of stream
	r       io.Reader
	tickets int64 // batches read
	drained bool

	writing     sync.Mutex // guards these and the output side of stream
	turnChanged sync.Cond
	turn        int64 // the ticket that may write
	stopped     bool
}

func (p *pump) work() {
	var mem scratch
	var buf []byte
	for {
		in, ticket, readErr := p.read(&buf)
		if ticket < 0 {
			return
		}
		p.slots <- struct{}{}
		out, err := p.stream.spec.convert(in, &mem)
		<-p.slots
		if !p.write(ticket, out, err, readErr) {
			return
		}
	}
}

// read fills *buf with the next batch and returns its place in the order of
// writing, which is negative if the input has ended.
func (p *pump) read(buf *[]byte) (b batch, ticket int64, err error) {
	p.reading.Lock()
	defer p.reading.Unlock()
	if p.drained {
		return batch{}, -1, nil
	}
	s := p.stream
	*buf = append((*buf)[:0], s.pending...)
	for err == nil && len(*buf) < s.spec.In.span(s.next, 1) {
		*buf, _, err = readMore(p.r, *buf, s.fullBytes())
	}
	b, rest := s.cut(*buf)
	s.pending = append(s.pending[:0], rest...)
	p.drained = err != nil
	p.tickets++
	return b, p.tickets - 1, err
}

// write waits for the ticket's turn, then writes the batch or reports the error
// of converting it. An error from reading lies after the batch. It returns
// whether the work goes on.
func (p *pump) write(ticket int64, out batch, convertErr, readErr error) bool {
	p.writing.Lock()
	defer p.writing.Unlock()
	for p.turn != ticket && !p.stopped {
		p.turnChanged.Wait()
	}
	if p.stopped {
		return false
	}
	err := convertErr
	if err == nil {
		err = p.stream.emit(out)
	}
	if err == nil && !isEnd(readErr) {
		err = readErr
	}
	if err != nil || readErr != nil {
		p.stopped = true
		p.result <- err
	}
	p.turn++
	p.turnChanged.Broadcast()
	return !p.stopped
}
