package gft

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// maxReedSolomonTerms is generous, because no other method gives these words.
const maxReedSolomonTerms = 12_000_000

// ReedSolomon is an array of m by n circulants of size q = 2^s-1 whose block
// (i,j) has shift (q/n)(i+1)j. At each frequency its words form a cyclic code,
// and Algorithm 1 of Zhang, Tang, Huang and Wang puts the message in the last
// symbols of those.
type ReedSolomon struct {
	blocks tanner.Blocks
	starts []int // by frequency: where its section of the message begins; then the end
}

// NewReedSolomon recognises such an array, or says how b differs from one.
func NewReedSolomon(b tanner.Blocks) (*ReedSolomon, error) {
	q, n, m := b.Z, b.Columns, b.Rows
	switch {
	case b.Staircase:
		return nil, fmt.Errorf("its last %d columns are an accumulator", m*q)
	case q&(q+1) != 0 || q >= 1<<gf2m.MaxBits:
		return nil, fmt.Errorf("its circulant size %d is not 2^s-1 for an s up to %d", q, gf2m.MaxBits)
	case q%n != 0 || m >= n:
		return nil, fmt.Errorf("it has %d by %d blocks, and needs fewer rows than columns and a number of columns that divides %d", m, n, q)
	case int64(len(b.Circulants)) != int64(m)*int64(n):
		return nil, fmt.Errorf("its %d by %d blocks hold %d shifts, not one each", m, n, len(b.Circulants))
	}
	for at, c := range b.Circulants {
		i, j := at/n, at%n
		if shift := q / n * ((i + 1) * j % n); c != (tanner.Circulant{Row: i, Column: j, Shift: shift, Value: 1}) {
			return nil, fmt.Errorf("its block (%d,%d) is not the identity shifted by %d", i, j, shift)
		}
	}
	rs := &ReedSolomon{blocks: b, starts: make([]int, q+1)}
	for t := range q {
		// The checks are the powers 1 to m of an element, and repeat after its order.
		rank := 1
		for rank < m && rank*(t%n)%n != 0 {
			rank++
		}
		rs.starts[t+1] = rs.starts[t] + n - rank
	}
	return rs, nil
}

// CheckSize refuses an array whose programs would be too large.
func (rs *ReedSolomon) CheckSize() error {
	q, n, m := rs.blocks.Z, rs.blocks.Columns, rs.blocks.Rows
	return checkTerms(int64(n)*transformTerms(q)+productTerms(q, m, n-m), maxReedSolomonTerms)
}

// messagePlaces returns the message bit that is each coordinate of block j in a
// class, or nil if that symbol is parity.
func (rs *ReedSolomon) messagePlaces(k class, j int) (places []int) {
	for _, t := range k.members {
		at := rs.starts[t+1] - (rs.blocks.Columns - j)
		if at < rs.starts[t] {
			return nil
		}
		places = append(places, at)
	}
	return places
}

func (rs *ReedSolomon) frames() (message, word []int) {
	return appendRange(nil, 0, rs.starts[rs.blocks.Z]), appendRange(nil, 0, rs.blocks.Z*rs.blocks.Columns)
}

// Encoder compiles Algorithm 1.
func (rs *ReedSolomon) Encoder() *program.Program {
	c, n := newCompiler(rs.blocks.Z), rs.blocks.Columns
	messageBits, wordBits := rs.frames()
	message := equations.Task{Known: messageBits}.Read(c.Builder, len(messageBits))

	// The parity symbols come first, and elimination takes its pivots from the right.
	mirrored := array{Blocks: rs.blocks}
	mirrored.Circulants = slices.Clone(mirrored.Circulants)
	for i := range mirrored.Circulants {
		mirrored.Circulants[i].Column = n - 1 - mirrored.Circulants[i].Column
	}
	spectra := make([]spectrum, n)
	for _, k := range c.fourier.classes {
		r, toCoordinates := mirrored.relate(k, 0), subfieldBasis(c.fourier.field, k)
		for j := n - 1; j >= 0; j-- {
			var symbol []program.Value
			for _, at := range rs.messagePlaces(k, j) {
				symbol = append(symbol, message[at])
			}
			if symbol != nil {
				r.set(n-1-j, c.apply(toCoordinates, symbol))
			}
			spectra[j] = append(spectra[j], r.get(c, n-1-j))
		}
	}
	var word []program.Value
	for _, of := range spectra {
		word = append(word, c.fourier.inverse(c, of)...)
	}
	return equations.Task{Send: wordBits}.Write(c.Builder, word)
}

// Extractor compiles the map from a word of Algorithm 1 back to its message.
func (rs *ReedSolomon) Extractor() *program.Program {
	c := newCompiler(rs.blocks.Z)
	messageBits, wordBits := rs.frames()
	word := equations.Task{Known: wordBits}.Read(c.Builder, len(wordBits))

	classes := c.fourier.classes
	toSymbol := make([]*linear.Matrix, len(classes))
	for i, k := range classes {
		toSymbol[i] = invert(subfieldBasis(c.fourier.field, k))
	}
	message, places := make([]program.Value, len(messageBits)), make([][]int, len(classes))
	for j := range rs.blocks.Columns {
		for i, k := range classes {
			places[i] = rs.messagePlaces(k, j)
		}
		block := word[j*rs.blocks.Z:][:rs.blocks.Z]
		for i, coordinates := range c.fourier.forward(c, block, func(i int) bool { return places[i] != nil }) {
			if places[i] == nil {
				continue
			}
			for l, v := range c.apply(toSymbol[i], coordinates) {
				message[places[i][l]] = v
			}
		}
	}
	return equations.Task{Send: messageBits}.Write(c.Builder, message)
}

// subfieldBasis returns the matrix whose column l is the coordinates in a class
// of θ^l, where θ is the least power of the field's generator that generates the
// class's subfield.
func subfieldBasis(f *gf2m.Field, k class) *linear.Matrix {
	width := k.width()
	// Eliminating the powers of the root, on the right, writes those of θ in them.
	r := relation{m: linear.New(gf2m.Binary(), f.Bits(), 2*width), pivots: make([]int, 2*width)}
	power := gf2m.Element(1)
	for l := range width {
		addColumn(r.m, 0, l, uint32(f.Exp((f.Size()-1)/(1<<width-1)*l)))
		addColumn(r.m, 0, width+l, uint32(power))
		power = f.Mul(power, k.root)
	}
	r.eliminate(width)
	basis := linear.New(gf2m.Binary(), width, width)
	for i, row := range r.pivots[width:] {
		for l := range width {
			basis.Row(i).Add(l, r.m.Row(row).At(l))
		}
	}
	return basis
}
