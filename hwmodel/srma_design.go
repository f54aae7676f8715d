package hwmodel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/construct/ringmatrix"
	"github.com/qcldpc/qcldpc/internal/linear"
)

// srmaDesign has a rotating register for each message block, and an output lane
// for each block that is sent.
type srmaDesign struct {
	field          *gf2m.Field
	size, messages int   // the symbols in a block and in a message
	loads          []int // by register cell: its lane of the input, or -1 if shortened
	lanes          []outputLane
}

type outputLane struct {
	columns block
	parity  bool
	taps    []tap // the lane is their sum
}

// tap is a cell of the message registers times a constant.
type tap struct {
	cell   int
	factor gf2m.Element
}

func newSRMADesign(c *code.Code) (design, error) {
	if c.Field().Bits() == 1 {
		return nil, errors.New("it is binary, and the multipliers are for larger fields")
	}
	if len(c.ExtraChecks()) > 0 {
		return nil, errors.New("it has extra checks")
	}
	d := &srmaDesign{field: c.Field(), size: 1, messages: c.K()}
	if s, ok := c.Structure(); ok && !s.Staircase {
		d.size = s.Z
	}
	blocks := blocksOf(c, d.size)
	var message, parity []int
	for j, b := range blocks {
		switch {
		case b.has(column.isParity) && (b.has(column.isMessage) || b.has(column.isShortened)):
			return nil, fmt.Errorf("its parity does not fill whole blocks of %d symbols", d.size)
		case b.has(column.isParity):
			parity = append(parity, j)
		case b.has(column.isMessage):
			message = append(message, j)
		}
	}
	terms, ok := ringGenerator(c, message, parity)
	if !ok {
		var err error
		if terms, err = denseGenerator(c, blocks, message, parity); err != nil {
			return nil, err
		}
	}
	d.wire(blocks, message, terms)
	d.pad(c.N()-c.Padding(), c.N())
	return d, nil
}

// ringGenerator returns the sparse generator of a code whose parity part is ring
// matrices. A term takes block Row of H to block Column, moved up by Shift.
func ringGenerator(c *code.Code, message, parity []int) ([]code.Circulant, bool) {
	s, ok := c.Structure()
	k := s.BlockColumns - s.BlockRows
	if !ok || !slices.Equal(parity, code.Range(k, s.BlockColumns)) {
		return nil, false
	}
	terms, err := ringmatrix.Generator(s, c.Field())
	for i := range terms {
		terms[i].Column += k
	}
	return slices.DeleteFunc(terms, func(t code.Circulant) bool { return !slices.Contains(message, t.Row) }), err == nil
}

// Limits on a dense generator, beyond which the datapath is of no use.
const (
	maxDenseMultipliers = 1 << 14
	maxDenseChecks      = 1 << 11
)

// denseGenerator is ringGenerator for any other code. It solves for the codeword
// of one symbol of each message block.
func denseGenerator(c *code.Code, blocks []block, message, parity []int) ([]code.Circulant, error) {
	size := len(blocks[0])
	unknowns := len(parity) * size
	if multipliers := int64(len(message)) * int64(unknowns); multipliers > maxDenseMultipliers || c.Rows() > maxDenseChecks {
		return nil, fmt.Errorf("its generator is dense, with up to %d multipliers for %d checks, and the limits are %d and %d",
			multipliers, c.Rows(), maxDenseMultipliers, maxDenseChecks)
	}
	if unknowns == 0 {
		return nil, nil
	}
	unknown, known := linear.New(c.Field(), c.Rows(), unknowns), linear.New(c.Field(), len(message), c.Rows())
	seed := func(j int) int { return slices.IndexFunc(blocks[j], column.isMessage) }
	for e := range c.Entries() {
		j, i := e.Column/size, e.Column%size
		if at, ok := slices.BinarySearch(parity, j); ok {
			unknown.Row(e.Row).Add(at*size+i, e.Value)
		} else if at, ok := slices.BinarySearch(message, j); ok && i == seed(j) {
			known.Row(at).Add(e.Row, e.Value)
		}
	}
	checks, inverse, ok := unknown.LeftInverse()
	if !ok {
		return nil, errors.New("its parity columns are dependent")
	}
	solutions := inverse.Transpose()
	var terms []code.Circulant
	for at, j := range message {
		word := linear.New(c.Field(), 1, unknowns).Row(0)
		for i, check := range checks {
			word.AddScaled(solutions.Row(i), known.Row(at).At(check))
		}
		for u := word.Next(0); u >= 0; u = word.Next(u + 1) {
			terms = append(terms, code.Circulant{Row: j, Column: parity[u/size], Shift: (u + size - seed(j)) % size, Value: word.At(u)})
		}
	}
	return terms, nil
}

func (d *srmaDesign) wire(blocks []block, message []int, terms []code.Circulant) {
	taps, firstCell := make([][]tap, len(blocks)), make([]int, len(blocks))
	for _, j := range message {
		firstCell[j] = len(d.loads)
		taps[j] = []tap{{firstCell[j], 1}}
		for _, c := range blocks[j] {
			d.loads = append(d.loads, c.message)
		}
	}
	for _, t := range terms {
		taps[t.Column] = append(taps[t.Column], tap{firstCell[t.Row] + (d.size-t.Shift)%d.size, t.Value})
	}
	for j, b := range blocks {
		if b.has(column.isSent) {
			d.lanes = append(d.lanes, outputLane{b, b.has(column.isParity), taps[j]})
		}
	}
}

// pad adds lanes of zeros for the positions from first up to end.
func (d *srmaDesign) pad(first, end int) {
	for ; first < end; first += d.size {
		columns := slices.Repeat(block{{message: -1, position: -1}}, d.size)
		for i := range min(d.size, end-first) {
			columns[i].position = first + i
		}
		d.lanes = append(d.lanes, outputLane{columns: columns})
	}
}

func (d *srmaDesign) ports() Ports {
	return Ports{InputLanes: d.messages, InputBeats: 1, OutputLanes: len(d.lanes), OutputBeats: d.size}
}

func (d *srmaDesign) position(beat, lane int) int { return d.lanes[lane].columns[beat].position }

func (d *srmaDesign) logic() (cost Cost) {
	for _, lane := range d.lanes {
		if !lane.parity {
			continue
		}
		for _, t := range lane.taps {
			cost.addFixedMultiplier(d.field, t.factor)
		}
		cost.addAdders(d.field, max(len(lane.taps)-1, 0))
	}
	return cost
}
