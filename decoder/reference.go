package decoder

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder/internal/belief"
	"github.com/qcldpc/qcldpc/internal/layered"
)

// maxBeliefBytes bounds the memory of one reference decoder.
const maxBeliefBytes = 1 << 30

// reference runs SumProduct and MinSum, a frame at a time.
type reference struct {
	graph     *belief.Graph
	beliefs   belief.Propagator
	iterate   func()
	width     int     // of a symbol, in bits
	positions []int   // of the message
	word      []uint8 // a symbol for each column
	llr       []float32
}

func newReference(c *code.Code, s settings) (*reference, error) {
	graph := belief.NewGraph(c)
	if size := 8 * graph.Values(); size > maxBeliefBytes {
		return nil, fmt.Errorf("%w: decoding needs %d MiB, and the limit is %d", code.ErrTooLarge, size>>20, maxBeliefBytes>>20)
	}
	r := &reference{
		graph: graph, width: c.Field().Bits(), positions: c.MessagePositions(),
		word: make([]uint8, c.Columns()), llr: make([]float32, c.CodewordBits()),
	}
	if s.algorithm == MinSum {
		r.beliefs = belief.NewMinSum(graph, s.normalization, s.offset)
	} else {
		r.beliefs = belief.NewSumProduct(graph)
	}
	if s.schedule == Layered {
		r.iterate = r.beliefs.Sweep
	} else {
		r.iterate = r.beliefs.Flood
	}
	return r, nil
}

// widen returns the ratios that a frame of signed bytes stands for, until the next call.
func (r *reference) widen(llr []int8) []float32 {
	for i, x := range llr {
		r.llr[i] = float32(x) / Scale8
	}
	return r.llr
}

func (r *reference) decode(message []byte, llr []float32, iterations int) layered.Outcome {
	r.beliefs.Load(llr)
	o := layered.Outcome{Converged: true}
	for !r.beliefs.Decide(r.word) || !r.graph.Satisfies(r.word) {
		if o.Iterations == iterations {
			o.Converged = false
			break
		}
		r.iterate()
		o.Iterations++
	}
	r.pack(message)
	return o
}

func (r *reference) pack(message []byte) {
	clear(message)
	for i, column := range r.positions {
		for b := range r.width {
			at := i*r.width + b
			message[at/8] |= r.word[column] >> (r.width - 1 - b) & 1 << (7 - at%8)
		}
	}
}
