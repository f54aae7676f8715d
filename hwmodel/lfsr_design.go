package hwmodel

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// lfsrDesign encodes block after block in the Fourier domain, a bit a clock.
type lfsrDesign struct {
	serial
	field   *gf2m.Field
	classes []frequency // those that have checks
	// recurrences has, for each partly filled block, the taps that continue its
	// message to a word with only the frequencies that no check fixes.
	recurrences []wide
	history     int // the length of the longest
}

// maxSpectrumSteps bounds the eliminations, like maxEliminationSteps.
const maxSpectrumSteps = 1 << 30

func newLFSRDesign(c *code.Code) (design, error) {
	a, err := newArray(c)
	if err != nil {
		return nil, err
	}
	f, err := transformField(a.z)
	if err != nil {
		return nil, err
	}
	if rows := int64(len(a.checks)); rows*rows*int64(c.Columns()/f.Bits()) > maxSpectrumSteps {
		return nil, fmt.Errorf("its H is %d by %d circulants of size %d, which is too many to transform", rows, len(a.blocks), a.z)
	}
	d := &lfsrDesign{serial: serial{lanes: 1}, field: f, classes: frequencies(a, f), recurrences: make([]wide, len(a.blocks))}
	free := make([]int, len(a.blocks))
	for j := range free {
		for _, class := range d.classes {
			free[j] += class.members * int(bit(!class.solves[j]))
		}
	}
	if err := a.checkInformation(code.Range(0, len(free)), free); err != nil {
		return nil, err
	}
	for j, b := range a.blocks {
		given := roleMessage
		if 0 < free[j] && free[j] < a.z {
			given, d.recurrences[j], d.history = rolePartial, d.recurrence(a.ring, j), max(d.history, free[j])
		}
		for _, c := range b[:free[j]] {
			d.add(action{given, c.isMessage(), c.isSent()})
		}
		for _, c := range b[free[j]:] {
			d.add(action{role: roleParity, gives: c.isSent()})
		}
		d.endBlock()
	}
	d.finish(a.padding)
	d.classes = slices.DeleteFunc(d.classes, func(class frequency) bool { return class.rank == 0 })
	return d, nil
}

// recurrence multiplies the minimal polynomials of the classes that are free in
// block j. Tap i is for the bit of i+1 clocks ago.
func (d *lfsrDesign) recurrence(ring circ.Ring, j int) wide {
	product := ring.Poly(0)
	for _, class := range d.classes {
		if class.solves[j] {
			continue
		}
		roots := []gf2m.Element{class.root}
		for i := range class.members - 1 {
			roots = append(roots, d.field.Mul(roots[i], roots[i]))
		}
		var minimal []int
		for e, coefficient := range withRoots(d.field, roots) {
			if coefficient != 0 {
				minimal = append(minimal, e)
			}
		}
		product = ring.Mul(product, ring.Poly(minimal...))
	}
	degree, exponents := product.Degree(), product.Exponents()
	taps := newWide(degree)
	for _, e := range exponents[:len(exponents)-1] {
		taps.set(degree-1-e, 1)
	}
	return taps
}

func (d *lfsrDesign) logic() (cost Cost) {
	f := d.field
	for _, class := range d.classes {
		cost.AccumulatorFlipFlops += class.rank * f.Bits()
		cost.addAdders(f, class.rank)
		for _, factor := range class.feedback {
			cost.addFixedMultiplier(f, factor)
		}
		if class.taps != nil {
			cost.addMultipliers(f, class.rank)
			cost.StoredBits += (len(class.taps) - class.rank) * class.rank * f.Bits()
		}
		// The forward and the inverse transform, a gate for the bit that enters
		// one, and the trace that leaves the other.
		cost.addFixedMultiplier(f, class.root)
		cost.addFixedMultiplier(f, class.root)
		cost.XORGates += 1 + bits.OnesCount32(uint32(class.traceMask))
	}
	cost.XORGates += d.history
	for _, taps := range d.recurrences {
		cost.StoredBits += d.history * int(bit(taps != nil))
	}
	return cost
}

func (d *lfsrDesign) start() circuit {
	path := &lfsrPath{lfsrDesign: d, recent: newWide(d.history), stages: make([]stage, len(d.classes))}
	for i, class := range d.classes {
		path.stages[i].bank = make([]gf2m.Element, class.rank)
	}
	return newSerialCircuit(d.serial, path)
}
