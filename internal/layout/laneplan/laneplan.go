// Package laneplan compiles a binary program of sums for asm.Lanes.
//
// That kernel knows one move: it adds a field of up to 56 bits, from anywhere in
// its scratch, to each lane of a vector. Unpacking a block, adding a rotation of
// it and packing the result are all such moves. This file lists the fields that
// every lane needs, and schedule.go finds the steps that take several at once.
package laneplan

import (
	"cmp"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

const laneBits = 8 * asm.LaneBytes

// Options are trades that no rule settles well, so the caller tries several. With
// none of them, the scratch is as ScratchBytes says.
type Options struct {
	// A rotation that wraps round within a lane takes two fields. A block that is
	// extended by its own start spares its readers that.
	ExtendInputs, ExtendSums bool
	// Direct computes the sums that no other reads in the output's own lanes.
	Direct bool
}

// Plan is a compiled program.
type Plan struct {
	asm.LanePlan
	Steps, Ops, Levels int
}

// ScratchBytes bounds the scratch of a program with so many sums, without Options.
func ScratchBytes(inBytes, z, sums int, shape asm.LaneShape) int {
	cells := ceilDiv(z, laneBits*shape.CellLanes)
	return inBytes + (2*sums*cells+5)*shape.CellBytes()
}

// A segment is some of a block's bits, from a position on, at a bit of the scratch.
type segment struct{ position, bits, at int }

// A stream is a sum, repeated cyclically to some length.
type stream struct {
	value program.Value
	terms []program.Term
	bits  int
}

type compiler struct {
	*program.Program
	Options
	shape    asm.LaneShape
	plan     Plan
	segments [][]segment // by value
	extent   []int       // by value: how far its segments go
}

// Compile takes a program of sums, and copies headBytes of its echo.
func Compile(p *program.Program, headBytes int, shape asm.LaneShape, o Options) *Plan {
	p, levels := p.Shallow(levelLanes(shape) / ceilDiv(p.Z, laneBits))
	c := &compiler{Program: p, Options: o, shape: shape, segments: make([][]segment, p.Values), extent: slices.Repeat([]int{p.Z}, p.Values)}
	c.plan.InBytes, c.plan.OutBytes = bitvec.Bytes(p.InSymbols), bitvec.Bytes(p.OutSymbols)
	c.plan.HeadFrom, c.plan.HeadBytes = p.EchoFrom/8, headBytes
	c.allocate(c.plan.InBytes)

	rotated := p.Rotated()
	var inputs []stream
	for _, s := range p.Inputs {
		if c.segments[s.Value] == nil && rotated[s.Value] && o.ExtendInputs {
			inputs = append(inputs, stream{s.Value, []program.Term{program.Plain(s.Value)}, c.extendedBits()})
		}
		c.segments[s.Value] = append(c.segments[s.Value], segment{int(s.Position), int(s.Len), int(s.At)})
	}
	c.keep(inputs)

	read, direct := p.Read(), make([][]program.Term, p.Values)
	for _, level := range levels {
		var sums []stream
		for _, op := range level {
			switch {
			case o.Direct && !read[op.Result]:
				direct[op.Result] = op.Terms
			case o.ExtendSums && rotated[op.Result]:
				sums = append(sums, stream{op.Result, op.Terms, c.extendedBits()})
			default:
				sums = append(sums, stream{op.Result, op.Terms, p.Z})
			}
		}
		c.keep(sums)
	}
	c.send(direct)
	c.allocate(shape.CellBytes()) // the last window reads on
	return &c.plan
}

// levelLanes is how many lanes of terms it pays to add if that saves a level, which
// must wait for the last one's stores.
func levelLanes(shape asm.LaneShape) int { return 3 * shape.Cells * shape.CellLanes / 2 }

func (c *compiler) cellBits() int { return laneBits * c.shape.CellLanes }

// extendedBits lets a cell be read from any position without wrapping round.
func (c *compiler) extendedBits() int {
	return ceilDiv(c.Z-1+min(c.Z, c.cellBits()), laneBits) * laneBits
}

// allocate keeps to whole cells, so that a window can be just what one store wrote.
// Only such a load need not wait for the store to reach the cache.
func (c *compiler) allocate(bytes int) int {
	at := c.plan.ScratchBytes
	c.plan.ScratchBytes += ceilDiv(bytes, c.shape.CellBytes()) * c.shape.CellBytes()
	return at
}

// keep computes a level into the scratch. Short streams share cells, those with
// about as many terms together; a long one takes as many as it needs.
func (c *compiler) keep(streams []stream) {
	if len(streams) == 0 {
		return
	}
	slices.SortStableFunc(streams, func(a, b stream) int { return cmp.Or(b.bits-a.bits, len(b.terms)-len(a.terms)) })
	var cells []*cell
	starts, used := make([]int, len(streams)), c.shape.CellLanes
	for i, s := range streams {
		lanes := ceilDiv(s.bits, laneBits)
		if used+lanes <= c.shape.CellLanes {
			last := cells[len(cells)-1]
			c.addTerms(last, used*laneBits, s.terms, 0, s.bits)
			starts[i], used = last.to+used*asm.LaneBytes, used+lanes
			continue
		}
		count := ceilDiv(lanes, c.shape.CellLanes)
		starts[i], used = c.allocate((count-1)*c.cellBits()/8+c.shape.CellBytes()), lanes
		for rank := range count {
			next, first := &cell{to: starts[i] + rank*c.cellBits()/8, rank: rank}, rank*c.cellBits()
			c.addTerms(next, 0, s.terms, first, min(s.bits-first, c.cellBits()))
			cells = append(cells, next)
		}
	}
	for i, s := range streams {
		c.segments[s.value], c.extent[s.value] = []segment{{0, s.bits, 8 * starts[i]}}, s.bits
	}
	c.schedule(cells)
	// A cell's junk falls on the next one of its stream, so that must come later.
	slices.SortStableFunc(cells, func(a, b *cell) int { return cmp.Or(a.rank-b.rank, len(b.steps)-len(a.steps)) })
	c.plan.Kept = c.appendOps(c.plan.Kept, cells)
	c.plan.Levels++
}

// send computes the output after its head. The cells whose junk would fall beyond
// the output go to the scratch, to be copied as its tail.
func (c *compiler) send(direct [][]program.Term) {
	var cells []*cell
	spans := c.Outputs
	for first := 8 * c.plan.HeadBytes; first < 8*c.plan.OutBytes; {
		for len(spans) > 0 && int(spans[0].At+spans[0].Len) <= first {
			spans = spans[1:]
		}
		next, end := &cell{to: first / 8}, c.cellEnd(first, spans, direct)
		for _, s := range spans {
			from, to := max(int(s.At), first), min(int(s.At+s.Len), end)
			if from >= end {
				break
			}
			terms := direct[s.Value]
			if terms == nil {
				terms = []program.Term{program.Plain(s.Value)}
			}
			c.addTerms(next, from-first, terms, int(s.Position-s.At)+from, to-from)
		}
		cells, first = append(cells, next), end
	}
	c.schedule(cells)
	inside := slices.IndexFunc(cells, func(l *cell) bool { return l.to+c.shape.CellBytes() > c.plan.OutBytes })
	if inside < 0 {
		inside = len(cells)
	} else {
		tailAt := cells[inside].to
		c.plan.TailBytes = c.plan.OutBytes - tailAt
		c.plan.TailFrom = c.allocate(c.plan.TailBytes + c.shape.CellBytes())
		for _, l := range cells[inside:] {
			l.to += c.plan.TailFrom - tailAt
		}
	}
	c.plan.Kept, c.plan.Sent = c.appendOps(c.plan.Kept, cells[inside:]), c.appendOps(nil, cells[:inside])
	c.plan.Levels++
}

// cellEnd cuts an output cell short, if that keeps it from taking the terms of a
// direct sum for only part of that sum.
func (c *compiler) cellEnd(first int, spans []program.Span, direct [][]program.Term) int {
	end := first + c.cellBits()
	for _, s := range spans {
		if at := int(s.At); at > first && at < end && at+int(s.Len) > end && at%8 == 0 && direct[s.Value] != nil {
			return at
		}
	}
	return end
}

// addTerms adds so many bits of a sum, from a position on, to a cell from bit at on.
func (c *compiler) addTerms(l *cell, at int, terms []program.Term, position, bits int) {
	for _, t := range terms {
		from := (position + int(t.Shift)) % c.Z
		for done := 0; done < bits; {
			to := at + done
			n := min(bits-done, laneBits-to%laneBits)
			c.addBits(&l.lanes[to/laneBits], to%laneBits, t.Source, from+done, n)
			done += n
		}
	}
}

// addBits adds n bits of a block, from a position on and round its end, to one lane.
func (c *compiler) addBits(lane *[]field, to int, v program.Value, position, n int) {
	segments := c.segments[v]
	// A block of whole bytes that fits a window wraps round in the shuffle, for nothing.
	if len(segments) == 1 && segments[0].bits == c.Z && (c.Z|segments[0].at)%8 == 0 && c.Z <= 8*c.shape.CellBytes() {
		*lane = append(*lane, newField(to, n, segments[0].at/8, position%c.Z, c.Z/8))
		return
	}
	for n > 0 {
		if position+n > c.extent[v] {
			position %= c.Z
		}
		end := min(position+n, c.extent[v])
		for _, s := range segments {
			if from, until := max(position, s.position), min(end, s.position+s.bits); from < until {
				*lane = append(*lane, newField(to+from-position, until-from, 0, s.at+from-s.position, asm.StackScratch))
			}
		}
		to, position, n = to+end-position, end, n-(end-position)
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
