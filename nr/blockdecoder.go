package nr

import (
	"fmt"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/layered"
)

// coreRows of either graph share their parity. Each later row has a column to itself.
const coreRows = 4

// A blockDecoder decodes code blocks, and plans again whenever their shape changes.
type blockDecoder struct {
	tier       asm.Tier
	iterations int
	mothers    map[lifting]*layered.Graph

	planned blockShape
	graph   layered.Graph
	runs    [2]layered.Run
	engine  layered.Engine
	bits    [22 * maxZ / 8]byte
}

type lifting struct {
	graph BaseGraph
	z     int
}

type blockShape struct {
	lifting
	kPrime int
	rows   uint64 // a bit for each that is in use
}

// decode returns the first KPrime bits of a block, until the next call.
func (d *blockDecoder) decode(values []byte, graph BaseGraph, s *Segmentation) (bits []byte, converged bool, _ error) {
	shape := blockShape{lifting{graph, s.Z}, s.KPrime, 1<<coreRows - 1}
	unsent := unsentColumns * s.Z
	for row := coreRows; row < shapes[graph].parity; row++ {
		if !bitvec.IsZero(values[s.K-unsent+row*s.Z:][:s.Z]) {
			shape.rows |= 1 << row
		}
	}
	if shape != d.planned {
		if err := d.plan(shape); err != nil {
			return nil, false, err
		}
	}
	word := d.engine.Word(0)
	clear(word[:unsent])
	d.tier.ClampSoft(word[unsent:], asm.Signed(values[:len(word)-unsent]))
	for i := s.KPrime; i < s.K; i++ {
		word[i] = layered.Certain
	}
	var outcome [1]layered.Outcome
	d.engine.Decode(d.bits[:], outcome[:], d.iterations)
	return d.bits[:bitvec.Bytes(s.KPrime)], outcome[0].Converged, nil
}

func (d *blockDecoder) plan(shape blockShape) error {
	mother, err := d.mother(shape.lifting)
	if err != nil {
		return err
	}
	columns := shapes[shape.graph].message
	d.runs = [2]layered.Run{{Length: shape.kPrime}, {Start: shape.kPrime, Length: columns*shape.z - shape.kPrime}}
	d.graph = layered.Graph{Z: shape.z, Layers: d.graph.Layers[:0], Message: d.runs[:1], Known: d.runs[1:]}
	for row, layer := range mother.Layers {
		if shape.rows>>row&1 == 1 {
			d.graph.Layers, d.graph.Blocks = append(d.graph.Layers, layer), columns+row+1
		}
	}
	d.planned = blockShape{}
	if err := d.engine.Reset(d.tier, &d.graph, 1); err != nil {
		return err
	}
	d.planned = shape
	return nil
}

func (d *blockDecoder) mother(l lifting) (*layered.Graph, error) {
	if d.mothers[l] == nil {
		c, err := catalog.Lookup(fmt.Sprintf("nr-bg%d-z%d", l.graph, l.z))
		if err != nil {
			return nil, err
		}
		if d.mothers == nil {
			d.mothers = map[lifting]*layered.Graph{}
		}
		d.mothers[l] = layered.GraphOf(c)
	}
	return d.mothers[l], nil
}
