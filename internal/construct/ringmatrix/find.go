package ringmatrix

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// found is an invertible ring matrix inside a parity part.
type found struct {
	Matrix
	scale   Block // what seed returned
	columns []int // the parity block of each of its columns
}

// member is a block row of H, as a row of a ring.
type member struct {
	*found
	position int
}

// findRings returns the ring of each block row.
func findRings(s code.Structure, field *gf2m.Field) ([]member, error) {
	k := s.BlockColumns - s.BlockRows
	if s.Staircase || k < 1 {
		return nil, errors.New("the parity part is not a square array of circulants")
	}
	inRow, inColumn := make([][]code.Circulant, s.BlockRows), make([][]code.Circulant, s.BlockRows)
	for _, c := range s.Circulants {
		if c.Column -= k; c.Column >= 0 {
			inRow[c.Row] = append(inRow[c.Row], c)
			inColumn[c.Column] = append(inColumn[c.Column], c)
		}
	}
	for i := range s.BlockRows {
		if len(inColumn[i]) != 2 || inColumn[i][0].Row == inColumn[i][1].Row {
			return nil, fmt.Errorf("parity block column %d is not two single circulants, as in a ring", i)
		}
		if len(inRow[i]) != 2 {
			return nil, fmt.Errorf("block row %d has %d circulants in the parity part, where a ring has 2", i, len(inRow[i]))
		}
	}

	members := make([]member, s.BlockRows)
	for start := range members {
		if members[start].found != nil {
			continue
		}
		ring := &found{Matrix: Matrix{Field: field, Z: s.Z}}
		for diagonal := inRow[start][0]; members[diagonal.Row].found == nil; {
			next := other(inRow[diagonal.Row], diagonal)
			members[diagonal.Row] = member{ring, len(ring.columns)}
			ring.columns = append(ring.columns, diagonal.Column)
			ring.Diagonal = append(ring.Diagonal, Block{diagonal.Value, diagonal.Shift})
			ring.Next = append(ring.Next, Block{next.Value, next.Shift})
			diagonal = other(inColumn[next.Column], next)
		}
		var err error
		if ring.scale, err = ring.seed(); err != nil {
			return nil, err
		}
	}
	return members, nil
}

func other(pair []code.Circulant, one code.Circulant) code.Circulant {
	if pair[0] == one {
		return pair[1]
	}
	return pair[0]
}
