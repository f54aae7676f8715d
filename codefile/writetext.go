package codefile

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// writeAlist pads the lists with zeros, as MacKay's definition asks.
func (s *sheet) writeAlist(p *printer) error {
	sides := []*tanner.Matrix{s.Transpose(), s.Matrix}
	weights, cells := make([][]int, len(sides)), int64(0)
	for i, side := range sides {
		for list := range side.Rows() {
			weights[i] = append(weights[i], len(side.Row(list)))
		}
		cells += int64(side.Rows()) * int64(slices.Max(weights[i]))
	}
	header, perEntry := []int{s.Columns, s.Rows()}, 1
	if s.field.Bits() > 1 {
		header, perEntry = append(header, s.field.Size()), 2
	}
	if err := checkCells(Alist, cells*int64(perEntry)); err != nil {
		return err
	}
	p.line(header...)
	p.line(slices.Max(weights[0]), slices.Max(weights[1]))
	p.line(weights[0]...)
	p.line(weights[1]...)
	tellsNotation := perEntry == 1
	for i, side := range sides {
		numbers := make([]int, perEntry*max(slices.Max(weights[i]), 1))
		for list := range side.Rows() {
			clear(numbers)
			for j, e := range side.Row(list) {
				if numbers[perEntry*j] = int(e.Column) + 1; perEntry == 2 {
					numbers[2*j+1], tellsNotation = int(e.Value), tellsNotation || int(e.Value) == s.field.Size()-1
				}
			}
			p.line(numbers...)
		}
	}
	s.warnIfTall()
	s.warnOfField(true)
	if !tellsNotation {
		s.warn("the values could pass for exponents; read the file with --notation polynomial")
	}
	return nil
}

func (s *sheet) writeDense(p *printer, format Format) error {
	if err := checkCells(format, int64(s.Rows())*int64(s.Columns)); err != nil {
		return err
	}
	numbers, separator := make([]int, s.Columns), " "
	if format == CSV {
		separator = ","
	}
	for row := range s.Rows() {
		clear(numbers)
		for _, e := range s.Row(row) {
			numbers[e.Column] = int(e.Value)
		}
		p.joined(numbers, separator)
		p.printf("\n")
	}
	s.warnIfTall()
	s.warnOfField(false)
	return nil
}

func (s *sheet) writeMatrixMarket(p *printer) {
	p.printf("%%%%MatrixMarket matrix coordinate integer general\n")
	p.line(s.Rows(), s.Columns, s.Entries())
	for row := range s.Rows() {
		for _, e := range s.Row(row) {
			p.line(row+1, int(e.Column)+1, int(e.Value))
		}
	}
	s.warnOfField(false)
}

func (s *sheet) writeQC(p *printer) error {
	b := s.structure
	switch {
	case s.field.Bits() > 1:
		return fmt.Errorf("%w as qc: that format is binary, and the code is over %v; use alist or json", ErrUnwritable, s.field)
	case b == nil:
		return fmt.Errorf("%w as qc: it is not made of circulants; use alist or json", ErrUnwritable)
	case b.Staircase:
		return fmt.Errorf("%w as qc: it ends in a staircase, which is not made of circulants; use alist or json", ErrUnwritable)
	}
	if err := checkCells(QC, int64(b.BlockRows)*int64(b.BlockColumns)); err != nil {
		return err
	}
	p.line(b.BlockColumns, b.BlockRows, b.Z)
	rest := b.Circulants
	for row := range b.BlockRows {
		before := "\n"
		for column := range b.BlockColumns {
			terms := 0
			for ; len(rest) > 0 && rest[0].Row == row && rest[0].Column == column; rest = rest[1:] {
				p.printf("%s%d", before, rest[0].Shift)
				before, terms = "&", terms+1
			}
			if terms == 0 {
				p.printf("%s-1", before)
			}
			before = " "
		}
	}
	p.printf("\n")
	if sent := sentBlocks(b, s.punctured); sent != nil {
		p.printf("\n")
		p.line(sent...)
		s.punctured = nil
	}
	return nil
}

// sentBlocks returns the puncture line, or nil unless whole blocks are punctured.
func sentBlocks(b *code.Structure, punctured []int) []int {
	sent, blocks := slices.Repeat([]int{1}, b.BlockColumns), 0
	for _, column := range punctured {
		blocks += sent[column/b.Z]
		sent[column/b.Z] = 0
	}
	if blocks == 0 || blocks*b.Z != len(punctured) {
		return nil
	}
	return sent
}

func checkCells(format Format, cells int64) error {
	if cells > maxCells {
		return fmt.Errorf("%w: as %s the matrix takes %d numbers, and the limit is %d; use mtx or json", code.ErrTooLarge, format, cells, maxCells)
	}
	return nil
}
