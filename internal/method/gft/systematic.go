package gft

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// systematic compiles a task whose unknown columns are independent and span
// those of the message, as a code's parity does.
//
// The word is the message plus a parity part that is zero at every given
// position. The parity part is found block by block from the left: the checks
// fix a block's coordinates in the classes where it is a pivot, and those fix
// its unknown bits. If it is no pivot in some class, later blocks may read it.
func systematic(a array, t equations.Task) (*program.Program, error) {
	s, err := newShape(a, t)
	if err != nil {
		return nil, err
	}
	return compileVia(a, t, s.viaSyndrome() < s.viaMessage())
}

func compileVia(a array, t equations.Task, viaSyndrome bool) (*program.Program, error) {
	c := newCompiler(a.Z)
	word := t.Read(c.Builder, a.Z*a.Columns)
	checks, sources := a, slices.Collect(slices.Chunk(word, a.Z))
	if viaSyndrome {
		checks, sources = c.syndromes(a, sources)
	}
	open := openBlocks(a, t)
	checks = checks.followedBy(a, open)

	relations := make([]*relation, len(c.fourier.classes))
	for i, k := range c.fourier.classes {
		relations[i] = checks.relate(k, len(sources))
	}
	for j, block := range sources {
		c.offer(relations, j, block)
	}
	for n, block := range open {
		parity, err := c.solveBlock(relations, len(sources)+n, block)
		if err != nil {
			return nil, err
		}
		for _, i := range block.unknown {
			word[block.column*a.Z+i] = parity[i]
		}
		c.offer(relations, len(sources)+n, parity)
	}
	return t.Write(c.Builder, word), nil
}

// openBlock is a block with some parity.
type openBlock struct {
	column  int
	unknown []int // ascending positions
}

func openBlocks(a array, t equations.Task) (open []openBlock) {
	given := make([]bool, a.Z*a.Columns)
	for _, column := range slices.Concat(t.Known, t.Zero) {
		given[column] = true
	}
	for j := range a.Columns {
		block := openBlock{column: j}
		for i := range a.Z {
			if !given[j*a.Z+i] {
				block.unknown = append(block.unknown, i)
			}
		}
		if block.unknown != nil {
			open = append(open, block)
		}
	}
	return open
}

// syndromes returns the value of every check on the blocks, and the identity
// matrix as the way in which those values enter the checks.
func (c compiler) syndromes(a array, blocks [][]program.Value) (identity array, syndromes [][]program.Value) {
	identity.Blocks = tanner.Blocks{Z: a.Z, Rows: a.Rows, Columns: a.Rows + len(a.Totals)}
	var terms []program.Term
	for i, row := range a.ByRow() {
		syndrome := make([]program.Value, a.Z)
		for r := range syndrome {
			terms = terms[:0]
			for _, e := range row {
				terms = append(terms, program.Plain(blocks[e.Column][(r+e.Shift)%a.Z]))
			}
			syndrome[r] = c.Sum(terms...)
		}
		syndromes = append(syndromes, syndrome)
		identity.Circulants = append(identity.Circulants, tanner.Circulant{Row: i, Column: i, Value: 1})
	}
	for _, summed := range a.Totals {
		terms = terms[:0]
		for _, j := range summed {
			for _, v := range blocks[j] {
				terms = append(terms, program.Plain(v))
			}
		}
		syndrome := make([]program.Value, a.Z)
		syndrome[0] = c.Sum(terms...)
		identity.Totals, syndromes = append(identity.Totals, []int{len(syndromes)}), append(syndromes, syndrome)
	}
	return identity, syndromes
}

// followedBy returns a with the open block columns of other on its right.
func (a array) followedBy(other array, open []openBlock) array {
	place := make([]int, other.Columns) // 0 unless it is open
	for _, block := range open {
		place[block.column] = a.Columns
		a.Columns++
	}
	a.Circulants, a.Totals = slices.Clip(a.Circulants), slices.Clone(a.Totals)
	for _, e := range other.Circulants {
		if e.Column = place[e.Column]; e.Column > 0 {
			a.Circulants = append(a.Circulants, e)
		}
	}
	for i, summed := range other.Totals {
		for _, j := range summed {
			if place[j] > 0 {
				a.Totals[i] = append(slices.Clip(a.Totals[i]), place[j])
			}
		}
	}
	return a
}

// offer transforms block j for the relations that read it.
func (c compiler) offer(relations []*relation, j int, block []program.Value) {
	if slices.Max(block) == program.Zero {
		return
	}
	wanted := make([]bool, len(relations))
	for i, r := range relations {
		wanted[i] = r.reads(j)
	}
	if !slices.Contains(wanted, true) {
		return
	}
	for i, coordinates := range c.fourier.forward(c, block, func(i int) bool { return wanted[i] }) {
		if wanted[i] {
			relations[i].set(j, coordinates)
		}
	}
}

// solveBlock returns the parity part of an open block, column j of the relations.
func (c compiler) solveBlock(relations []*relation, j int, block openBlock) ([]program.Value, error) {
	t := c.fourier
	fixed := make(spectrum, len(relations))
	var pivots, free []int
	for i, r := range relations {
		if r.isPivot(j) {
			pivots, fixed[i] = append(pivots, i), r.get(c, j)
		} else {
			free = append(free, i)
		}
	}
	coordinates := t.coordinates(fixed, pivots)
	unknown, given := len(block.unknown), t.size-len(block.unknown)
	if len(coordinates) != unknown {
		return nil, errScattered(block)
	}
	if given == 0 {
		return t.inverse(c, fixed), nil
	}
	if block.unknown[0] == given && transformTerms(t.size)+denseTerms(unknown, given) < denseTerms(unknown, unknown) {
		return c.clearPrefix(t.inverse(c, fixed), t.pick(free)), nil
	}
	interpolation := invert(remainders(t.pick(pivots), block.unknown))
	if interpolation == nil {
		return nil, errScattered(block)
	}
	parity := make([]program.Value, t.size)
	for i, v := range c.apply(interpolation, coordinates) {
		parity[block.unknown[i]] = v
	}
	return parity, nil
}

func errScattered(block openBlock) error {
	return fmt.Errorf("the message and shortened positions leave %d parity bits in block %d, which the blocks to its left do not determine one for one",
		len(block.unknown), block.column)
}

// clearPrefix adds to a block the word that is zero outside the free classes and
// begins as the block does, for as many bits as those classes have coordinates.
// Such a word obeys the recurrence whose polynomial is the product of their moduli.
func (c compiler) clearPrefix(block []program.Value, free []class) []program.Value {
	ring, _ := circ.NewRing(len(block))
	recurrence := ring.Poly(0)
	for _, k := range free {
		recurrence = ring.Mul(recurrence, ring.Poly(k.exponents()...))
	}
	prefix, taps := recurrence.Degree(), recurrence.Exponents()[1:]
	extension := linear.New(gf2m.Binary(), len(block), prefix)
	for i := range block {
		if i < prefix {
			extension.Row(i).Add(i, 1)
			continue
		}
		for _, back := range taps {
			extension.Row(i).AddScaled(extension.Row(i-back), 1)
		}
	}
	cleared := make([]program.Value, prefix, len(block))
	for i, v := range c.product(extension, appendRange(nil, prefix, len(block)-prefix), block[:prefix]) {
		cleared = append(cleared, c.Sum(program.Plain(v), program.Plain(block[prefix+i])))
	}
	return cleared
}
