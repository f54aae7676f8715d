package bitstream

import (
	"errors"
	"io"
	"runtime"
	"sync"
	"time"
)

// Pump passes all of r through the Stream and closes it, with up to jobs batches
// under way at a time, so that reading, transforming and writing overlap. The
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
	p := &pump{stream: s, r: r, result: make(chan error, 1), waiting: map[int64]*parcel{}}
	p.written.L = &p.writing
	for range max(jobs, 1) {
		go p.work()
	}
	if err := <-p.result; err != nil {
		return err
	}
	return s.Close()
}

// pump is shared by workers that each take a batch from reading to writing.
// Compared with a goroutine for each stage, the data stays in one core's cache.
//
// A worker whose batch is early leaves it for another to write and goes on with
// a second. If it slept until its turn, the workers would mostly run one at a
// time, because waking a thread takes about as long as a batch.
type pump struct {
	stream *Stream
	result chan error

	reading sync.Mutex // guards these and the input side of stream
	r       io.Reader
	tickets int64 // batches read
	drained bool

	writing sync.Mutex        // guards these and the output side of stream
	waiting map[int64]*parcel // by ticket
	written sync.Cond
	turn    int64 // the ticket to write next
	stopped bool
}

// parcel is a batch on its way through a pump, and the memory that it lies in.
type parcel struct {
	ticket     int64 // its place in the stream
	input      []byte
	mem        scratch
	out        batch
	convertErr error
	readErr    error // lies after the batch
}

func (p *pump) work() {
	own := &[2]parcel{{ticket: -1}, {ticket: -1}}
	for c := &own[0]; c != nil; c = p.deliver(c, own) {
		in, part, ok := p.read(c)
		if !ok {
			return
		}
		if part != nil {
			in, c.readErr = p.readPart(in, part)
		}
		c.out, c.convertErr = p.stream.spec.convert(in, &c.mem)
	}
}

// lockSoon keeps trying for about as long as another worker takes to read a
// cached batch or write one, since sleeping on the lock would cost more than that.
func lockSoon(m *sync.Mutex) {
	const patience = 200 * time.Microsecond
	for start := time.Now(); time.Since(start) < patience; runtime.Gosched() {
		if m.TryLock() {
			return
		}
	}
	m.Lock()
}

// read gives c the next batch, unless the input has ended. If it returns a part
// of the input, the batch is still to be read from that.
func (p *pump) read(c *parcel) (b batch, part io.Reader, ok bool) {
	lockSoon(&p.reading)
	defer p.reading.Unlock()
	if p.drained {
		return batch{}, nil, false
	}
	s := p.stream
	c.input = append(c.input[:0], s.pending...)
	if d, ok := p.r.(Divisible); ok && len(c.input) == 0 && s.spec.In.offset(int64(s.full)) == 0 {
		if part = d.Take(s.fullBytes()); part != nil {
			c.input = resize(&c.input, s.fullBytes())
		}
	}
	for c.readErr == nil && len(c.input) < s.spec.In.span(s.next, 1) {
		c.input, _, c.readErr = readMore(p.r, c.input, s.fullBytes())
	}
	b, rest := s.cut(c.input)
	s.pending = append(s.pending[:0], rest...)
	p.drained = c.readErr != nil
	c.ticket = p.tickets
	p.tickets++
	return b, part, true
}

// readPart fills b, or cuts it down to the frames that came before an error.
func (p *pump) readPart(b batch, part io.Reader) (batch, error) {
	n, err := io.ReadFull(part, b.data)
	if isEnd(err) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = ErrShrunk
	}
	in := p.stream.spec.In
	b, _ = in.divide(b, 8*n/in.Stride())
	return b, err
}

// deliver queues c and writes every parcel whose turn has come. It returns one of
// the worker's own parcels once that is free, or nil if the work is over.
func (p *pump) deliver(c *parcel, own *[2]parcel) *parcel {
	lockSoon(&p.writing)
	defer p.writing.Unlock()
	p.waiting[c.ticket] = c
	for !p.stopped && p.waiting[p.turn] != nil {
		p.write(p.waiting[p.turn])
		delete(p.waiting, p.turn)
		p.turn++
		p.written.Broadcast()
	}
	for !p.stopped {
		for i := range own {
			if own[i].ticket < p.turn {
				return &own[i]
			}
		}
		p.written.Wait()
	}
	return nil
}

// write writes a parcel, and stops the pump if it failed or was the last.
func (p *pump) write(c *parcel) {
	err := c.convertErr
	if err == nil {
		err = p.stream.emit(c.out)
	}
	if err == nil && !isEnd(c.readErr) {
		err = c.readErr
	}
	if err != nil || c.readErr != nil {
		p.stopped = true
		p.result <- err
	}
}
