package program

import "slices"

// Counts is what a program's cost depends on. A method can fill it in without
// compiling, to learn cheaply that it loses.
type Counts struct {
	Z, SymbolBits         int
	InSymbols, OutSymbols int
	EchoFrom, Echoed      int
	Ragged                bool // a frame has part of a block
	Sums, Terms           int64
	OnlySent              int64 // sums that no term reads
	HeavySums, HeavyTerms int64 // with Z = 1: sums with many terms on inputs, and those terms
	Rotated               int64 // blocks that some term shifts
	RotatedResults        int64 // those among them that an operation computes
	Products              []ProductShape
	ProductWeight         int64          // ones in the first rows of all Product circulants
	Matrices              []ProductShape // of Matrix
	BitOps                int64          // Series, Prefix and Total, which need a block's bits side by side
	RunningXORs           int64
	Interleaved           int64
	Omitted               int
}

// ProductShape is the size in blocks of a Product, a Series or a Matrix.
type ProductShape struct{ Rows, Columns int }

// Counts counts the program's operations.
func (p *Program) Counts() Counts {
	c := Counts{Z: p.Z, SymbolBits: p.Field.Bits(), InSymbols: p.InSymbols, OutSymbols: p.OutSymbols,
		EchoFrom: p.EchoFrom, Echoed: p.Echoed, Interleaved: int64(len(p.Interleaved)), Omitted: len(p.Omitted)}
	partial := func(s Span) bool { return int(s.Len)%p.Z != 0 || int(s.At)%p.Z != 0 }
	c.Ragged = p.InSymbols%p.Z != 0 || slices.ContainsFunc(p.Inputs, partial) || slices.ContainsFunc(p.Outputs, partial)
	rotated, read := p.Rotated(), p.Read()
	for _, op := range p.Ops {
		if rotated[op.Result] {
			c.RotatedResults++
		}
		switch op.Kind {
		case Sum, Shifts:
			if c.Sums++; !read[op.Result] {
				c.OnlySent++
			}
			c.Terms += int64(len(op.Terms))
		case Product:
			for _, a := range slices.Concat(op.Factors...) {
				c.ProductWeight += int64(a.Weight())
			}
		case Matrix:
			c.Matrices = append(c.Matrices, ProductShape{op.Results(), len(op.Terms)})
		case RunningXOR:
			c.RunningXORs++
		case Series, Prefix, Total:
			c.BitOps++
		}
		if op.Factors != nil {
			c.Products = append(c.Products, ProductShape{op.Results(), len(op.Terms)})
		}
	}
	if p.Z == 1 {
		p.heavyParts(func(_ int, terms []Term) { c.HeavySums, c.HeavyTerms = c.HeavySums+1, c.HeavyTerms+int64(len(terms)) })
	}
	for _, shifted := range rotated {
		if shifted {
			c.Rotated++
		}
	}
	return c
}

// Read marks the values that some term reads.
func (p *Program) Read() []bool {
	read := make([]bool, p.Values)
	for _, op := range p.Ops {
		for _, t := range op.Terms {
			read[t.Source] = true
		}
	}
	return read
}

// Rotated marks the values that some term shifts.
func (p *Program) Rotated() []bool {
	rotated := make([]bool, p.Values)
	for _, op := range p.Ops {
		for _, t := range op.Terms {
			rotated[t.Source] = rotated[t.Source] || t.Shift != 0
		}
	}
	return rotated
}

// WithoutProducts returns the program with each Product written as rotations.
func (p *Program) WithoutProducts() *Program {
	if !slices.ContainsFunc(p.Ops, func(op Op) bool { return op.Kind == Product }) {
		return p
	}
	b := p.Rewrite()
	for _, op := range p.Ops {
		if op.Kind != Product {
			op.Terms = slices.Clone(op.Terms)
			b.Ops = append(b.Ops, op)
			continue
		}
		for i, row := range op.Factors {
			sum := Op{Kind: Sum, Result: op.Result + Value(i)}
			for j, a := range row {
				if source := op.Terms[j].Source; source != Zero {
					sum.Terms = append(sum.Terms, Rotations(a, source, p.Z)...)
				}
			}
			b.Ops = append(b.Ops, sum)
		}
	}
	return b.Finish()
}
