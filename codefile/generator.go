package codefile

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// isParityPart reports whether a stored matrix is only the P of G = [I P].
func (r *reader) isParityPart(rows, columns int) bool {
	return r.generator && r.columns == rows+columns
}

// isPaddedGenerator reports whether only empty rows keep a generator from being wide.
func (r *reader) isPaddedGenerator(g *matrix) bool {
	if !r.generator || r.orientation != "" || g.rows < g.columns || r.isParityPart(g.rows, g.columns) {
		return false
	}
	used := map[int]bool{}
	for _, e := range g.entries {
		used[e.Row] = true
	}
	return len(used) < g.columns
}

// completeGenerator puts the identity before a parity part. Either side of one may
// be the longer, so its shape cannot tell which way it is stored.
func (r *reader) completeGenerator(p *matrix) (*matrix, error) {
	switch {
	case r.orientation != "":
	case p.rows == p.columns || r.statedK != p.rows && r.statedK != p.columns:
		return nil, fmt.Errorf("%w: the parity part is %d by %d; give --orientation normal if each row belongs to a message symbol (k = %[2]d), or --orientation transposed if to a parity symbol (k = %[3]d)", ErrAmbiguous, p.rows, p.columns)
	case r.statedK == p.columns:
		p.transpose()
		fallthrough
	default:
		r.assume("k is %d, as the file's text says (--orientation)", r.statedK)
	}
	for i := range p.entries {
		p.entries[i].Column += p.rows
	}
	for i := range p.rows {
		p.entries = append(p.entries, entry(i, i, 1))
	}
	p.columns += p.rows
	r.assume("the matrix is the parity part P of the generator [I P], as its sides add up to --columns")
	return p, nil
}

// checksOfGenerator returns the H of a systematic generator: a check for each
// column outside the identity, which equates it with its sum of message symbols.
func (r *reader) checksOfGenerator(g *matrix) (_ *matrix, err error) {
	if g.structure != nil {
		g = expanded(g)
	}
	if r.isParityPart(g.rows, g.columns) {
		if g, err = r.completeGenerator(g); err != nil {
			return nil, err
		}
	}
	weights, isUsed := make([]int32, g.columns), make([]bool, g.rows)
	for _, e := range g.entries {
		weights[e.Column]++
		isUsed[e.Row] = true
	}
	after := make([]int, g.rows) // one more than each row's column of the identity
	for _, e := range g.entries {
		if weights[e.Column] == 1 && e.Value == 1 && (after[e.Row] == 0 || e.Column < after[e.Row]) {
			after[e.Row] = e.Column + 1
		}
	}
	positions, isMessage := make([]int, 0, g.rows), make([]bool, g.columns)
	for row, column := range after {
		switch {
		case column > 0:
			positions, isMessage[column-1] = append(positions, column-1), true
		case isUsed[row]: // an empty row, left by an elimination, carries no message
			return nil, fmt.Errorf("%w: the generator is not systematic: no column has a lone 1 in row %d, and codewords here always contain their message; if the file holds only the P of [I P], give --columns %d", code.ErrInvalid, row+1, g.rows+g.columns)
		}
	}
	if len(positions) < g.rows {
		r.assume("the generator's %d empty rows carry no message", g.rows-len(positions))
	}
	h, checkOf := &matrix{columns: g.columns}, make([]int, g.columns)
	for column := range checkOf {
		if !isMessage[column] {
			h.entries = append(h.entries, code.Entry{Row: h.rows, Column: column, Value: 1})
			checkOf[column], h.rows = h.rows, h.rows+1
		}
	}
	for _, e := range g.entries {
		if !isMessage[e.Column] {
			h.entries = append(h.entries, code.Entry{Row: checkOf[e.Column], Column: after[e.Row] - 1, Value: e.Value})
		}
	}
	h.rows = max(h.rows, 1)
	r.assume("the matrix is a generator, as given (--from-generator); H is derived from it and need not be sparse")
	r.stated = append(r.stated, code.WithMessagePositions(positions))
	return h, nil
}

func expanded(m *matrix) *matrix {
	flat, z := &matrix{rows: m.rows, columns: m.columns}, m.structure.Z
	for _, c := range m.structure.Circulants {
		for i := range z {
			flat.entries = append(flat.entries, code.Entry{Row: c.Row*z + i, Column: c.Column*z + (i+c.Shift)%z, Value: c.Value})
		}
	}
	return flat
}
