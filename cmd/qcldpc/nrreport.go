package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/nr"
)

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
