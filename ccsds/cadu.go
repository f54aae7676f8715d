package ccsds

import (
	"io"
	"strings"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scramble"
)

// The attached sync markers. The long one also starts a CLTU.
const (
	longMarker  = "\x03\x47\x76\xc7\x27\x28\x95\xb0"
	shortMarker = "\x1a\xcf\xfc\x1d"
)

// Randomizer is the sequence that is added to each codeword of telemetry.
type Randomizer string

// The randomizers, named after their periods.
const (
	NoRandomizer Randomizer = "none"
	R255         Randomizer = "r255"
	R131071      Randomizer = "r131071" // since 131.0-B-5
)

// sequence returns n bytes, or nil for NoRandomizer.
func (r Randomizer) sequence(n int) ([]byte, error) {
	switch Randomizer(strings.ToLower(string(r))) {
	case NoRandomizer:
		return nil, nil
	case R255, "":
		return scramble.Register{Start: "11111111", Delays: []int{1, 3, 5, 8}}.Sequence(0, n), nil
	case R131071:
		return scramble.Register{Start: "00011100011100011", Delays: []int{3, 17}}.Sequence(0, n), nil
	}
	return nil, chain.Invalid("the randomizer is %q, and must be %s, %s or %s", r, NoRandomizer, R255, R131071)
}

// CADUEncoder turns each transfer frame into a channel access data unit: the sync
// marker, then the randomized codeword. Make one with NewCADUEncoder and share it:
// it is safe for concurrent use, starts no goroutine, and does not allocate per call.
type CADUEncoder struct {
	ldpc
	marker     string
	randomizer []byte
	shape      frame.Shape
}

// NewCADUEncoder plans for the code of a name: one of the nine AR4JA codes, such
// as "ccsds-2048-1024", or "ccsds-8160-7136". The empty randomizer is [R255].
func NewCADUEncoder(name string, r Randomizer, opts ...Option) (*CADUEncoder, error) {
	c, err := catalog.Lookup(name)
	if err != nil {
		return nil, err
	}
	e := &CADUEncoder{marker: markerOf(c.Name(), c.K())}
	if e.marker == "" {
		return nil, chain.Invalid("%s is not sent in CADUs; the codes are %s", c.Name(), strings.Join(telemetryCodes(), ", "))
	}
	if e.randomizer, err = r.sequence(c.CodewordBytes()); err != nil {
		return nil, err
	}
	if e.ldpc, err = planCode(c, opts); err != nil {
		return nil, err
	}
	e.shape = frame.Shape{In: c.MessageBytes(), Out: len(e.marker) + c.CodewordBytes(), InName: "transfer frame", OutName: "CADU"}
	return e, nil
}

// markerOf is empty for a code that telemetry does not use.
func markerOf(name string, k int) string {
	switch {
	case !strings.HasPrefix(name, "ccsds-"):
		return ""
	case k == 1024 || k == 4096 || k == 16384:
		return longMarker
	case k == 7136:
		return shortMarker
	}
	return ""
}

func telemetryCodes() (names []string) {
	for _, entry := range catalog.List() {
		if markerOf(entry.Name, entry.K) != "" {
			names = append(names, entry.Name)
		}
	}
	return names
}

// Code returns the LDPC code.
func (e *CADUEncoder) Code() *code.Code { return e.code }

// FrameBytes returns the size of a transfer frame, which is one message of the code.
func (e *CADUEncoder) FrameBytes() int { return e.shape.In }

// UnitBytes returns the size of a CADU.
func (e *CADUEncoder) UnitBytes() int { return e.shape.Out }

// BatchFrames returns how many frames the encoder works on at once. Batches of a
// multiple of this run fastest.
func (e *CADUEncoder) BatchFrames() int { return e.batchFrames }

// Encode writes the CADU of one transfer frame. dst must have UnitBytes and the
// frame FrameBytes, and they must not overlap.
func (e *CADUEncoder) Encode(dst, transferFrame []byte) error {
	if err := e.shape.OneApart(dst, transferFrame); err != nil {
		return err
	}
	err := e.encoder.Encode(dst[len(e.marker):], transferFrame)
	e.finish(dst)
	return err
}

// finish makes a CADU around the codeword that lies in its place.
func (e *CADUEncoder) finish(unit []byte) {
	if len(e.marker) == len(longMarker) { // a copy of a constant needs no call
		copy(unit[:len(longMarker)], longMarker)
	} else {
		copy(unit[:len(shortMarker)], shortMarker)
	}
	codeword := unit[len(e.marker):]
	if e.randomizer != nil {
		e.tier.AddBytes(codeword, codeword, e.randomizer)
	}
}

// EncodeBatch is Encode for any number of frames, which lie back to back, as the CADUs will.
func (e *CADUEncoder) EncodeBatch(dst, transferFrames []byte) error {
	frames, err := e.shape.Batch(dst, transferFrames)
	if err != nil {
		return err
	}
	in, out := e.shape.In, e.shape.Out
	n := out - len(e.marker)
	for first, most := 0, e.BatchFrames(); first < frames; first += most {
		// The codewords start at the end of their units' memory, and each moves down to its place.
		count := min(most, frames-first)
		units := dst[first*out:][:count*out]
		codewords := units[count*len(e.marker):]
		if err := e.encoder.EncodeBatch(codewords, transferFrames[first*in:][:count*in]); err != nil {
			return err
		}
		for i := range count {
			unit := units[i*out:][:out]
			copy(unit[len(e.marker):], codewords[i*n:])
			e.finish(unit)
		}
	}
	return nil
}

// NewWriter returns a writer that sends the CADUs of its input to w, in constant
// memory. Close sends the rest, reports [encoder.ErrPartialFrame], and leaves w open.
func (e *CADUEncoder) NewWriter(w io.Writer) io.WriteCloser {
	return chain.NewWriter(w, 8*e.shape.In, 8*e.shape.Out, e.BatchFrames(), e.EncodeBatch)
}
