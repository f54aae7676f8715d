package layout

import (
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/linear"
)

// maxCallVectors bounds the work of one kernel call to a few
// microseconds, because assembly cannot be preempted.
const maxCallVectors = 1 << 13

// source is a term at its position in memory.
type source struct {
	bit   int
	scale gf2m.Element
}

// sumWriter collects consecutive sums into op lists, so that one kernel call
// runs many, and keeps the steps in order.
type sumWriter struct {
	shape  geometry
	field  *gf2m.Field
	pieces []int
	steps  []step
	maps   []asm.ByteMap // by scale

	ops             []uint32 // as for MulSum, but with terms in bits
	shifted, scaled bool     // what some pending term needs
}

// sum stores the sum of the sources at two byte offsets, which may be equal.
func (w *sumWriter) sum(first, second int, sources []source) {
	for _, piece := range w.pieces {
		w.ops = append(w.ops, uint32(len(sources)), uint32(first+piece), uint32(second+piece))
		for _, s := range sources {
			w.ops = append(w.ops, uint32(s.bit+8*piece), uint32(s.scale))
			w.shifted, w.scaled = w.shifted || s.bit%8 != 0, w.scaled || s.scale != 1
		}
		if len(w.ops)/2*ceilDiv(w.shape.size, w.shape.vector) > maxCallVectors {
			w.flush()
		}
	}
}

// emit appends a step after the pending sums.
func (w *sumWriter) emit(s step) {
	w.flush()
	w.steps = append(w.steps, s)
}

// flush turns the pending sums into a call of the cheapest kernel that runs them.
func (w *sumWriter) flush() {
	if len(w.ops) == 0 {
		return
	}
	tier, size, ops := w.shape.tier, w.shape.size, w.encode()
	switch {
	case w.shifted:
		w.steps = append(w.steps, func(memory []byte) { tier.ShiftSum(memory, memory, ops, size) })
	case w.scaled:
		maps := w.multipliers()
		w.steps = append(w.steps, func(memory []byte) { tier.MulSum(memory, memory, ops, size, maps) })
	case w.shape.rotatesByAddress:
		w.steps = append(w.steps, func(memory []byte) { tier.LineSum(memory, memory, ops, size) })
	default:
		w.steps = append(w.steps, func(memory []byte) { tier.Sum(memory, memory, ops, size) })
	}
	w.ops, w.shifted, w.scaled = w.ops[:0], false, false
}

// encode returns the pending sums in the form that their kernel reads.
func (w *sumWriter) encode() []uint32 {
	encoded := w.ops[:0]
	for rest := w.ops; len(rest) > 0; {
		count := int(rest[0])
		encoded, rest = append(encoded, rest[:3]...), rest[3:]
		for range count {
			offset, scale := rest[0], rest[1]
			if !w.shifted {
				offset /= 8
			}
			if encoded, rest = append(encoded, offset), rest[2:]; w.scaled {
				encoded = append(encoded, scale)
			}
		}
	}
	return slices.Clone(encoded)
}

func (w *sumWriter) multipliers() []asm.ByteMap {
	if w.maps == nil {
		w.maps = linear.Multipliers(w.field)
	}
	return w.maps
}
