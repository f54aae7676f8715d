package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
	"github.com/qcldpc/qcldpc/nr"
)

// maxNRBits is 200 times the largest transport block. It turns a slip of the
// keyboard or an endless input into an error instead of a shortage of memory.
const maxNRBits = 1 << 28

// readTransportBlock returns all of r, packed, and its size, which must be tbs unless that is 0.
func readTransportBlock(r io.Reader, format bitstream.Format, tbs int) (block []byte, bits int, err error) {
	perByte := 8
	if format.Framing(1, bitstream.Aligned).Packing == bitstream.Unpacked {
		perByte = 1
	}
	block, err = io.ReadAll(io.LimitReader(format.Reader(r), int64(maxNRBits/perByte+1)))
	bits = perByte * len(block)
	switch {
	case err != nil:
		return nil, 0, err
	case bits == 0:
		return nil, 0, errors.New("the input is empty; it must be one transport block")
	case bits > maxNRBits:
		return nil, 0, fmt.Errorf("the input has more than %d bits; it must be one transport block", maxNRBits)
	case tbs == 0:
		tbs = bits
	case tbs > bits || tbs <= bits-perByte:
		return nil, 0, fmt.Errorf("the input has %d bits, but --tbs is %d", bits, tbs)
	case tbs < bits && block[len(block)-1]<<(tbs%8) != 0:
		return nil, 0, fmt.Errorf("the input has ones after the %d bits that --tbs names; the rest of the last byte must be zero", tbs)
	}
	if perByte == 8 {
		return block, tbs, nil
	}
	packed := make([]byte, bitvec.Bytes(bits))
	return packed, tbs, encoder.PackBits(packed, block)
}

func writeCodedBits(w io.Writer, format bitstream.Format, coded []byte, bits int) error {
	framing := format.Framing(bits, bitstream.Aligned)
	if framing.Packing == bitstream.Unpacked {
		unpacked := make([]byte, bits)
		if err := encoder.UnpackBits(unpacked, coded); err != nil {
			return err
		}
		coded = unpacked
	}
	formatted := format.Writer(w, framing)
	if _, err := formatted.Write(coded); err != nil {
		return err
	}
	return formatted.Close()
}

type nrReport struct {
	TBS       int          `json:"tbs"`
	Graph     nr.BaseGraph `json:"bg"`
	Blocks    int          `json:"blocks"`
	BlockBits int          `json:"block_bits"`
	Fillers   int          `json:"fillers"`
	Z         int          `json:"z"`
	Buffer    int          `json:"ncb"`
	E         []int        `json:"e"`
}

func describeNR(cmd *cobra.Command, p nr.Params, s nr.Segmentation) error {
	r := nrReport{TBS: p.TBS, Graph: p.Graph, Blocks: s.C, BlockBits: s.KPrime, Fillers: s.K - s.KPrime, Z: s.Z, Buffer: s.N}
	if p.Nref > 0 {
		r.Buffer = min(s.N, p.Nref)
	}
	for i := range s.C {
		block, err := p.Block(i)
		if err != nil {
			return err
		}
		r.E = append(r.E, block.E)
	}
	return printReport(cmd, r)
}

func (r nrReport) writeText(w *strings.Builder) {
	coded := plural(r.E[0], "bit")
	if last := r.E[len(r.E)-1]; last != r.E[0] {
		coded = fmt.Sprintf("%d bits, then %d from block %d on", r.E[0], last, slices.Index(r.E, last))
	}
	writeTable(w, [][]string{
		{"transport block", plural(r.TBS, "bit")},
		{"base graph", fmt.Sprint(r.Graph)},
		{"code blocks (C)", fmt.Sprint(r.Blocks)},
		{"block with CRC (K')", plural(r.BlockBits, "bit")},
		{"fillers", plural(r.Fillers, "bit")},
		{"lifting size (Z)", fmt.Sprint(r.Z)},
		{"circular buffer (Ncb)", plural(r.Buffer, "bit")},
		{"coded block (E)", coded},
	})
}
