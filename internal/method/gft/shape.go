package gft

import (
	"fmt"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Limits on a systematic program, which has rivals that stay small, and on the
// matrices that are eliminated for it.
const (
	maxSystematicTerms = 4_000_000
	maxRelationBytes   = 32 << 20
)

// shape is what the size of a systematic program follows from.
type shape struct {
	array
	messageBits, parityBits int
	messageEntries          int64 // the ones of H in message columns
	transform               int64 // terms of one transform
}

func newShape(a array, t equations.Task) (shape, error) {
	if a.Z%2 == 0 {
		return shape{}, fmt.Errorf("the circulant size %d is even, so it has no Fourier transform", a.Z)
	}
	if _, err := gf2m.ConjugacyClasses(a.Z); err != nil {
		return shape{}, fmt.Errorf("a transform of the circulant size %d needs a field beyond GF(2^%d)", a.Z, gf2m.MaxBits)
	}
	s := shape{array: a, messageBits: len(t.Known), parityBits: a.Z*a.Columns - len(t.Known) - len(t.Zero), transform: transformTerms(a.Z)}
	known := make([]int64, a.Columns)
	for _, column := range t.Known {
		known[column/a.Z]++
	}
	for _, c := range a.Circulants {
		s.messageEntries += known[c.Column]
	}
	if err := checkTerms(min(s.viaMessage(), s.viaSyndrome()), maxSystematicTerms); err != nil {
		return shape{}, err
	}
	bytes := linear.Bytes(gf2m.Binary(), a.Rows+len(a.Totals), (a.Rows+a.Columns)*fieldBits(a.Z)) * int64(a.Z)
	if bytes > maxRelationBytes {
		return shape{}, fmt.Errorf("%w: the matrices of all frequencies would take %d MiB, and the limit is %d MiB",
			program.ErrTooLarge, bytes>>20, maxRelationBytes>>20)
	}
	return s, nil
}

// Blocks that are partly message count by their share, since the rest of their
// transforms and products falls away.
func (s shape) messageBlocks() int { return (s.messageBits + s.Z - 1) / s.Z }
func (s shape) parityBlocks() int  { return (s.parityBits + s.Z - 1) / s.Z }

// viaMessage estimates the terms if the message blocks are transformed.
func (s shape) viaMessage() int64 { return s.terms(s.messageBlocks(), s.messageBlocks()) }

// viaSyndrome estimates the terms if the message is first multiplied by the
// sparse H, and the few syndrome blocks are transformed.
func (s shape) viaSyndrome() int64 { return s.messageEntries + s.terms(s.Rows, s.parityBlocks()) }

// terms counts the transforms, and a dense product on so many blocks per class.
func (s shape) terms(transformed, multiplied int) int64 {
	return int64(transformed+s.parityBlocks())*s.transform + productTerms(s.Z, s.parityBlocks(), multiplied)
}

// productTerms estimates a dense product of so many blocks in every class.
func productTerms(size, rows, columns int) (terms int64) {
	for width, count := range widthCounts(size) {
		if count > 0 {
			terms += int64(count) * denseTerms(rows*width, columns*width)
		}
	}
	return terms
}

// guessCounts returns a low estimate of what systematic would compile, without any
// algebra, or the reason why it would refuse. It allows for products that turn
// out trivial, and for transforms that are half pruned away.
func guessCounts(a array, t equations.Task) (program.Counts, error) {
	s, err := newShape(a, t)
	if err != nil {
		return program.Counts{}, err
	}
	transformed := func(bits int) int64 { return int64(bits) * s.transform / int64(2*s.Z) }
	c := t.Counts(1, 1)
	sent := max(len(t.Send)-s.messageBits, 0)
	c.Sums = int64(sent)
	c.Terms = min(transformed(s.messageBits), s.messageEntries+transformed(sent)) + transformed(sent)
	return c, nil
}
