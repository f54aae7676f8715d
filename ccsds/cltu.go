package ccsds

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scramble"
)

// The codes of telecommand. Only the short one may have a tail.
const shortCommandCode, longCommandCode = "ccsds-128-64", "ccsds-512-256"

// fillByte makes the data up to whole messages.
const fillByte = 0x55

// randomizedCodewords are randomized at once, by as many copies of the sequence.
const randomizedCodewords = 64

// Tail is the sequence that ends a CLTU.
type Tail string

// The tails.
const (
	NoTail   Tail = "none"
	TailB4   Tail = "b4"   // that of 231.0-B-4 as published
	Tail2026 Tail = "2026" // its replacement, as reports of a corrigendum of 2026 give it
)

func (t Tail) sequence() (string, error) {
	const idle = "\x55\x55\x55\x55\x55\x55\x55\x55"
	switch Tail(strings.ToLower(string(t))) {
	case NoTail, "":
		return "", nil
	case TailB4:
		return "\x55\x55\x55\x56\xaa\xaa\xaa\xaa" + idle, nil
	case Tail2026:
		return "\x63\xa1\xed\x72\xc6\xac\x79\xe2" + idle, nil
	}
	return "", chain.Invalid("the tail is %q, and must be %s, %s or %s", t, NoTail, TailB4, Tail2026)
}

// CLTUEncoder turns data into a communications link transmission unit: the start
// sequence, randomized codewords, and any tail. Make one with NewCLTUEncoder and share
// it: it is safe for concurrent use, starts no goroutine, and does not allocate per call.
type CLTUEncoder struct {
	ldpc
	k, n       int // in bytes
	randomizer []byte
	tail       string
}

// NewCLTUEncoder plans for the code "ccsds-128-64" or "ccsds-512-256". Only the
// first may have a tail. The empty tail is [NoTail].
func NewCLTUEncoder(name string, tail Tail, opts ...Option) (*CLTUEncoder, error) {
	c, err := catalog.Lookup(name)
	if err != nil {
		return nil, err
	}
	e := &CLTUEncoder{k: c.MessageBytes(), n: c.CodewordBytes()}
	switch e.tail, err = tail.sequence(); {
	case err != nil:
		return nil, err
	case c.Name() != shortCommandCode && c.Name() != longCommandCode:
		return nil, chain.Invalid("%s is not sent in CLTUs; the codes are %s and %s", c.Name(), shortCommandCode, longCommandCode)
	case c.Name() == longCommandCode && e.tail != "":
		return nil, chain.Invalid("a CLTU of %s has no tail; only %s may have one", c.Name(), shortCommandCode)
	}
	if e.ldpc, err = planCode(c, opts); err != nil {
		return nil, err
	}
	sequence := scramble.Register{Start: "11111111", Delays: []int{2, 4, 5, 6, 7, 8}}.Sequence(0, e.n)
	e.randomizer = bytes.Repeat(sequence, randomizedCodewords)
	return e, nil
}

// Code returns the LDPC code.
func (e *CLTUEncoder) Code() *code.Code { return e.code }

// UnitBytes returns the size of the CLTU of so many bytes of data, or 0 if there are none.
func (e *CLTUEncoder) UnitBytes(dataBytes int) int {
	if dataBytes < 1 || e.k == 0 {
		return 0
	}
	return len(longMarker) + ((dataBytes-1)/e.k+1)*e.n + len(e.tail)
}

var errNoData = fmt.Errorf("%w: there are no data, and a CLTU holds at least one byte", ErrLength)

// Encode writes the CLTU of one or more bytes. dst must have UnitBytes, and must not overlap the data.
func (e *CLTUEncoder) Encode(dst, data []byte) error {
	switch want := e.UnitBytes(len(data)); {
	case e.k == 0:
		return frame.Unmade()
	case len(data) == 0:
		return errNoData
	case len(dst) != want:
		return fmt.Errorf("%w: the output has %d bytes, but the CLTU of %d bytes has %d", ErrLength, len(dst), len(data), want)
	}
	if err := frame.Apart(dst, data); err != nil {
		return err
	}
	end := len(dst) - len(e.tail)
	copy(dst[end:], e.tail)
	return e.encode(dst[copy(dst, longMarker):end], data)
}

// encode fills dst with the randomized codewords of data.
func (e *CLTUEncoder) encode(dst, data []byte) error {
	whole := len(data) / e.k
	err := e.encoder.EncodeBatch(dst[:whole*e.n], data[:whole*e.k])
	if last := dst[whole*e.n:]; len(last) > 0 && err == nil {
		for i := copy(last, data[whole*e.k:]); i < e.k; i++ {
			last[i] = fillByte
		}
		err = e.encoder.Encode(last, last[:e.k])
	}
	for len(dst) > 0 {
		n := min(len(dst), len(e.randomizer))
		e.tier.AddBytes(dst, dst[:n], e.randomizer)
		dst = dst[n:]
	}
	return err
}
