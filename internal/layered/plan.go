package layered

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

const (
	// maxMemory keeps the position of every byte's sign within the 32 bits of a move.
	maxMemory = 1 << 30
	// maxStepVectors bounds a call of a kernel, which cannot be preempted.
	maxStepVectors = 1 << 12
	line           = 64
)

// A plan is a graph compiled for so many frames and lanes.
//
// A block of beliefs is never rotated back. It stays in the order of the last layer
// that wrote it, and the next reads it unaligned, at the difference of their shifts,
// and writes it aligned to another place. Its first vector is repeated after its end,
// so that a read can run round. Between iterations every block is in its home.
type plan struct {
	frames, lanes int
	width         int // of a block of all the frames
	stride        int // from one home to the next; they start the memory

	// The other parts of the memory, and its end.
	zeros, answers, words, zipped, spare, size int
	wordBytes                                  int // of a frame

	loads                          []uint32 // from the interleaved words to the homes
	steps                          []step
	layers, changes, copies, tests []uint32
	gap                            gap
	samples                        []int
	output

	blocks []block
	free   []int // spare places
}

// A step is one call of each kernel. It has the ends of its parts of the lists.
type step struct {
	layers, changes, copies, tests int
	answers                        int // where those of the next step begin
}

// A gap is the belief that the open edge must not see: where it is before the first
// layer, and where that layer puts it.
type gap struct {
	open          bool
	before, after int
}

// block is the state of a block while an iteration is planned.
type block struct {
	place, rotation int // its value i is that of position i+rotation
	layersLeft      int
	moves           bool // its edges differ in shift, so it cannot be updated in place
	used            bool
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// build reuses the memory of p's lists.
func (p *plan) build(g *Graph, frames, lanes int) error {
	p.frames, p.lanes, p.width = frames, lanes, frames*g.Z
	if err := p.placeParts(g); err != nil {
		return err
	}
	p.findHomes(g)
	p.steps, p.layers, p.changes, p.copies, p.tests = p.steps[:0], p.layers[:0], p.changes[:0], p.copies[:0], p.tests[:0]
	p.planOutput(g)
	p.planIteration(g)
	p.planTests(g)
	p.planLoads()
	p.planSamples(g)
	return nil
}

func (p *plan) placeParts(g *Graph) error {
	edges, widest := 0, 0
	for _, layer := range g.Layers {
		edges, widest = edges+len(layer), max(widest, len(layer))
	}
	p.stride = roundUp(p.width, p.lanes)
	blocks, answers := int64(g.Blocks), int64(edges)*int64(p.stride)
	if g.Z > 1 {
		p.stride += p.lanes
		blocks = 2*blocks + int64(widest)
	}
	// Each vector of answers has two words in the lists.
	need := blocks*int64(p.stride) + answers + answers/int64(p.lanes)*8 + 3*int64(g.Blocks)*int64(p.width)
	if need > maxMemory {
		return fmt.Errorf("%w: decoding needs %d MiB, and the limit is %d", code.ErrTooLarge, need>>20, maxMemory>>20)
	}
	p.size, p.wordBytes = 0, g.Blocks*g.Z
	take := func(n int) (at int) {
		at, p.size = p.size, roundUp(p.size+n, line)+line // a copy may run over by a vector
		return at
	}
	take(g.Blocks * p.stride)
	p.zeros, p.answers, p.words = take(widest*p.lanes), take(int(answers)), take(p.frames*p.wordBytes)
	p.zipped, p.spare = p.words, p.words
	if p.frames > 1 {
		p.zipped, p.spare = take(p.frames*p.wordBytes), take(p.frames*p.wordBytes)
	}
	return nil
}

// findHomes leaves each block in the rotation of its last layer.
func (p *plan) findHomes(g *Graph) {
	p.blocks = slices.Grow(p.blocks[:0], g.Blocks)[:g.Blocks]
	for i := range p.blocks {
		p.blocks[i] = block{place: i * p.stride}
	}
	for _, layer := range g.Layers {
		for i, e := range layer {
			b := &p.blocks[e.Block]
			b.moves = b.moves || b.used && b.rotation != e.Shift
			if !clashes(layer, i) {
				b.rotation, b.used = e.Shift, true
				b.layersLeft++
			}
		}
	}
}

// clashes reports whether an edge has the block of the one before it.
func clashes(layer []Edge, i int) bool { return i > 0 && layer[i].Block == layer[i-1].Block }

// index returns where a block that lies in some rotation has a position, of the first frame.
func (p *plan) index(position, rotation int) int {
	return p.wrap((position-rotation)*p.frames + p.width)
}

// wrap reduces an index below twice the width.
func (p *plan) wrap(index int) int {
	if index >= p.width {
		return index - p.width
	}
	return index
}

// A port is an edge with the places that it reads and writes.
type port struct {
	Edge
	from, index, to int
}

func (p *plan) planIteration(g *Graph) {
	p.free, p.gap = p.free[:0], gap{}
	answers, called := p.answers, p.answers
	var buffer [32]port
	for i, layer := range g.Layers {
		ports := p.openPorts(buffer[:0], layer)
		p.addLayer(ports)
		if i == 0 && g.Open {
			last := ports[len(ports)-1]
			p.gap = gap{true, last.from + last.index, last.to}
		}
		changes := len(p.changes)
		p.closePorts(ports, layer)
		answers += len(layer) * roundUp(p.width, p.lanes)
		if i == 0 && g.Open || i == len(g.Layers)-1 || len(p.changes) > changes || answers-called >= maxStepVectors*p.lanes {
			p.steps = append(p.steps, step{layers: len(p.layers), changes: len(p.changes), copies: len(p.copies), answers: answers})
			called = answers
		}
	}
}

// openPorts chooses where the edges of a layer write.
func (p *plan) openPorts(ports []port, layer []Edge) []port {
	for i, e := range layer {
		b, home := &p.blocks[e.Block], e.Block*p.stride
		to := home
		if b.moves && (b.layersLeft > 1 || b.place == home || clashes(layer, i)) {
			to = p.takeSpare()
		}
		ports = append(ports, port{e, b.place, p.index(e.Shift, b.rotation), to})
	}
	return ports
}

func (p *plan) takeSpare() int {
	if last := len(p.free) - 1; last >= 0 {
		place := p.free[last]
		p.free = p.free[:last]
		return place
	}
	p.size += p.stride
	return p.size - p.stride
}

// addLayer lists the edges that need their first vector repeated before the others.
func (p *plan) addLayer(ports []port) {
	var buffer [32]port
	ordered, repeats := buffer[:0], 0
	for _, moves := range [...]bool{true, false} {
		repeats = len(ordered)
		for _, q := range ports {
			if p.blocks[q.Block].moves == moves {
				ordered = append(ordered, q)
			}
		}
	}
	p.layers = append(p.layers, uint32(len(ports)), uint32(repeats))
	for _, q := range ordered {
		p.layers = append(p.layers, uint32(q.to))
	}
	p.layers = p.appendReads(p.layers, ordered)
}

// listedAt returns the place that addLayer gives an edge.
func (p *plan) listedAt(layer []Edge, edge int) (place int) {
	moves := p.blocks[layer[edge].Block].moves
	for i, e := range layer {
		if other := p.blocks[e.Block].moves; other == moves && i < edge || other && !moves {
			place++
		}
	}
	return place
}

func (p *plan) appendReads(list []uint32, ports []port) []uint32 {
	for at := 0; at < p.width; at += p.lanes {
		for i := range ports {
			list = append(list, uint32(ports[i].from+p.wrap(ports[i].index+at)))
		}
	}
	return list
}

// closePorts moves the blocks on. Where several edges have one block, each has
// written a copy of it, and the first copy is given the changes in the others.
func (p *plan) closePorts(ports []port, layer []Edge) {
	for i := 0; i < len(ports); {
		first, b := ports[i], &p.blocks[ports[i].Block]
		home, merged := first.Block*p.stride, false
		for i++; i < len(ports) && clashes(layer, i); i++ {
			index := p.index(first.Shift, ports[i].Shift)
			for at := 0; at < p.width; at += p.lanes {
				p.changes = append(p.changes, uint32(first.to+at), uint32(ports[i].to+p.wrap(index+at)), uint32(first.from+p.wrap(first.index+at)))
			}
			p.free, merged = append(p.free, ports[i].to), true
		}
		if b.place != home {
			p.free = append(p.free, b.place)
		}
		b.place, b.rotation = first.to, first.Shift
		if b.layersLeft--; b.layersLeft == 0 && b.place != home {
			for at := 0; at < p.width; at += p.lanes {
				p.copies = append(p.copies, uint32(home+at), uint32(b.place+at))
			}
			p.free, b.place = append(p.free, b.place), home
		}
		if merged {
			p.copies = append(p.copies, uint32(b.place+p.width), uint32(b.place))
		}
	}
}

// planTests lists the checks on the homes, in the same steps as their updates.
func (p *plan) planTests(g *Graph) {
	var buffer [32]port
	add := func(layer ...Edge) {
		ports := buffer[:0]
		for _, e := range layer {
			ports = append(ports, port{from: e.Block * p.stride, index: p.index(e.Shift, p.blocks[e.Block].rotation)})
		}
		p.tests = p.appendReads(append(p.tests, uint32(len(layer))), ports)
	}
	answers, next := p.answers, 0
	for _, layer := range g.Layers {
		add(layer...)
		if answers += len(layer) * roundUp(p.width, p.lanes); answers == p.steps[next].answers {
			p.steps[next].tests = len(p.tests)
			next++
		}
	}
	// A block of the message that is in no check must still be decided, which a check of it against itself tests.
	last := step{len(p.layers), len(p.changes), len(p.copies), len(p.tests), answers}
	for _, run := range g.Message {
		for i := run.Start / g.Z; i*g.Z < run.Start+run.Length; i++ {
			if b := &p.blocks[i]; !b.used {
				b.used = true
				add(Edge{Block: i}, Edge{Block: i})
			}
		}
	}
	if len(p.tests) > last.tests {
		last.tests = len(p.tests)
		p.steps = append(p.steps, last)
	}
}

// planLoads copies in ascending order, so that what one vector spoils the next mends.
func (p *plan) planLoads() {
	p.loads = p.loads[:0]
	for i, b := range p.blocks {
		length := min(roundUp(p.width, p.lanes), 2*p.width)
		if b.moves {
			length = p.width + min(p.width, p.lanes)
		} else if p.width < p.lanes {
			length = p.width
		}
		for at, from := 0, b.rotation*p.frames; at < length; {
			p.loads = append(p.loads, uint32(b.place+at), uint32(p.zipped+i*p.width+from))
			n := min(p.lanes, p.width-from)
			at, from = at+n, p.wrap(from+n)
		}
	}
}
